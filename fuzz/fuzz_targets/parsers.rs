//! Generated parsers, with recovery, repair, trees and reports.

#![no_main]

#[path = "../../tests/fuzz/parsers.rs"]
mod parsers;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    parsers::run(text);
});
