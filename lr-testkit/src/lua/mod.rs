//! Lua to try parsers on: real files, and broken ones made from them.

pub mod corpus;
pub mod mend;
pub mod mutate;
