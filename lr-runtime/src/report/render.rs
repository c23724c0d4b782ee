//! Reports drawn by `annotate-snippets`.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Excerpt, Report, Reporter};
use crate::Error;

impl Reporter<'_> {
    /// Draws an error as rustc does, in plain text. It needs the feature `annotate-snippets`.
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
        draw(&self.report(error), Renderer::plain())
    }

    /// The same in colour, for a terminal.
    pub fn render_colored<E: Display>(&mut self, error: &Error<E>) -> String {
        draw(&self.report(error), Renderer::styled())
    }
}

fn draw(Report { path, message, excerpt, label }: &Report, renderer: Renderer) -> String {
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
