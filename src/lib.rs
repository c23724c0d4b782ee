//! An LR parser generator in a procedural macro.

#![no_std]

pub use lr_macros::grammar;
pub use lr_runtime::*;
