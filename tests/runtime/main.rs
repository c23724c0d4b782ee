//! The stack machine and the tables that it runs on.

#[path = "../../lr-core/tests/common/mod.rs"]
mod common;

mod glance;
mod leak;
mod optimised;
mod ownership;
mod packing;
mod parse;
