//! The stack machine and the tables that it runs on.

mod early;
mod glance;
mod optimised;
mod ownership;
mod packing;
mod parse;
