//! Mistakes in `token`, `skip` and `soft`, with either lexer.

rightmost::grammar! {
    struct BuiltIn;
    token Bare;
    token Blank = ;
    token Two = r"a", r"b";
    token Variant = Tok::Plus;
    token Typed: i64 = r"[0-9]+";
    soft Start;
    Start -> Bare Blank Two Variant Typed;
}

rightmost::grammar! {
    struct Own;
    #![ignore_case]
    type Token = char;
    skip " ";
    soft Digit;
    #[scan(digits)]
    token Digit = '0'..='9';
    token Letter: usize = 'a'..='z' => $text.len();
    token Typed: char = c;
    Start -> Digit "+" Letter Typed;
}

fn main() {}
