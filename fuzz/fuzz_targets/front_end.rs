//! `grammar!`, from its tokens through tables and packing to the code that it emits.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    lr_fuzz::front_end::run(text);
});
