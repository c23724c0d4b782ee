//! Habits from LALRPOP.

rightmost::grammar! {
    grammar(scale: i64);
    extern { enum Tok { "+" => Tok::Plus } };
    match { r"\s*" => { } } else { _ };
    type Location = usize;
    #[LALR] pub Typed: i32 = { "a" => 1, "b" => 2 };
    Untyped = { Typed, "b" };
    Braces -> { "a", "b" };
    Levels -> #[precedence(level = "1")] "a";
    Bindings -> <l:Typed> | Typed <mut r:Typed*> | "(" <Typed> ")" | (<Typed> ",")* | Typed <Typed>;
    Locations -> <l:@L> "a" | "a" @R | () =>@L;
    Values -> Typed => <>.len() | Typed Typed => Pair(<>) | Typed =>? $1.parse();
    Commas -> "a" => 1, "b" => 2;
    Recovery -> "a" => 1 | !;
    Condition<C> -> "a" if C == "b";
}

fn main() {}
