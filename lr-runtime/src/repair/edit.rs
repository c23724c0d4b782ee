//! A repair as the user sees it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::{Change, Fix};
use crate::Span;
use crate::error::quotable;
use crate::grammar::Language;
use crate::input::{Cell, Tape};

/// More deleted tokens than this are counted, not quoted.
const MAX_LISTED: usize = 5;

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

impl Repair {
    /// The repair of the error at a position.
    pub(super) fn new(
        language: &Language,
        tape: &mut Tape<'_>,
        error: usize,
        fixes: &[Fix],
    ) -> Self {
        let (mut edits, mut advice) = (Vec::new(), Vec::new());
        // Fixes with no token between them are worded as one.
        for run in fixes.chunk_by(|earlier, later| earlier.end() == later.position) {
            let (mut inserted, mut deleted) = (Vec::new(), Vec::new());
            for fix in run {
                match fix.change {
                    Change::Insert(terminal) => {
                        let token = language.token_names[terminal];
                        edits.push(Edit::Insert { token, offset: tape.offset(fix.position) });
                        inserted.push(token);
                    }
                    Change::Delete(cell) => {
                        edits.push(Edit::Delete { span: cell.span });
                        deleted.push(name(language, tape, cell));
                    }
                    Change::Abandon(_) => {}
                }
            }
            let mut words = word(&inserted, &deleted);
            if run[0].position != error {
                let next = tape.read(run[run.len() - 1].end(), &mut |_| true);
                words += &format!(" before {}", name(language, tape, next));
            }
            advice.push(words);
        }
        Self { edits, advice: advice.join(", then ") }
    }

    /// The edits, in the order of the input. The first may lie a few tokens before the error.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl Fix {
    /// The position after it.
    fn end(&self) -> usize {
        match self.change {
            Change::Delete(cell) => cell.next,
            Change::Insert(_) | Change::Abandon(_) => self.position,
        }
    }
}

fn word(inserted: &[&str], deleted: &[String]) -> String {
    let inserted = inserted.join(" ");
    let deleted = match deleted.len() {
        0 => return format!("insert {inserted}"),
        1..=MAX_LISTED => deleted.join(" "),
        count => format!("{} and the {} tokens after it", deleted[0], count - 1),
    };
    if inserted.is_empty() {
        format!("delete {deleted}")
    } else {
        format!("replace {deleted} with {inserted}")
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
