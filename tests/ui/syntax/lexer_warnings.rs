//! Text that a `skip` swallows, and literals that lack their `r`.

#![deny(deprecated)]

rightmost::grammar! {
    struct Lines;
    skip r"\s+", r"//[^\n]*\n";
    Start -> ("a"+ ("\n" | "\r\n"))*;
}

rightmost::grammar! {
    struct Quoted;
    skip r"\s+", r"#[^\n]*";
    token Text = r#"[^"]+"#;
    soft Text;
    Start -> "\"" Text "\"";
}

rightmost::grammar! {
    struct Plain;
    skip "[ \t]+";
    token Number = "[0-9]+";
    Start -> Number | "\"[^\"]*\"";
}

fn main() {}
