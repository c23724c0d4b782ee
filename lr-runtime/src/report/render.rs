//! Reports drawn by `annotate-snippets`.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Excerpt, MAX_MESSAGE, Report, Reporter};
use crate::error::quote::shortened;
use crate::{Error, Span};

impl Reporter<'_> {
    /// Draws an error as rustc does. It needs the feature `annotate-snippets`.
    ///
    /// ```
    /// # use rightmost::{Reporter, grammar};
    /// grammar! {
    ///     List -> "[" "x" ** "," "]";
    /// }
    ///
    /// let text = "[x, x x]";
    /// let errors = Grammar.parser().check(text);
    /// assert_eq!(Reporter::new("list.txt", text).render(&errors[0]), r#"error: expected "," or "]", found "x"
    ///  --> list.txt:1:7
    ///   |
    /// 1 | [x, x x]
    ///   |       ^ help: insert ",""#);
    /// ```
    pub fn render<E: Display>(&mut self, error: &Error<E>) -> String {
        draw(&self.report(error), self.is_colored)
    }

    /// Draws a message of your own in the same way, such as one from a later pass over the text.
    pub fn render_at(&mut self, span: Span, message: impl Display) -> String {
        let message = shortened(&message.to_string(), MAX_MESSAGE);
        draw(&self.report_at(span, &message), self.is_colored)
    }

    /// The same reporter, drawing in a terminal's colours or not. At first it does not.
    #[must_use]
    pub fn colored(self, is_colored: bool) -> Self {
        Self { is_colored, ..self }
    }
}

fn draw(Report { path, message, excerpt, label }: &Report, is_colored: bool) -> String {
    let renderer = if is_colored { Renderer::styled() } else { Renderer::plain() };
    let Excerpt { line, marked, location } = excerpt;
    let mark = AnnotationKind::Primary.span(marked.clone()).label(label.as_deref());
    let snippet = Snippet::source(line).path(path).line_start(location.line).annotation(mark);
    let drawn = renderer.render(&[Level::ERROR.primary_title(message).element(snippet)]);

    // The renderer counts the column within the excerpt, which may be cut short or hold escapes.
    let origin = |column| format!("{path}:{}:{column}", location.line);
    let (title, rest) = drawn.split_at(drawn.find('\n').unwrap_or(0));
    let counted = line[..marked.start].chars().count() + 1;
    [title, &rest.replacen(&origin(counted), &origin(location.column), 1)].concat()
}
