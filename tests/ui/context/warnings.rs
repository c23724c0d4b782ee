//! Modes that nothing enters, and the warnings that go by mode.

#![deny(deprecated)]

rightmost::grammar! {
    struct Unentered;
    #[push(Child)] token "(";
    mode Parent { token "p"; }
    mode Child: Parent { #[pop] token ")"; }
    mode Lost { #[push(Lost)] token "l"; token "p"; }
    #[allow(unused_mode)]
    mode Draft { token "d"; }
    Start -> "(" "p" ")" | "l" | "d";
}

rightmost::grammar! {
    struct ByMode;
    token Name = r"[a-z]+";
    skip r"\s+";
    #[push(Line)] token "#";
    mode Line {
        token Text = r"[a-z ]+";
        token Word = r"[a-z]+";
        #[switch(Wide)] token "\n";
    }
    mode Wide { skip r"\s+"; #[pop] token "\n"; }
    Start -> Name "#" Text Word "\n" "\n";
}

rightmost::grammar! {
    struct Misplaced;
    token Name = r"[a-z]+";
    #[push(Quoted)] token "'";
    #[push(Comment)] skip "#";
    mode Comment { #[pop] skip "."; }
    mode Quoted { token Text = r"[^'{]+"; #[push(main)] token "{"; }
    #[pop] token "}";
    Value -> Name | "'" (Text | "{" Value "}")* "'" | "[" "{" Value "}";
}

fn main() {}
