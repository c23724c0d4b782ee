//! Generated expressions.

use fastrand::Rng;

const OPERATORS: &[&str] = &["+", "+", "+", "-", "-", "*", "*", "*", "/", "<<", ">>", "&", "|"];
const NAMES: &[&str] =
    &["x", "y", "i", "n", "len", "mask", "width", "offset", "row_2", "page_size"];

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

/// Programs of about 20 bytes, one on each line.
pub fn lines(count: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(2), String::new());
    for _ in 0..count {
        let operands = rng.usize(2..5);
        expression(&mut rng, operands, 1, &mut text);
        text += ";\n";
    }
    text
}

/// A number in so many parentheses.
pub fn nested(depth: usize) -> String {
    format!("{}1{};", "(".repeat(depth), ")".repeat(depth))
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
            3..=5 => *text += NAMES[rng.usize(..NAMES.len())],
            _ => {
                *text += "(";
                let operands = rng.usize(2..4);
                expression(rng, operands, depth - 1, text);
                *text += ")";
            }
        }
    }
}
