//! The stack machine and the tables that it runs on.

mod glance;
mod optimised;
mod ownership;
mod packing;
mod parse;
