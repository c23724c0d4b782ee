//! The Lua example's parser, held to the same as the other generated parsers.

#![no_main]

use lr_fuzz::outcomes;
use lr_fuzz::parsers::max_depth;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let text = &*lua::decode(file.into());
    outcomes!(lua::parser().max_depth(max_depth(text)), text).hold(text);
});
