//! Findings that are placed in a file.

use std::ops::Range;

use lr_core::check::{Finding, Severity};

/// An error, a warning or a note. Its places are bytes of a source's text, where it has any.
pub type Diagnostic = Finding<Option<Range<usize>>>;

pub(crate) fn error(range: Range<usize>, title: impl Into<String>) -> Diagnostic {
    Finding::error(Some(range), title)
}

/// A warning that belongs to no lint.
pub(crate) fn warning(range: Range<usize>, title: impl Into<String>) -> Diagnostic {
    Finding::new(Severity::Warning, Some(range), title)
}

/// A note that points at nothing.
pub(crate) fn note(title: impl Into<String>) -> Diagnostic {
    Finding::new(Severity::Note, None, title)
}
