//! Applying one fix after another to a text.
//!
//! Each fix was checked alone, against the grammar as it stood. So one is applied, the text is read
//! and checked again, and only then is the next one taken. Fixes therefore never overlap, and one
//! that another makes needless, or possible, is seen to be so.

use std::collections::HashSet;

use lr_core::Algorithm;
use lr_core::check::{Change, Effort, Severity};

use crate::diagnostic::{self, Diagnostic};
use crate::failure::Outcome;
use crate::grammar_file::GrammarFile;
use crate::input::{Loaded, Notation, Source};
use crate::revision::Revision;

/// One call applies no more fixes than this.
pub(super) const MAX_FIXES: usize = 1000;

/// A file on its way to being fixed.
pub(super) struct Fixer<'a> {
    file: &'a GrammarFile,
    notation: Notation,
    pub(super) revision: Revision,
    /// Every text so far, so that two fixes cannot undo each other for ever.
    seen: HashSet<String>,
    /// A note for each fix.
    pub(super) applied: Vec<Diagnostic>,
    /// The grammars of the present text, and what reading it had to say.
    grammars: Vec<Option<Loaded>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(file: &'a GrammarFile, source: &Source) -> Self {
        Self {
            file,
            notation: source.notation,
            revision: Revision::new(&source.text),
            seen: HashSet::from([source.text.clone()]),
            applied: Vec::new(),
            grammars: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    /// Fixes what can be, and returns what is left to say of the text.
    pub(super) fn fix_all(&mut self, algorithm: Option<Algorithm>) -> Outcome<Vec<Diagnostic>> {
        self.grammars =
            self.file.read_all(self.revision.text(), self.notation, &mut self.diagnostics)?;

        // A fix changes only its own grammar, so those before it keep their places.
        let mut left = Vec::new();
        for index in 0..self.grammars.len() {
            let (mut algorithm, before) = (algorithm, self.applied.len());
            while let Some(loaded) = &mut self.grammars[index] {
                loaded.options.algorithm = algorithm.unwrap_or(loaded.options.algorithm);
                loaded.options.effort = Effort::Thorough;
                // A declared count does not say which conflicts it is for, so after a fix it may
                // accept others than it was meant to.
                loaded.options.explain_expected = self.applied.len() > before;
                let found = loaded.check().diagnostics;
                let Some(changes) = self.fix_one(&found) else {
                    left.extend(found);
                    break;
                };
                algorithm
                    .take_if(|_| changes.iter().any(|it| matches!(it, Change::UseAlgorithm(_))));
            }
        }
        Ok([std::mem::take(&mut self.diagnostics), left].concat())
    }

    /// Applies the first fix that needs no choice and leaves every grammar readable.
    fn fix_one<'d>(&mut self, found: &'d [Diagnostic]) -> Option<&'d [Change]> {
        if self.applied.len() == MAX_FIXES {
            return None;
        }
        found.iter().filter(|it| it.severity != Severity::Note).find_map(|problem| {
            let fix = problem.automatic_fix()?;
            let mut revision = self.revision.clone();
            revision.edit(&fix.edits)?;
            let mut diagnostics = Vec::new();
            let grammars =
                self.file.read_all(revision.text(), self.notation, &mut diagnostics).ok()?;
            let stays_readable =
                grammars.iter().map(Option::is_some).eq(self.grammars.iter().map(Option::is_some));
            if !stays_readable || !self.seen.insert(revision.text().into()) {
                return None;
            }
            (self.revision, self.grammars, self.diagnostics) = (revision, grammars, diagnostics);
            let title = format!("problem {}: {}", self.applied.len() + 1, problem.title);
            self.applied.push(diagnostic::note(title).note(format!("fix: {}", fix.text)));
            Some(&fix.changes[..])
        })
    }
}
