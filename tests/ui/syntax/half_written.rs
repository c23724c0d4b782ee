//! An action that is no Rust yet is one error, and the struct is still there.

rightmost::grammar! {
    Start: usize -> "a" => $1.len() + | "b" => 0;
}

fn main() {
    let _: usize = Grammar.parse("a").unwrap();
}
