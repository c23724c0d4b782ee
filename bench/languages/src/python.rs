//! Python, by the grammar of `examples/python`, on the standard library of `RIGHTMOST_PYTHON`.
//!
//! | Entrant | Builds |
//! |---|---|
//! | Rightmost | a tree of boxes with a span on each statement and expression; literals are decoded, and names and plain strings borrowed |
//! | Ruff | such a tree with a span on every node, which owns its names and strings; and a list of all tokens |
//! | Rightmost's `tree` | a concrete tree, with no check of targets, arguments or escapes |
//! | tree-sitter | the same, with what it needs to parse again after an edit |
//!
//! All use the system's allocator, and free what they built on the clock.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use suite::Failure;
use suite::input::Input;
use suite::names::{RIGHTMOST, TREE_SITTER};
use suite::race::Track;
use suite::targets::{Row, Target, speed, worst};

use crate::sitter::Sitter;

const RUFF: &str = "Ruff";
const TREE: &str = "Rightmost's tree";

pub fn race(track: &mut Track) -> Result<Vec<Row>, Failure> {
    let sitter = Sitter::new(tree_sitter_python::LANGUAGE)?;
    let library = Input::new("library", library);
    // The example's own tests compare its trees with CPython's.
    track.race_parsers(
        "python/library",
        &library,
        &[
            (RIGHTMOST, &|text| python::parser().parse(text).ok().map(drop)),
            (RUFF, &|text| ruff_python_parser::parse_module(text).ok().map(drop)),
            (TREE, &|text| python::parser().tree(text).value.map(drop)),
            (TREE_SITTER, &|text| sitter.parse(text).map(drop)),
        ],
    )?;
    let time = |entrant, rival| worst(track.results(), &["python/"], entrant, &[rival]);
    Ok(vec![
        ("Python's time against Ruff", time(RIGHTMOST, RUFF), Target::AtMost(1.3)),
        (
            "Python's speed against tree-sitter",
            speed(time(RIGHTMOST, TREE_SITTER)),
            Target::AtLeast(4.0),
        ),
    ])
}

/// The files of the standard library, less any that tree-sitter cannot parse.
fn library() -> Result<Vec<String>, Failure> {
    let python = env::var_os("RIGHTMOST_PYTHON").ok_or("RIGHTMOST_PYTHON must name Python 3.12")?;
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let root = String::from_utf8(Command::new(python).args(["-c", script]).output()?.stdout)?;
    let (mut pending, mut paths) = (vec![PathBuf::from(root.trim_end())], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.ends_with("site-packages") {
            for entry in fs::read_dir(path)? {
                pending.push(entry?.path());
            }
        } else if path.extension().is_some_and(|it| it == "py") {
            paths.push(path);
        }
    }
    paths.sort();
    let sitter = Sitter::new(tree_sitter_python::LANGUAGE)?;
    let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
    Ok(texts.filter(|text| sitter.parse(text).is_some()).collect())
}
