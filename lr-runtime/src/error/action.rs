//! Keeping what an action failed with, so that it can be an error's `source`.
//!
//! Only generated code knows how to see an `E` as a standard error. Storing its function beside the
//! `E` would make `Error<E>` invariant in `E`. So where the type allows it, both go into a box that
//! hides the type. Otherwise the source is a copy of the messages.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::any::Any;
use core::error::Error;
use core::fmt;
use core::panic::AssertUnwindSafe;

/// The most sources that are copied, since an error may be its own.
const MAX_COPIED: usize = 32;

/// What [`Error::source`] gives.
pub(super) type ErrorSource<'a> = Option<&'a (dyn Error + 'static)>;

/// What gives the source of an `E`.
pub(super) type AsSource<E> = fn(&E) -> ErrorSource<'_>;

/// What hides the type of an `E`.
pub(super) type Eraser<E> = fn(E, AsSource<E>) -> Erased<E>;

/// What generated code has found out about the type that its actions fail with.
pub struct ErrorTraits<E> {
    /// Sees one as a standard error, if it is one or points to one.
    pub as_source: AsSource<E>,
    /// Hides its type, if that is `Send`, `Sync` and `'static`.
    pub eraser: Option<Eraser<E>>,
}

impl<E> ErrorTraits<E> {
    /// Those of a type of which nothing is known.
    pub const NONE: Self = Self { as_source: |_| None, eraser: None };
}

/// What an action failed with.
pub(crate) enum ActionError<E> {
    Erased(Erased<E>),
    Plain(E, Option<Box<Message>>),
}

impl<E> ActionError<E> {
    pub(crate) fn new(error: E, ErrorTraits { as_source, eraser }: ErrorTraits<E>) -> Self {
        if let Some(erase) = eraser {
            return Self::Erased(erase(error, as_source));
        }
        let source = Message::copy(as_source(&error), MAX_COPIED);
        Self::Plain(error, source)
    }

    pub(super) fn get(&self) -> &E {
        match self {
            Self::Erased(erased) => (erased.get)(&**erased.error),
            Self::Plain(error, _) => error,
        }
    }

    pub(super) fn into_inner(self) -> E {
        match self {
            Self::Erased(erased) => (erased.take)(erased.error.0),
            Self::Plain(error, _) => error,
        }
    }

    pub(super) fn source(&self) -> ErrorSource<'_> {
        match self {
            Self::Erased(erased) => erased.error.source(),
            Self::Plain(_, source) => Some(source.as_deref()?),
        }
    }
}

impl<E: Clone> Clone for ActionError<E> {
    fn clone(&self) -> Self {
        Self::Plain(self.get().clone(), Message::copy(self.source(), MAX_COPIED))
    }
}

impl<E: PartialEq> PartialEq for ActionError<E> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<E: Eq> Eq for ActionError<E> {}

/// An `E` in a type that is covariant in `E`, and has every auto trait.
pub struct Erased<E> {
    error: AssertUnwindSafe<Box<dyn HasSource>>,
    get: fn(&dyn Any) -> &E,
    take: fn(Box<dyn Any>) -> E,
}

impl<E: Send + Sync + 'static> Erased<E> {
    pub(super) fn new(error: E, as_source: AsSource<E>) -> Self {
        const BOXED_HERE: &str = "the box holds what was put into it";
        Self {
            error: AssertUnwindSafe(Box::new(WithSource(error, as_source))),
            get: |any| &any.downcast_ref::<WithSource<E>>().expect(BOXED_HERE).0,
            take: |any| any.downcast::<WithSource<E>>().expect(BOXED_HERE).0,
        }
    }
}

trait HasSource: Any + Send + Sync {
    fn source(&self) -> ErrorSource<'_>;
}

struct WithSource<E>(E, AsSource<E>);

impl<E: Send + Sync + 'static> HasSource for WithSource<E> {
    fn source(&self) -> ErrorSource<'_> {
        self.1(&self.0)
    }
}

/// What an error and its sources say.
#[derive(Debug)]
pub(crate) struct Message {
    text: String,
    source: Option<Box<Self>>,
}

impl Message {
    fn copy(error: ErrorSource<'_>, count: usize) -> Option<Box<Self>> {
        let (error, others) = error.zip(count.checked_sub(1))?;
        Some(Box::new(Self { text: error.to_string(), source: Self::copy(error.source(), others) }))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl Error for Message {
    fn source(&self) -> ErrorSource<'_> {
        Some(self.source.as_deref()?)
    }
}
