//! Reports all the syntax errors of Lua 5.4 files: `cargo run -p lua-example -- FILE...`.
//!
//! `Reporter::render` needs the feature `annotate-snippets`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use rightmost::Reporter;

/// A report on each error of a chunk, in order. A compiler would go on with the tree, which
/// `repair` gives as well.
fn reports(text: &[u8], mut reporter: Reporter<'_>) -> Vec<String> {
    lua::parser().repair(text).errors.iter().map(|error| reporter.render(error)).collect()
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
            Ok(text) => reports(text, Reporter::for_bytes(&name, text).colored(in_color)),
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
    let reports = reports(text, Reporter::for_bytes("a.lua", text));
    let places: Vec<_> =
        reports.iter().filter_map(|it| it.split("a.lua:").nth(1)?.lines().next()).collect();
    assert_eq!(places, ["2:1", "2:5", "3:6", "4:9", "6:1"], "{reports:#?}");
}
