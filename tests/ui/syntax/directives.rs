//! Misuse of `#[shift]` and `#[reduce]`.

#![deny(deprecated)]

rightmost::grammar! {
    left LEVEL;
    #[shift] Misplaced -> "a" "else";
    Lists -> #[shift()] "a" | #[reduce = "a"] "a" | #[shift('a')] "a" | #[shift("a" | "b")] "b";
    Unknown -> #[shift("esle")] "a" | #[reduce(")")] "a" | #[shfit] "a";
    NoToken -> #[shift(Lists)] "a" | #[reduce(LEVEL)] "a" | Template<Lists>;
    Twice -> #[shift("a")] #[reduce("b", "a")] "a" | #[shift] #[reduce] "a";
    Late -> "a" #[shift] | ("a" | #[shift] "b");
    Template<X> -> #[shift(X)] "a";
}

rightmost::grammar! {
    struct Useless;
    Start -> #[shift("a")] "a" | Inlined "c" | Allowed;
    #[inline] Inlined -> #[reduce] "b";
    #[allow(useless_attribute)] Allowed -> #[reduce] "d";
}

fn main() {}
