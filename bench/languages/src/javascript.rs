//! JavaScript, by the grammar of `examples/javascript`, on the packages that `RIGHTMOST_NPM` names.
//!
//! | Entrant | Builds |
//! |---|---|
//! | Rightmost | a typed concrete tree of every token, space and comment, whose literals stay text |
//! | with early errors | the same, and a pass over it for the errors that the grammar cannot see |
//! | oxc | an abstract tree in an arena, with the values of literals, a list of comments and some early errors |
//! | tree-sitter | a concrete tree of every token and comment, with what it needs to parse again after an edit |
//!
//! None reads the inside of a regular expression. oxc keeps one arena for all files, and the others
//! free what they built on the clock.

use std::cell::RefCell;

use javascript::{Goal, early_errors};
use lr_testkit::javascript::{File, files};
use oxc_allocator::Allocator;
use oxc_span::SourceType;
use suite::Failure;
use suite::names::{RIGHTMOST, TREE_SITTER};
use suite::race::Track;
use suite::targets::{Row, Target, speed, worst};

use crate::sitter::Sitter;

/// Each workload, and how the paths of its files begin.
const WORKLOADS: [(&str, &str); 4] = [
    ("javascript/one large file", "typescript/lib/tsc.js"),
    ("javascript/scripts", "webpack/lib/"),
    ("javascript/modules", "three/src/"),
    ("javascript/minified", "three/build/three.module.min.js"),
];

pub fn race(track: &mut Track) -> Result<Vec<Row>, Failure> {
    let sitter = Sitter::new(tree_sitter_javascript::LANGUAGE)?;
    let (all, arena) = (files(), RefCell::new(Allocator::new()));
    for (workload, start) in WORKLOADS {
        let files = Vec::from_iter(all.iter().filter(|file| file.path.starts_with(start)));
        let each = |parse: &dyn Fn(&File) -> Option<()>| files.iter().try_for_each(|it| parse(it));
        track.race(
            workload,
            files.iter().map(|file| file.text.len()).sum(),
            &[
                (RIGHTMOST, &|| each(&|file| by_rightmost(file, false))),
                ("with early errors", &|| each(&|file| by_rightmost(file, true))),
                ("oxc", &|| each(&|file| by_oxc(file, &mut arena.borrow_mut()))),
                (TREE_SITTER, &|| each(&|file| sitter.parse(&file.text).map(drop))),
            ],
        )?;
    }
    let time = worst(track.results(), &["javascript/"], RIGHTMOST, &[TREE_SITTER]);
    Ok(vec![("JavaScript's speed against tree-sitter, worst", speed(time), Target::AtLeast(4.0))])
}

fn by_rightmost(File { text, is_module, .. }: &File, seeks_early_errors: bool) -> Option<()> {
    let parsed = javascript::parse(text, if *is_module { Goal::Module } else { Goal::Script });
    let tree = parsed.value.filter(|_| parsed.errors.is_empty())?;
    (!seeks_early_errors || early_errors(&tree, text).is_empty()).then_some(())
}

fn by_oxc(File { text, is_module, .. }: &File, arena: &mut Allocator) -> Option<()> {
    arena.reset();
    let source_type = if *is_module { SourceType::mjs() } else { SourceType::cjs() };
    oxc_parser::Parser::new(arena, text, source_type).parse().diagnostics.is_empty().then_some(())
}
