//! Reports all the syntax errors of Lua 5.4 files: `cargo run -p lua-example -- FILE...`.
//!
//! `Reporter::render` needs the feature `annotate-snippets`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use rightmost::{NodeKind, Recovered, Reporter, Span, Tree};

/// A report on each error of a chunk, in order.
fn reports(text: &[u8], reporter: &Reporter<'_>) -> Vec<String> {
    if lua::parser().parse(text).is_ok() {
        return Vec::new();
    }
    let Recovered { value: tree, errors } = lua::parser().tree(text);
    let (mut for_syntax, mut for_literals) = (reporter.clone(), reporter.clone());
    let literals = tree.iter().flat_map(|tree| bad_literals(tree, text));
    let mut reports: Vec<_> = (errors.iter().map(|error| (error.span(), for_syntax.render(error))))
        .chain(literals.map(|(span, message)| (span, for_literals.render_at(span, message))))
        .collect();
    reports.sort_by_key(|(span, _)| span.start);
    reports.into_iter().map(|(_, report)| report).collect()
}

/// Malformed numerals and escapes. Only their tokens' actions find those, and a tree runs none.
fn bad_literals(tree: &Tree, text: &[u8]) -> impl Iterator<Item = (Span, rightmost::BoxError)> {
    (tree.root().leaves())
        .filter(|leaf| leaf.kind() == NodeKind::Token)
        .filter(|token| matches!(token.name(), "a numeral" | "a string"))
        .filter_map(|literal| {
            let chunk = [b"return ", &text[literal.span().range()]].concat();
            let error = lua::parser().parse(&chunk).err()?;
            Some((literal.span(), error.into_action_error()?))
        })
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let name = path.to_string_lossy();
        let reports = match fs::read(&path).as_deref().map(lua::chunk) {
            Ok(text) => reports(text, &Reporter::for_bytes(&name, text).colored(in_color)),
            Err(error) => vec![format!("error: cannot read {name}: {error}")],
        };
        for report in reports {
            eprintln!("{report}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

#[test]
fn every_error_is_reported() {
    let text = b"x = (1 + 2\ny = 3z -- caf\xe9\nif x = y then\n  print('\\q')\nend do\n";
    let reports = reports(text, &Reporter::for_bytes("a.lua", text));
    let places: Vec<_> =
        reports.iter().filter_map(|it| it.split("a.lua:").nth(1)?.lines().next()).collect();
    assert_eq!(places, ["2:1", "2:5", "3:6", "4:9", "6:1"], "{reports:#?}");
}
