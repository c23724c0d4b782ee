//! An LR parser generator in a procedural macro.
//!
//! Write a grammar in ordinary source with [`grammar!`]. Its tables are built at compile time,
//! where a conflict is a compiler error that shows an example and a fix.
//!
//! ```
//! rightmost::grammar! {
//!     struct Calc;
//!
//!     token Number: i64 = r"[0-9]+" => $text.parse()?;
//!     left "+";
//!     left "*";
//!
//!     Expr: i64 -> l:Expr "+" r:Expr => l + r
//!                | l:Expr "*" r:Expr => l * r
//!                | "(" Expr ")"
//!                | Number;
//! }
//!
//! assert_eq!(Calc.parse("1 + 2 * 3")?, 7);
//! # Ok::<(), rightmost::Error>(())
//! ```
//!
//! `parse` stops at the first [`Error`]. `Calc.parser()` gives a [`Parser`], which can also recover
//! from errors, repair them, build a concrete [`Tree`], and say what may come next.
//!
//! The crate is `no_std`, and needs `alloc`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `annotate-snippets` | `Reporter::render`, which draws an error with its line of source |
//! | `miette` | `miette::Diagnostic` for errors, and `Reporter::diagnostic` |

#![no_std]

#[cfg(doctest)]
mod docs;

pub use lr_macros::grammar;
pub use lr_runtime::*;
