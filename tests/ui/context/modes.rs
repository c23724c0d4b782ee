//! Mistakes in modes, their attributes, and the state of scanners.

rightmost::grammar! {
    struct Names;
    #[push(Qouted)] token "'";
    #[switch(Raw)] token "`";
    mode Quoted: Main {}
    mode Quoted {}
    mode Ping: Pong {}
    mode Pong: Ping {}
    Start -> "'" "`";
}

rightmost::grammar! {
    struct Blocks;
    #[push(Inner)] #[pop] token "(";
    #[push] token "[";
    #[pop] skip;
    #[label = "a number"] token Number: u8 = r"[0-9]" => 1;
    mode Inner {
        #![ignore_case]
        token "x";
        token "x";
        token Number: u8 = r"[a-f]" => 2;
        token Word;
        token Numbre;
        Rule -> "x";
        mode Nested {}
    }
    mode Labelled { #[label = "a digit"] token Number; }
    mode { token "y"; }
    #[pop] Start -> Number Word;
}

rightmost::grammar! {
    struct NoState;
    #[scan_with(body)] token Body = "<<";
    #[scan(body)] #[scan_with(body)] skip "/*";
    Start -> Body;
}

rightmost::grammar! {
    struct Borrowed;
    type ScanState = Vec<&'input str>;
    Start -> "a";
}

rightmost::grammar! {
    struct OwnLexer;
    type Token = char;
    type ScanState = u8;
    pattern Digit = r"[0-9]";
    mode Inner {}
    layout Newline, Indent, Dedent;
    insert "a" after "a";
    #[pop] token "a" = 'a';
    token "b";
    Start -> "a" "b";
}

fn main() {}
