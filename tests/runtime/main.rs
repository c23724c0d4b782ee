//! The stack machine and the tables that it runs on.

mod early;
mod introduction;
mod optimised;
mod ownership;
mod packing;
mod parse;
