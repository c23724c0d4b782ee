//! Hints for the compiler.

/// Marks the code around the call as rare, so that it gets the registers last.
#[cold]
#[inline]
pub(crate) fn seldom() {}
