//! `grammar!`, from its tokens through tables and packing to the code that it emits.

#![no_main]

// A procedural macro cannot be linked to, so its modules are compiled again.
#[path = "../../lr-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../lr-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../lr-macros/src/expand.rs"]
mod expand;

#[path = "../../tests/fuzz/front_end.rs"]
mod front_end;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    front_end::run(text);
});
