//! Collecting all the errors of an input, in time that grows linearly with it.

use alloc::vec::Vec;

use super::Error;
use super::location::Locator;
use super::problem::{Problem, Refusal};
use crate::oracle::Oracle;
use crate::replay::replay_soft;
use crate::stack::Settings;

/// How many states down the stack an explanation is sought, for each error after the first.
const LATER_REACH: usize = 100;

/// The problem of an error that is not the input's first, and so must not cost the stack's depth.
pub(crate) fn later_refusal(refusal: Refusal<'_>, oracle: &mut Oracle<'_>) -> Problem {
    let stack = refusal.stack;
    Problem::refusal_by(refusal, LATER_REACH, &mut |trial, terminal| {
        oracle.advance(stack, trial, terminal)
    })
}

/// The problems found so far, in the order of the input.
pub(crate) struct Log {
    settings: Settings,
    problems: Vec<Problem>,
}

impl Log {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { settings, problems: Vec::new() }
    }

    pub(crate) fn add(&mut self, problem: Problem) -> &mut Problem {
        self.problems.push(problem);
        let last = self.problems.len() - 1;
        &mut self.problems[last]
    }

    /// Adds a syntax error. The first is the very one that `parse` gives.
    pub(crate) fn refusal(
        &mut self,
        refusal: Refusal<'_>,
        oracle: &mut Oracle<'_>,
    ) -> &mut Problem {
        self.add(match refusal.text {
            _ if !self.problems.is_empty() => later_refusal(refusal, oracle),
            Some(text) => replay_soft(refusal.language, text, self.settings),
            None => Problem::refusal(refusal),
        })
    }

    pub(crate) fn into_errors<E>(self, text: Option<&str>) -> Vec<Error<E>> {
        self.located(text).into_iter().map(Error::located).collect()
    }

    fn located(mut self, text: Option<&str>) -> Vec<Problem> {
        if let Some(mut locator) = text.map(Locator::new) {
            for problem in &mut self.problems {
                problem.location = Some(locator.locate(problem.span.start));
            }
        }
        self.problems
    }
}
