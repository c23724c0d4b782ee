//! The Lua example, against the reference manual and against Lua itself.

mod manual;
mod oracle;
mod repair;

use lua::tree::{BinaryOp, Expr, UnaryOp};

const BINARY: [(&str, BinaryOp); 21] = {
    use BinaryOp::*;
    [
        ("or", Or),
        ("and", And),
        ("<", Less),
        ("<=", LessOrEqual),
        (">", Greater),
        (">=", GreaterOrEqual),
        ("==", Equal),
        ("~=", NotEqual),
        ("|", BitOr),
        ("~", BitXor),
        ("&", BitAnd),
        ("<<", ShiftLeft),
        (">>", ShiftRight),
        ("..", Concat),
        ("+", Add),
        ("-", Subtract),
        ("*", Multiply),
        ("/", Divide),
        ("//", FloorDivide),
        ("%", Modulo),
        ("^", Power),
    ]
};

const UNARY: [(&str, UnaryOp); 4] =
    [("-", UnaryOp::Negate), ("not", UnaryOp::Not), ("#", UnaryOp::Length), ("~", UnaryOp::BitNot)];

/// Gives `inspect` the tree of an expression, unless it has an error.
fn with_expr<T>(
    text: impl AsRef<[u8]>,
    inspect: impl FnOnce(&Expr) -> T,
) -> Result<T, rightmost::Error> {
    let chunk = [b"return ", text.as_ref()].concat();
    let block = lua::parser().parse(&chunk)?;
    Ok(inspect(&block.returns.unwrap()[0]))
}

/// An expression of names and operators, with parentheses around each operation.
fn parenthesize(expr: &Expr) -> String {
    fn spelling<T: PartialEq>(table: &[(&'static str, T)], operator: &T) -> &'static str {
        table.iter().find(|(_, it)| it == operator).unwrap().0
    }
    match expr {
        Expr::Name(name) => name.escape_ascii().to_string(),
        Expr::Unary(op, operand) => format!("({} {})", spelling(&UNARY, op), parenthesize(operand)),
        Expr::Binary(first, rest) => rest.iter().fold(parenthesize(first), |left, (op, right)| {
            format!("({left} {} {})", spelling(&BINARY, op), parenthesize(right))
        }),
        _ => panic!("{expr:?} is no name and no operation"),
    }
}
