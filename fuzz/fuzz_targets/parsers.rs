//! Generated parsers, with recovery, repair, trees and reports.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    lr_fuzz::parsers::run(text);
});
