//! Mistakes in guards.

rightmost::grammar! {
    token Name = r"[a-z]+";
    token Unknown = Nane if self.has($text);
    token Foreign = word if word.is_empty();
    token Twice = Unknown if true;
    token OfRule = Start if true;
    token OfPattern = r"[A-Z]+" if true;
    token Spanned = Name if $span.start == 0;
    token Empty = Name if;
    token Typed: u8 = Name if true;
    #[pop] token Popping = Name if true;
    mode Inner { token Inside = Name if true; }
    soft Typed;
    insert ";" after Typed;
    Start -> Name ";";
}

fn main() {}
