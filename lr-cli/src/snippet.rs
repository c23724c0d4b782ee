//! Drawing a diagnostic as rustc draws its own.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use lr_core::check::Severity;

use crate::diagnostic::Diagnostic;
use crate::input::Source;

/// Draws a diagnostic in colour, with the lines of the source that it points at.
pub fn render(diagnostic: &Diagnostic, source: Option<&Source>) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut title = level.primary_title(&diagnostic.title);
    if let Some(lint) = diagnostic.lint {
        title = title.id(lint.name());
    }
    let unplaced = diagnostic.labels.iter().filter(|label| label.place.is_none());
    let notes = unplaced.map(|label| &label.text).chain(&diagnostic.notes);
    let group = Group::with_title(title)
        .elements(source.and_then(|source| snippet(diagnostic, source)))
        .elements(notes.map(|note| match note.split_once(": ") {
            Some(("help", text)) => Level::HELP.message(text),
            Some(("fix", text)) => Level::HELP.with_name("fix").message(text),
            Some(("note", text)) => Level::NOTE.message(text),
            _ => Level::NOTE.message(note),
        }));
    Renderer::styled().render(&[group])
}

fn snippet<'a>(
    diagnostic: &'a Diagnostic,
    source: &'a Source,
) -> Option<Snippet<'a, Annotation<'a>>> {
    let main = &diagnostic.place;
    let mut annotations = Vec::new();
    if diagnostic.labels.iter().all(|label| label.place != *main) {
        annotations.extend(main.clone().map(|range| AnnotationKind::Primary.span(range)));
    }
    for label in &diagnostic.labels {
        let kind =
            if label.place == *main { AnnotationKind::Primary } else { AnnotationKind::Context };
        annotations.extend(label.place.clone().map(|range| kind.span(range).label(&label.text)));
    }
    (!annotations.is_empty())
        .then(|| Snippet::source(&source.text).path(&source.name).annotations(annotations))
}
