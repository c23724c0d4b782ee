use rightmost::grammar;

grammar! {
    List -> "x"+;

    explain "x" _ => "nothing is refused here";
}

fn main() {}
