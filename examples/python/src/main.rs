//! Reports all the syntax errors of Python 3.12 files: `cargo run -p python-example -- FILE...`.
//!
//! `Reporter::render` needs the feature `annotate-snippets`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use rightmost::Reporter;

/// A report on each error of a module. A compiler would go on with the tree, which
/// `repair` gives as well.
fn reports(text: &str, mut reporter: Reporter<'_>) -> Vec<String> {
    python::parser().repair(text).errors.iter().map(|error| reporter.render(error)).collect()
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: python FILE...");
        return ExitCode::from(2);
    }
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let name = path.to_string_lossy();
        let reports = match fs::read_to_string(&path) {
            Ok(text) => reports(&text, Reporter::new(&name, &text).colored(in_color)),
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
    let text = "x = (1 + 2\nimport a\ny = 03\nif x = y:\n    print('\\x')\n  f(a=1, b)\n";
    let reports = reports(text, Reporter::new("a.py", text));
    let places: Vec<_> =
        reports.iter().filter_map(|it| it.split("a.py:").nth(1)?.lines().next()).collect();
    assert_eq!(places, ["2:1", "3:5", "4:6", "5:11", "6:1", "6:10"], "{reports:#?}");
}
