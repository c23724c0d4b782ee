// An instance of a template goes by the name that it was used with.

rightmost::grammar! {
    Start -> Joined<"n", "+">;
    Joined<X, Sep> -> Joined<X, Sep> Sep Joined<X, Sep> | X;
}

fn main() {}
