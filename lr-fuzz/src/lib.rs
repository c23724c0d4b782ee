//! The bodies of the fuzz targets. The programs in `fuzz/` run them under libFuzzer, and this
//! crate's tests run them briefly without it.

pub mod front_end;
pub mod parsers;
pub mod reader;
