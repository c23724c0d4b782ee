//! The run-time benchmark, apart from the peers that are slow to build.
//!
//! An *entrant* is a way to parse. A *workload* is an input and the entrants that race on it. The
//! first part of a workload's name is its section:
//!
//! | Section | Compares |
//! |---|---|
//! | `parse` | Rightmost with its peers |
//! | `methods` | `recover`, `repair`, `check` and `tree` with `parse`, on valid input |
//! | `forks` | a grammar with forks with two that have none |
//! | `streams` | `parse_reader` with `parse` |
//! | `growth` | an input with one ten times as large |
//!
//! The package `run-time` adds the other peers and sections. `quick`, in `probes`, runs this alone.

pub mod expression;
pub mod forks;
pub mod growth;
pub mod input;
pub mod json;
pub mod lua;
mod meter;
mod methods;
pub mod names;
mod options;
pub mod race;
pub mod streams;
pub mod targets;

/// Whatever stops the benchmark.
pub type Failure = Box<dyn std::error::Error>;
