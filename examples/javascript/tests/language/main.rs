//! The JavaScript example, against its specification, the committee's tests and real packages.

mod command;
mod corpus;
mod mutations;
mod packages;
mod specification;

use javascript::ast::{self, Kind};
use javascript::{Goal, early_errors, parse};
use rightmost::{Node, NodeKind, Tree};

fn goal(is_module: bool) -> Goal {
    if is_module { Goal::Module } else { Goal::Script }
}

/// The tree of a valid program, or else the message of its first error.
fn tree(text: &str, goal: Goal) -> Result<Tree, String> {
    let parsed = parse(text, goal);
    if let Some(error) = parsed.errors.first() {
        return Err(error.to_string());
    }
    let tree = parsed.value.unwrap();
    match early_errors(&tree, text).first() {
        Some(error) => Err(format!("{}: {}", error.message, &text[error.span.range()])),
        None => Ok(tree),
    }
}

/// A phrase with the names of its nodes, less those that only wrap. It lacks parentheses, semicolons and
/// the commas of lists. `spell` writes the other tokens.
fn shape(node: Node, spell: &dyn Fn(Node) -> String) -> String {
    use Kind::*;
    match (node.kind(), Kind::of(node)) {
        (NodeKind::Trivia, _) => return "".into(),
        (
            _,
            Some(OpenParen | CloseParen | Comma | Semicolon | AutoSemicolon | LineBreak | Preamble),
        ) => {
            return "".into();
        }
        (NodeKind::Token, _) => return spell(node),
        _ => {}
    }
    let parts = node.children().map(|child| shape(child, spell)).filter(|it| !it.is_empty());
    let parts = parts.collect::<Vec<_>>().join(" ");
    match Kind::of(node) {
        Some(Parenthesized | NoExpression | Variable | Identifier | Name | Script | Module) => {
            parts
        }
        Some(
            Declaration | Operand | Pattern | Key | ForStart | ForTarget | ArrowBody | Evaluate,
        ) => parts,
        Some(Parameters) if node.children().filter_map(ast::Pattern::cast).count() == 1 => parts,
        _ => format!("{}[{parts}]", node.declared_name()),
    }
}
