//! Generated expressions.

use fastrand::Rng;

use crate::input::Input;

const OPERATORS: &[&str] = &["+", "+", "+", "-", "-", "*", "*", "*", "/", "<<", ">>", "&", "|"];
const NAMES: &[&str] =
    &["x", "y", "i", "n", "len", "mask", "width", "offset", "row_2", "page_size"];

/// One long program, and many short ones.
pub fn inputs() -> [Input; 2] {
    [
        Input::new("expression", || Ok(vec![program(4_000_000)])),
        Input::new("short/expression", || Ok(short_programs(100_000))),
    ]
}

/// A program of about so many bytes.
pub fn program(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < bytes {
        let operands = rng.usize(1..10);
        expression(&mut rng, operands, 4, &mut text);
        text += ";\n";
    }
    text
}

/// Programs of about 20 bytes.
fn short_programs(count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    let program = |_| {
        let (operands, mut text) = (rng.usize(2..5), String::new());
        expression(&mut rng, operands, 1, &mut text);
        text + ";"
    };
    (0..count).map(program).collect()
}

/// A number in so many parentheses.
pub fn nested(depth: usize) -> String {
    format!("{}1{};", "(".repeat(depth), ")".repeat(depth))
}

pub(crate) fn name(rng: &mut Rng) -> &'static str {
    NAMES[rng.usize(..NAMES.len())]
}

fn expression(rng: &mut Rng, operands: usize, depth: usize, text: &mut String) {
    for operand in 0..operands {
        if operand > 0 {
            text.extend([" ", OPERATORS[rng.usize(..OPERATORS.len())], " "]);
        }
        if rng.u8(..16) == 0 {
            *text += "-";
        }
        match rng.u8(..if depth == 0 { 6 } else { 7 }) {
            0..=2 => *text += &(rng.u16(..) >> rng.u32(..16)).to_string(),
            3..=5 => *text += name(rng),
            _ => {
                *text += "(";
                let operands = rng.usize(2..4);
                expression(rng, operands, depth - 1, text);
                *text += ")";
            }
        }
    }
}
