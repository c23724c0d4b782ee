//! An LR parser generator in a procedural macro.

#![no_std]

#[cfg(doctest)]
mod docs;

pub use lr_macros::grammar;
pub use lr_runtime::*;
