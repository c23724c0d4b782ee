//! Syntax errors: what they say, and how a parser goes on after them.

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
