//! Errors as diagnostics of `miette`.

use alloc::boxed::Box;
use core::fmt::{self, Debug, Display};
use core::iter;

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents,
};

use super::{Excerpt, Report, Reporter};
use crate::{Error, Span};

/// The error's span is its label, and its repair its help. `miette` prints the source that it is
/// given as it is, so for input that you do not trust use [`Reporter::diagnostic`].
impl<E: Debug + Display> Diagnostic for Error<E> {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.repair()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        only_label(self.span(), "here")
    }
}

impl Reporter<'_> {
    /// An error together with its line of source. It needs the feature `miette`.
    ///
    /// ```
    /// # use rightmost::{Reporter, grammar};
    /// grammar! {
    ///     List -> "[" "x" ** "," "]";
    /// }
    ///
    /// fn read(path: &str, text: &str) -> miette::Result<()> {
    ///     Grammar.parse(text).map_err(|error| Reporter::new(path, text).diagnostic(&error))
    /// }
    ///
    /// let report = read("list.txt", "[x x]").unwrap_err();
    /// assert_eq!(report.to_string(), r#"expected "," or "]", found "x""#);
    /// ```
    pub fn diagnostic<E: Display>(&mut self, error: &Error<E>) -> miette::Report {
        let mut report = self.report(error);
        // miette draws no label past the last character, which is where the input ends.
        report.excerpt.line.push(' ');
        miette::Report::new(report)
    }
}

fn only_label(span: Span, text: &str) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    let label = LabeledSpan::new_primary_with_span(Some(text.into()), span.range());
    Some(Box::new(iter::once(label)))
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Report {}

impl Diagnostic for Report {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        only_label(self.excerpt.marked.clone().into(), self.label.as_deref().unwrap_or("here"))
    }
}

/// The source is the excerpt alone, with the line and column that it has in the whole text.
impl SourceCode for Report {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let Excerpt { line, location, .. } = &self.excerpt;
        Ok(Box::new(MietteSpanContents::new_named(
            self.path.clone(),
            line.as_bytes(),
            (0..line.len()).into(),
            location.line - 1,
            location.column - 1,
            1,
        )))
    }
}
