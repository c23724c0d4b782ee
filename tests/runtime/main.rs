//! The stack machine and the tables that it runs on.

mod early;
mod forks;
mod introduction;
mod optimised;
mod ownership;
mod packing;
mod parse;
