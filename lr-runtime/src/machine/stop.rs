//! Why the loop stops.

use alloc::boxed::Box;

use crate::error::{Error, Problem};
use crate::stack::Full;

/// Why the loop has stopped.
pub(crate) enum Stop<E> {
    /// The input is a sentence.
    Accepted,
    /// The source has no token for now.
    Paused,
    /// The table has no action for the lookahead, or the source has refused it.
    Refused,
    /// The sink failed on a token, or on any move of a fork's reading.
    Failed(E),
    /// A fork is ambiguous, or has come to a limit.
    FailedFork(Box<Problem>),
    /// A reduction could not be made, or a token not pushed. The lookahead may be wrong as well, or
    /// not read yet.
    Blocked(Obstacle<E>),
}

impl<E> Stop<Error<E>> {
    /// The obstacle, if there is one. A failure is an error whatever comes next, and an `Err`.
    pub(crate) fn into_obstacle(self) -> Result<Option<Obstacle<Error<E>>>, Error<E>> {
        match self {
            Self::Failed(error) => Err(error),
            Self::FailedFork(problem) => Err(Error::new(*problem, None)),
            Self::Blocked(obstacle) => Ok(Some(obstacle)),
            Self::Refused | Self::Paused | Self::Accepted => Ok(None),
        }
    }
}

/// What stands in the way of a step of the parser.
pub(crate) enum Obstacle<E> {
    /// The sink failed on a reduction. The stack is as it was before that.
    FailedReduction(E),
    /// The stack is at its limit.
    TooDeep,
}

impl<E> Obstacle<E> {
    pub(crate) fn map<F>(self, convert: impl FnOnce(E) -> F) -> Obstacle<F> {
        match self {
            Self::FailedReduction(error) => Obstacle::FailedReduction(convert(error)),
            Self::TooDeep => Obstacle::TooDeep,
        }
    }
}

impl<E> From<Full> for Obstacle<E> {
    #[inline(always)]
    fn from(Full: Full) -> Self {
        Self::TooDeep
    }
}
