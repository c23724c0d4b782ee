//! Syntax errors: what they say, and how a parser goes on after them.

#[path = "../../lr-core/tests/common/mod.rs"]
mod common;
#[path = "../runtime/leak.rs"]
mod leak;

mod bison;
mod dynamic;
mod large;
mod messages;
mod properties;
mod push;
mod recover;
mod repair;
mod reports;
mod tree;
