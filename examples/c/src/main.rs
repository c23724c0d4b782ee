//! Lists the names that files of preprocessed C11 declare: `cargo run -p c-example -- FILE...`.
//!
//! Each line has the depth of a name's scope, its kind and the name, with tabs between them. For a
//! file with errors, those are reported instead.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use c::C;
use c::scopes::Declared;
use rightmost::Reporter;

/// Lists the names of a file, or gives a report on each of its errors.
fn list(path: &Path, in_color: bool) -> Result<(), Vec<String>> {
    let name = path.to_string_lossy();
    let file = fs::read(path).map_err(|error| [format!("error: cannot read {name}: {error}")])?;
    // Strings and comments may be in any encoding.
    let text = String::from_utf8_lossy(&file);
    let repaired = C::default().parser().repair(&text);
    let mut reporter = Reporter::new(&name, &text).colored(in_color);
    match repaired.value {
        Some(names) if repaired.errors.is_empty() => {
            print(&names).map_err(|error| vec![format!("error: cannot write: {error}")])
        }
        _ => Err(repaired.errors.iter().map(|error| reporter.render(error)).collect()),
    }
}

fn print(names: &[Declared]) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    for Declared { depth, kind, name, .. } in names {
        writeln!(output, "{depth}\t{kind}\t{name}")?;
    }
    output.flush()
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: c FILE...");
        return ExitCode::from(2);
    }
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
    let mut status = ExitCode::SUCCESS;
    for report in paths.iter().filter_map(|path| list(path, in_color).err()).flatten() {
        eprintln!("{report}\n");
        status = ExitCode::FAILURE;
    }
    status
}
