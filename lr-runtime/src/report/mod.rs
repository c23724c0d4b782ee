//! Showing errors with the line of source that they are on.

#[cfg(feature = "miette")]
mod diagnostic;
mod excerpt;
#[cfg(feature = "annotate-snippets")]
mod render;

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

use excerpt::{Excerpt, printable};

use crate::error::Cause;
use crate::error::Locator;
use crate::error::quote::shortened;
use crate::text::Text;
use crate::{Error, ErrorKind, Span};

/// How many characters of a message of the user's are shown. It may quote a token of any length.
const MAX_MESSAGE: usize = 1000;

/// Shows the errors of one text, each with its line of source.
///
/// The feature `annotate-snippets` gives it `render`, and the feature `miette` gives it
/// `diagnostic`. Either way control characters are escaped and a long line is cut down, so any input
/// is safe to show on a terminal. Given in order, all of a text's errors take one pass over it.
///
/// With the user's lexer, the spans of its tokens must be byte offsets into the text.
#[derive(Clone, Debug)]
pub struct Reporter<'a> {
    path: &'a str,
    text: Text<'a>,
    locator: Locator<'a>,
    #[cfg(feature = "annotate-snippets")]
    is_colored: bool,
}

/// All that is shown of an error.
#[derive(Debug)]
struct Report {
    path: String,
    message: String,
    excerpt: Excerpt,
    /// What stands beside the underline.
    label: Option<String>,
}

impl<'a> Reporter<'a> {
    /// A reporter for a text, which it calls by `path`.
    pub fn new(path: &'a str, text: &'a str) -> Self {
        Self::of(path, Text::Str(text))
    }

    /// The same for bytes. Those that are not UTF-8 are shown by escapes, and columns count bytes.
    pub fn for_bytes(path: &'a str, bytes: &'a [u8]) -> Self {
        Self::of(path, Text::Bytes(bytes))
    }

    fn of(path: &'a str, text: Text<'a>) -> Self {
        Self {
            path,
            text,
            locator: Locator::new(text),
            #[cfg(feature = "annotate-snippets")]
            is_colored: false,
        }
    }

    fn report<E: Display>(&mut self, error: &Error<E>) -> Report {
        let mut message = error.message().to_string();
        if error.kind() == ErrorKind::Action {
            message = shortened(&message, MAX_MESSAGE);
        }
        // The grammar's author knows better than a repair, which may well say otherwise.
        let repair = error.repair().filter(|_| error.problem().explanation.is_none());
        // The mark is then on what entered the mode, far from the edit.
        let place = if error.problem().cause == Cause::EndInMode { "further on, " } else { "" };
        let label = repair.map(|repair| printable(&format!("help: {place}{repair}")));
        Report { label, ..self.report_at(error.span(), &message) }
    }

    fn report_at(&mut self, span: Span, message: &str) -> Report {
        Report {
            path: printable(self.path),
            message: printable(message),
            excerpt: Excerpt::new(self.text, span, self.locator.locate(span.start)),
            label: None,
        }
    }
}
