//! The texts that a node can be looked up in.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::span::Span;

/// What a tree was made from: a `str`, a slice of bytes or of tokens, or something that holds one.
pub trait SourceText {
    /// A piece of it, such as `str` or `[u8]`.
    type Slice: ?Sized;

    /// The piece that a span covers.
    ///
    /// # Panics
    ///
    /// Where indexing by the span's range would.
    fn slice(&self, span: Span) -> &Self::Slice;
}

macro_rules! implement {
    ($([$($parameters:tt)*] $source:ty => $slice:ty;)*) => {$(
        impl<$($parameters)*> SourceText for $source {
            type Slice = $slice;

            #[inline]
            #[track_caller]
            fn slice(&self, span: Span) -> &$slice {
                &self[span.range()]
            }
        }
    )*};
    ($([$($bounds:tt)*] $pointer:ty;)*) => {$(
        impl<S: SourceText + ?Sized $($bounds)*> SourceText for $pointer {
            type Slice = S::Slice;

            #[inline]
            #[track_caller]
            fn slice(&self, span: Span) -> &S::Slice {
                S::slice(self, span)
            }
        }
    )*};
}

implement! {
    [] str => str;
    [] String => str;
    [T] [T] => [T];
    [T] Vec<T> => [T];
    [T, const N: usize] [T; N] => [T];
}

implement! {
    [] &S;
    [] Box<S>;
    [] Rc<S>;
    [+ ToOwned] Cow<'_, S>;
}

#[cfg(target_has_atomic = "ptr")]
implement! {
    [] alloc::sync::Arc<S>;
}
