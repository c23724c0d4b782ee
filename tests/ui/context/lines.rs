//! Mistakes in `layout` and `insert`.

rightmost::grammar! {
    struct LineEnds;
    layout Newline, Indent, Dedent;
    skip r"\s+", r"\\\n";
    Start -> "a" Newline Indent "\n" Dedent;
}

rightmost::grammar! {
    struct TwoNames;
    layout Newline, Indent except "(" ")";
    layout Newline, Indent, Dedent except "(", ")";
    Start -> "(" Newline Indent ")";
}

rightmost::grammar! {
    struct Brackets;
    layout Newline, Indent, Dedent except "'" "'", "[" Start, Indent "end";
    layout A, B, C;
    #[pop] token Indent;
    soft Dedent;
    Start -> "'" Newline Indent Dedent "ends";
}

rightmost::grammar! {
    struct Declared;
    layout Newline, Indent, Dedent;
    token Newline = "\n";
    Start -> Newline;
}

rightmost::grammar! {
    struct Forms;
    insert ";" afer "a";
    insert ";" before $newlin;
    insert ";" before "a" "b";
    insert ";" after;
    Start -> "a" "b" ";";
}

rightmost::grammar! {
    struct Tokens;
    token Name = r"[a-z]+";
    token Number: u8 = r"[0-9]" => 1;
    insert ";" after Nane, Start, $end, Name;
    insert Stop after Name, Stop;
    insert Number before $end;
    insert "," before $newline;
    Start -> Name Number ";" Stop;
}

rightmost::grammar! {
    struct Ends;
    newline "\r\n";
    newline "\r";
    Start -> "a";
}

fn main() {}
