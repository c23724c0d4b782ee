//! The yacc reader, through to tables.

#![no_main]

#[path = "../../lr-cli/tests/fuzz/reader.rs"]
mod reader;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    reader::run(lr_cli::input::Notation::Yacc, file);
});
