//! What generated parsers run on.

#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod lexer;
