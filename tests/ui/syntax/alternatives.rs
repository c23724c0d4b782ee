//! Mistakes among the symbols of an alternative.

rightmost::grammar! {
    Blank -> "a" | | "b";
    Trailing -> "a" |;
    Nothing -> ;
    Suffix -> "+"Blank;
    Empty -> "";
    Unit -> "a" ();
    Regex -> r"[0-9]+";
    Commas -> "a", "b";
    Bare -> Blank / Blank;
    Dollar -> $start;
    Late -> "a" #[prec(A)];
    Equals -> "a" = 1;
    Separator -> "a" ** ","? | "a" ++;
    Group -> (x:"a") | ("a" |);
    Arguments -> List<"a" "b">;
    Bindings -> x:"a" x:"b" => () | type:"a" => () | z: => ();
    List<X> -> X*;
}

fn main() {}
