//! A formatter and linter on typed views: `cargo run --example formatter < program`.
//!
//! ```text
//! fn area(width, height) { // in square metres
//!     let margin = 1;
//!     if width < 0 { return -area(-width, height); }
//!     return (width + margin) * height;
//! }
//! ```
//!
//! The grammar has no actions, no types and no `error` rule. The views decide what goes between the tokens,
//! and the tree's leaves are then printed in order. So no comment is lost, and neither is any text of a
//! program with errors.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::process::ExitCode;

use ast::Kind;
use rightmost::{Node, NodeKind, Recovered, Reporter, Tree, grammar};

grammar! {
    #![tree(ast)]

    skip r"\s+";
    /// It runs to the end of its line.
    skip Comment = r"//[^\r\n]*";

    #[label = "a name"]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    #[label = "a number"]
    token Number = r"[0-9]+";

    Program -> functions:Function*;
    Function -> "fn" name:Name open:"(" parameters:Name ** "," ")" body:Block;
    Block -> "{" statements:Statement* close:"}";

    #[label = "a statement"]
    Statement -> #[node(Let)] "let" name:Name "=" value:Expr ";"
               | #[node(If)] "if" condition:Expr then:Block otherwise:("else" Block)?
               | #[node(Return)] "return" value:Expr? ";"
               | #[node(Evaluate)] value:Expr ";";

    // These four rules are a ladder: they share the enum `Expr`, and the struct `Binary`.
    #[label = "an expression"]
    Expr -> #[node(Binary)] left:Sum op:("<" | "==") right:Sum | Sum;
    #[node(Expr)]
    Sum -> #[node(Binary)] left:Sum op:("+" | "-") right:Product | Product;
    #[node(Expr)]
    Product -> #[node(Binary)] left:Product op:("*" | "/") right:Atom | Atom;
    #[node(Expr)]
    #[label = "an expression"]
    Atom -> #[node(Call)] callee:Name open:"(" arguments:Expr ** "," ")"
          | #[node(Negation)] "-" operand:Atom
          | #[node(Group)] "(" inner:Expr ")"
          | Name
          | Number;
}

/// What stands before a leaf.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Nothing,
    Space,
    Line,
    BlankLine,
}

/// Deeper blocks are indented no further, so that the output stays in proportion to the input.
const MAX_INDENT: usize = 20;

/// The gaps that the syntax decides, by the offset of the token that follows.
fn gaps(tree: &Tree) -> HashMap<usize, Gap> {
    let mut gaps = HashMap::new();
    let mut put =
        |gap, before: Option<Node<'_>>| gaps.extend(before.map(|it| (it.span().start, gap)));
    for node in tree.root().descendants() {
        if let Some(function) = ast::Function::cast(node) {
            put(Gap::BlankLine, Some(node));
            put(Gap::Nothing, function.open());
        } else if let Some(block) = ast::Block::cast(node) {
            block.statements().for_each(|statement| put(Gap::Line, Some(statement.node())));
            let is_empty = block.statements().next().is_none();
            put(if is_empty { Gap::Nothing } else { Gap::Line }, block.close());
        } else if let Some(call) = ast::Call::cast(node) {
            put(Gap::Nothing, call.open());
        } else if let Some(negation) = ast::Negation::cast(node) {
            put(Gap::Nothing, negation.operand().map(ast::Expr::node));
        }
    }
    gaps
}

/// The gap between two leaves, where the text had this one and the syntax may ask for another.
fn gap(previous: Node<'_>, leaf: Node<'_>, written: &str, asked: Option<Gap>) -> Gap {
    // What a repair has deleted may be part of something that the language lacks, such as `<=`.
    if written.is_empty() && [previous, leaf].iter().any(|it| it.kind() == NodeKind::Deleted) {
        return Gap::Nothing;
    }
    let line_ends = written.matches('\n').count();
    let own_line = if line_ends > 1 { Gap::BlankLine } else { Gap::Line };
    match (Kind::of(previous), Kind::of(leaf), asked) {
        (Some(Kind::Comment), ..) => own_line,
        (_, Some(Kind::Comment), _) if line_ends > 0 => own_line,
        (_, Some(Kind::Comment), _) => Gap::Space,
        (Some(Kind::OpenBrace), _, Some(Gap::Line))
        | (_, Some(Kind::CloseBrace), Some(Gap::Line)) => Gap::Line,
        (.., Some(Gap::Line)) => own_line,
        (.., Some(asked)) => asked,
        (Some(Kind::OpenParen), ..) => Gap::Nothing,
        (_, Some(Kind::CloseParen | Kind::Comma | Kind::Semicolon), _) => Gap::Nothing,
        _ => Gap::Space,
    }
}

fn format(tree: &Tree, text: &str) -> String {
    let (gaps, mut output, mut depth) = (gaps(tree), String::new(), 0);
    let mut previous: Option<Node<'_>> = None;
    for leaf in tree.root().leaves() {
        // The braces that a repair has inserted count, and those that it has deleted do not.
        let brace = Kind::of(leaf).filter(|_| leaf.kind() != NodeKind::Deleted);
        depth -= usize::from(brace == Some(Kind::CloseBrace));
        let piece = leaf.text(text).trim();
        if !piece.is_empty() {
            if let Some(previous) = previous.replace(leaf) {
                let start = leaf.span().start;
                let written = &text[previous.span().end..start];
                let gap = gap(previous, leaf, written, gaps.get(&start).copied());
                output += ["", " ", "\n", "\n\n"][gap as usize];
                if gap >= Gap::Line {
                    output += &"    ".repeat(depth.min(MAX_INDENT));
                }
            }
            output += piece;
        }
        depth += usize::from(brace == Some(Kind::OpenBrace));
    }
    if previous.is_some() { output + "\n" } else { output }
}

/// The parameters and variables whose names no expression in their function has.
fn unused<'tree>(tree: &'tree Tree, text: &str) -> Vec<ast::Name<'tree>> {
    let mut unused = Vec::new();
    for function in tree.root().descendants().filter_map(ast::Function::cast) {
        let mut declared = Vec::from_iter(function.parameters());
        let mut used = HashSet::new();
        for node in function.node().descendants() {
            declared.extend(ast::Let::cast(node).and_then(ast::Let::name));
            if let Some(ast::Expr::Name(name)) = ast::Expr::cast(node) {
                used.insert(name.text(text));
            }
        }
        unused.extend(declared.into_iter().filter(|name| !used.contains(name.text(text))));
    }
    unused
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let Recovered { value: tree, errors } = Grammar.parser().tree(&text);
    let mut reporter = Reporter::new("<stdin>", &text);
    for error in &errors {
        eprintln!("{}\n", reporter.render(error));
    }
    let Some(tree) = tree else { return Ok(ExitCode::FAILURE) };
    let unused = unused(&tree, &text);
    for name in &unused {
        let message = format!("`{}` is never used", name.text(&text));
        eprintln!("{}\n", reporter.render_at(name.span(), message));
    }
    io::stdout().write_all(format(&tree, &text).as_bytes())?;
    Ok(ExitCode::from(u8::from(!errors.is_empty() || !unused.is_empty())))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIDY: &str = "\
// Areas.
fn area(width, height) { // in square metres
    let margin = 1;

    // A negative width is mirrored.
    if width < 0 {
        return -area(-width, height);
    } else {}
    return (width + margin) * height;
}

fn main() {}
";

    fn formatted(text: &str) -> String {
        format(&Grammar.parser().tree(text).value.unwrap(), text)
    }

    #[test]
    fn only_spaces_change() {
        let untidy = "// Areas.\nfn area ( width,height ){// in square metres\nlet margin=1 ;\n\n\n\
            // A negative width is mirrored.\nif width<0{return- area (- width,height);}\nelse{\n}\
            return(width+margin)*height;}fn main(){}";
        assert_eq!(formatted(untidy), TIDY);
        assert_eq!(formatted(TIDY), TIDY);
    }

    #[test]
    fn a_broken_program_is_formatted_and_linted() {
        let text = "fn f(a,b){let x=(a+1;// why\nlet y=x ? ;if x{g(";
        let expected =
            "fn f(a, b) {\n    let x = (a + 1; // why\n    let y = x ?;\n    if x {\n        g(\n";
        let tree = Grammar.parser().tree(text).value.unwrap();
        assert_eq!(format(&tree, text), expected);
        assert!(unused(&tree, text).into_iter().map(|name| name.text(text)).eq(["b", "y"]));
    }

    #[test]
    fn what_is_not_understood_is_not_pulled_apart() {
        let output = formatted("fn f(a){let s=a <= 1.5; g(\"hi there\");}");
        assert!(output.contains("a <= 1.5;") && output.contains("(\"hi there\")"), "{output}");
    }

    #[test]
    fn nothing_is_lost_wherever_the_text_is_cut() {
        let leaves = |text: &str| {
            let tree = Grammar.parser().tree(text).value.unwrap();
            let pieces = tree.root().leaves().map(|leaf| leaf.text(text).trim().to_owned());
            Vec::from_iter(pieces.filter(|piece| !piece.is_empty()))
        };
        for cut in (0..TIDY.len()).step_by(3) {
            for text in [&TIDY[..cut], &TIDY[cut..]] {
                assert_eq!(leaves(&formatted(text)), leaves(text), "{text}");
            }
        }
    }
}
