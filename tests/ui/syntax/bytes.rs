rightmost::grammar! {
    struct Forgotten;
    Line -> "a" b"\r\n" | b"\xff";
}

rightmost::grammar! {
    struct Declared;
    type Input = str;
    token Word = br"[a-z]+";
    Line -> Word;
}

rightmost::grammar! {
    struct Borrowed;
    type Input = &[u8];
    Line -> b"a";
}

rightmost::grammar! {
    struct Both;
    type Input = [u8];
    type Token = u8;
    token "a" = b'a';
    Line -> "a";
}

rightmost::grammar! {
    struct Slips;
    type Input = [u8];
    type Input = [u8];
    #[label = b"a word"]
    token Word = r"[a-z]+";
    token Text: &'input str = r"'[a-z]+'";
    Byte -> b'\xff';
    Empty -> b"";
}

rightmost::grammar! {
    struct Classes;
    type Input = [u8];
    token Letter = r"\p{L}";
    token Accent = r"[éè]";
    Line -> Letter Accent;
}

rightmost::grammar! {
    struct Warnings;
    type Input = [u8];
    skip br"[\x00\xff]+";
    token High = br"[\x80-\xfe]";
    token Higher = br"[\xf0-\xfe]";
    Line -> High Higher b"\xff" b"[0-9]+";
}

fn main() {}
