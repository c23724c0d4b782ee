//! A message about a file, drawn as rustc draws its own.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::input::Source;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The command fails.
    Error,
    /// Something is probably not as its author meant.
    Warning,
    /// The user should know of a guess that was made.
    Note,
}

/// An error, a warning or a note. Its ranges are bytes of [`Source::text`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The name of its lint, if it has one.
    pub code: Option<&'static str>,
    /// What is the matter, in one line.
    pub title: String,
    /// The main place.
    pub range: Option<Range<usize>>,
    /// Remarks on places, which may include the main one.
    pub labels: Vec<(Range<usize>, String)>,
    /// Paragraphs that explain it and say what to do.
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// A diagnostic with only a title.
    pub fn new(severity: Severity, title: impl Into<String>) -> Self {
        let title = title.into();
        Self { severity, code: None, title, range: None, labels: Vec::new(), notes: Vec::new() }
    }

    /// An error with only a title.
    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, title)
    }

    /// A warning with only a title.
    pub fn warning(title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, title)
    }

    /// Sets the main place.
    #[must_use]
    pub fn at(self, range: Range<usize>) -> Self {
        Self { range: Some(range), ..self }
    }

    /// Adds a remark on a place.
    #[must_use]
    pub fn label(mut self, range: Range<usize>, text: impl Into<String>) -> Self {
        self.labels.push((range, text.into()));
        self
    }

    /// Adds a paragraph.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Whether it makes the command fail.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Draws it in colour, with the lines of the source that it points at.
    pub fn render(&self, source: Option<&Source>) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut title = level.primary_title(&self.title);
        if let Some(code) = self.code {
            title = title.id(code);
        }
        let group = Group::with_title(title)
            .elements(source.and_then(|source| self.snippet(source)))
            .elements(self.notes.iter().map(|note| match note.split_once(": ") {
                Some(("help", text)) => Level::HELP.message(text),
                Some(("fix", text)) => Level::HELP.with_name("fix").message(text),
                Some(("note", text)) => Level::NOTE.message(text),
                _ => Level::NOTE.message(note),
            }));
        Renderer::styled().render(&[group])
    }

    fn snippet<'a>(
        &'a self,
        source: &'a Source,
    ) -> Option<Snippet<'a, annotate_snippets::Annotation<'a>>> {
        let is_main = |range: &Range<usize>| self.range.as_ref() == Some(range);
        let mut annotations = Vec::new();
        if !self.labels.iter().any(|(range, _)| is_main(range)) {
            annotations.extend(self.range.clone().map(|range| AnnotationKind::Primary.span(range)));
        }
        for (range, text) in &self.labels {
            let kind =
                if is_main(range) { AnnotationKind::Primary } else { AnnotationKind::Context };
            annotations.push(kind.span(range.clone()).label(text));
        }
        (!annotations.is_empty())
            .then(|| Snippet::source(&source.text).path(&source.name).annotations(annotations))
    }
}
