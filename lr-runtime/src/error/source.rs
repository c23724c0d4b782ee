//! Seeing what an action failed with as a standard error, if it is one.
//!
//! An action may fail with any type, and generic code cannot ask which traits that has. Generated
//! code can, since it names the type. It calls `as_source` on the first of a few views, each of which
//! dereferences to the next, and the compiler takes the first whose bounds hold.

use core::error::Error;
use core::marker::PhantomData;
use core::ops::Deref;

/// What [`Error::source`] gives.
pub type Source<'a> = Option<&'a (dyn Error + 'static)>;

/// The first view: the error is the source.
///
/// The compiler ignores lifetimes when it picks a method, so `OWNED` must say whether the type is
/// known to borrow nothing. An error that may borrow cannot be a source, and gives its own instead.
pub struct AsSource<E, const OWNED: bool>(pub PhantomData<fn(E)>);

/// The second view: the source is what the error points to, as with a `Box` or `anyhow::Error`.
pub struct AsPointee<E, const OWNED: bool>(PhantomData<fn(E)>);

/// The last view: there is no source.
pub struct AsNothing;

impl<E: Error + 'static> AsSource<E, true> {
    /// The error.
    pub fn as_source<'a>(&self, error: &'a E) -> Source<'a> {
        Some(error)
    }
}

impl<E: Error> AsSource<E, false> {
    /// The error's own source.
    pub fn as_source<'a>(&self, error: &'a E) -> Source<'a> {
        error.source()
    }
}

impl<E: Deref<Target: DynError>> AsPointee<E, true> {
    /// The error pointed to.
    pub fn as_source<'a>(&self, error: &'a E) -> Source<'a> {
        Some(error.deref().upcast())
    }
}

impl<E: Deref<Target: Error>> AsPointee<E, false> {
    /// The source of the error pointed to.
    pub fn as_source<'a>(&self, error: &'a E) -> Source<'a> {
        error.deref().source()
    }
}

impl AsNothing {
    /// Nothing.
    pub fn as_source<'a, E>(&self, _: &'a E) -> Source<'a> {
        None
    }
}

impl<E, const OWNED: bool> Deref for AsSource<E, OWNED> {
    type Target = AsPointee<E, OWNED>;

    fn deref(&self) -> &Self::Target {
        &AsPointee(PhantomData)
    }
}

impl<E, const OWNED: bool> Deref for AsPointee<E, OWNED> {
    type Target = AsNothing;

    fn deref(&self) -> &Self::Target {
        &AsNothing
    }
}

/// The trait objects of [`Error`].
pub trait DynError {
    /// The same, without its other traits.
    fn upcast(&self) -> &(dyn Error + 'static);
}

impl DynError for dyn Error {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}

impl DynError for dyn Error + Send {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}

impl DynError for dyn Error + Send + Sync {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}
