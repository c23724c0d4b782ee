// Fewer conflicts than were declared.

rightmost::grammar! {
    #![expect_conflicts(shift_reduce = 2)]

    Stmt -> "if" Stmt | "if" Stmt "else" Stmt | "go";
}

fn main() {}
