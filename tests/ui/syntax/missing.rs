rightmost::grammar! {
    struct Misplaced;
    #[missing("")]
    token Name = "name";
    #[missing(())]
    skip " ";
    #[missing(0)]
    Start: u8 -> #[missing(0)] Name => 1;
}

rightmost::grammar! {
    struct Values;
    #[missing]
    token Bare: u8 = "a" => 1;
    #[missing()]
    token Empty: u8 = "b" => 1;
    #[missing($text.len())]
    token Text: usize = "c" => 1;
    #[missing("0".parse()?)]
    token Failing: u8 = "d" => 1;
    #[missing(0)]
    token Twice: u8 = "e" => 1;
    mode Other {
        #[missing(1)]
        token Twice;
    }
    Start -> Bare Empty Text Failing Twice;
}

fn main() {}
