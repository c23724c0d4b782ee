rightmost::grammar! {
    token Name = r"[a-z]+";
    List: usize -> Name* => $1.iter().map(|name| name.len()).sum();
}

rightmost::grammar! {
    struct Characters;
    type Token = char;
    token "x" = 'x';
    List -> "x"*;
}

fn main() {
    let _ = Grammar.parser().stream();
    let _ = Characters.parser().stream();
}
