//! Finding out which traits an action's error has.
//!
//! An action may fail with any type, and generic code cannot ask about that. Generated code can, since
//! it names the type. It calls a method on the first of a few views, each of which dereferences to the
//! next, and the compiler takes the first whose bounds hold. The compiler ignores lifetimes in this,
//! so a type that may borrow is never asked.

use core::error::Error;
use core::marker::PhantomData;
use core::ops::Deref;

use super::action::{AsSource, Erased, Eraser, ErrorTraits};

/// The first view, of an error that is a standard one, or can be sent to another thread.
pub struct Itself<E>(pub PhantomData<fn(E)>);

/// The second view, of a pointer to a trait object, as `anyhow::Error` is.
pub struct PointerToObject<E>(PhantomData<fn(E)>);

/// The third view, of a pointer to a standard error, as an `Rc` may be.
pub struct Pointer<E>(PhantomData<fn(E)>);

/// The last view, of any type.
pub struct Anything<E>(PhantomData<fn(E)>);

impl<E: Error + 'static> Itself<E> {
    /// The source is the error.
    pub fn as_source(&self) -> AsSource<E> {
        |error| Some(error)
    }
}

impl<E: Deref<Target: ErrorObject>> PointerToObject<E> {
    /// The source is the error pointed to.
    pub fn as_source(&self) -> AsSource<E> {
        |error| Some(error.deref().upcast())
    }
}

impl<E: Deref<Target: Error + Sized + 'static>> Pointer<E> {
    /// The source is the error pointed to.
    pub fn as_source(&self) -> AsSource<E> {
        |error| Some(error.deref())
    }
}

impl<E: Send + Sync + 'static> Itself<E> {
    /// The type can be hidden.
    pub fn eraser(&self) -> Option<Eraser<E>> {
        Some(Erased::new)
    }
}

impl<E> Anything<E> {
    /// There is no source.
    pub fn as_source(&self) -> AsSource<E> {
        ErrorTraits::NONE.as_source
    }

    /// The type cannot be hidden.
    pub fn eraser(&self) -> Option<Eraser<E>> {
        None
    }
}

impl<E> Deref for Itself<E> {
    type Target = PointerToObject<E>;

    fn deref(&self) -> &Self::Target {
        &PointerToObject(PhantomData)
    }
}

impl<E> Deref for PointerToObject<E> {
    type Target = Pointer<E>;

    fn deref(&self) -> &Self::Target {
        &Pointer(PhantomData)
    }
}

impl<E> Deref for Pointer<E> {
    type Target = Anything<E>;

    fn deref(&self) -> &Self::Target {
        &Anything(PhantomData)
    }
}

/// The trait objects of [`Error`].
pub trait ErrorObject {
    /// The same, without its other traits.
    fn upcast(&self) -> &(dyn Error + 'static);
}

impl ErrorObject for dyn Error {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}

impl ErrorObject for dyn Error + Send {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}

impl ErrorObject for dyn Error + Send + Sync {
    fn upcast(&self) -> &(dyn Error + 'static) {
        self
    }
}
