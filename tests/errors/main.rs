//! Syntax errors: what they say, and how a parser goes on after them.

mod agreement;
mod bison;
mod dynamic;
mod edits;
mod forks;
#[cfg(debug_assertions)]
mod growth;
mod large;
mod messages;
mod properties;
mod push;
mod recover;
mod repair;
mod reports;
mod source;
mod tree;
mod values;
