//! `grammar!`, from its tokens through tables and packing to the code that it emits.

#![no_main]

#[path = "../../tests/fuzz/front_end.rs"]
mod front_end;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    front_end::run(text);
});
