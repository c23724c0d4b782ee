//! Every message of the macro, as the compiler shows it.
//!
//! `TRYBUILD=overwrite cargo test --test ui` rewrites the expected output, and
//! `cargo test --test ui -- ui trybuild=NAME` runs the files whose path holds `NAME`.

#[test]
fn ui() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
