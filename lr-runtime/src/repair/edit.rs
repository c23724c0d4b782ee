//! A repair as the user sees it.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::{Change, Fix};
use crate::Span;
use crate::error::quotable;
use crate::grammar::Language;
use crate::input::{Cell, Tape};

/// The edits that get the parser past a syntax error.
///
/// It shows itself as advice, such as `insert ")"` or `replace "," with ";"`. It is the least change
/// that fits the grammar, which need not be what the author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    edits: Vec<Edit>,
    advice: String,
}

/// One step of a [`Repair`]. Offsets are those of the input as it is, before any edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// A token is missing.
    Insert {
        /// Its name, as in [`Error::expected`](crate::Error::expected).
        token: &'static str,
        /// The end of the token that it follows.
        offset: usize,
    },
    /// A token, or input that is none, must go.
    Delete {
        /// Where it is.
        span: Span,
    },
}

/// Edits with no token between them, by the names of their tokens.
#[derive(Default)]
struct Run {
    inserted: Vec<&'static str>,
    deleted: Vec<String>,
    /// The token that it starts at, unless that is the error's own.
    before: Option<String>,
}

impl Repair {
    /// The repair of the error at a position.
    pub(super) fn new(
        language: &Language,
        tape: &mut Tape<'_>,
        mut position: usize,
        fixes: &[Fix],
    ) -> Self {
        let (mut edits, mut runs) = (Vec::new(), vec![Run::default()]);
        for fix in fixes {
            if fix.position != position {
                position = fix.position;
                let ahead = tape.read(position, &mut |_| true);
                runs.push(Run { before: Some(name(language, tape, ahead)), ..Run::default() });
            }
            let last = runs.len() - 1;
            match fix.change {
                Change::Insert(terminal) => {
                    let token = language.token_names[terminal];
                    edits.push(Edit::Insert { token, offset: tape.offset(position) });
                    runs[last].inserted.push(token);
                }
                Change::Delete(cell) => {
                    edits.push(Edit::Delete { span: cell.span });
                    runs[last].deleted.push(name(language, tape, cell));
                    position = cell.next;
                }
                Change::Abandon(_) => {}
            }
        }
        let advice: Vec<_> = runs.iter().filter_map(Run::advice).collect();
        Self { edits, advice: advice.join(", then ") }
    }

    /// The edits, in the order of the input.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl Run {
    fn advice(&self) -> Option<String> {
        /// More tokens than this are counted, not quoted.
        const MAX_LISTED: usize = 5;

        let inserted = self.inserted.join(" ");
        let deleted = match self.deleted.len() {
            0..=MAX_LISTED => self.deleted.join(" "),
            count => format!("{} and the {} tokens after it", self.deleted[0], count - 1),
        };
        Some(match (self.inserted.is_empty(), self.deleted.is_empty(), &self.before) {
            (true, true, _) => return None,
            (true, false, _) => format!("delete {deleted}"),
            (false, false, _) => format!("replace {deleted} with {inserted}"),
            (false, true, None) => format!("insert {inserted}"),
            (false, true, Some(before)) => format!("insert {inserted} before {before}"),
        })
    }
}

/// A token's text in quotes, or else its name.
fn name(language: &Language, tape: &Tape<'_>, cell: Cell) -> String {
    match tape.text().and_then(|text| text.get(cell.span.range())) {
        Some(text) if !text.is_empty() => format!("{:?}", quotable(text)),
        _ => language.token_name(cell.terminal).into(),
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.advice)
    }
}
