//! Reports the errors of TOML 1.1 files: `cargo run -p toml-example -- [--json] FILE...`.
//!
//! With `--json`, each valid file is printed on one line, in the tagged form of toml-test.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use rightmost::{Reporter, Span};
use toml::value::Table;

/// The table that a file holds, or a report on each of its errors.
fn read<'a>(name: &str, file: &'a [u8], in_color: bool) -> Result<Table<'a>, Vec<String>> {
    let text = str::from_utf8(file).map_err(|error| {
        let span = Span::new(error.valid_up_to(), error.valid_up_to() + 1);
        vec![Reporter::for_bytes(name, file).colored(in_color).render_at(span, "this is not UTF-8")]
    })?;
    let repaired = toml::parser().repair(text);
    let mut reporter = Reporter::new(name, text).colored(in_color);
    match repaired.value {
        Some(table) if repaired.errors.is_empty() => Ok(table),
        _ => Err(repaired.errors.iter().map(|error| reporter.render(error)).collect()),
    }
}

fn print(table: &Table) -> Result<(), Vec<String>> {
    writeln!(io::stdout(), "{}", toml::json::tagged(table))
        .map_err(|error| vec![format!("error: cannot write: {error}")])
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(|it| it == "--json");
    if paths.is_empty() {
        eprintln!("usage: toml [--json] FILE...");
        return ExitCode::from(2);
    }
    let as_json = !flags.is_empty();
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
    let mut status = ExitCode::SUCCESS;
    for path in paths.into_iter().map(PathBuf::from) {
        let name = path.to_string_lossy();
        let outcome = match fs::read(&path) {
            Ok(file) => read(&name, &file, in_color)
                .and_then(|table| if as_json { print(&table) } else { Ok(()) }),
            Err(error) => Err(vec![format!("error: cannot read {name}: {error}")]),
        };
        for report in outcome.err().unwrap_or_default() {
            eprintln!("{report}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}
