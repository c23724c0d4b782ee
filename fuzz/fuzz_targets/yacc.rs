//! The yacc reader, through to tables.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    lr_fuzz::reader::run(lr_cli::input::Notation::Yacc, file);
});
