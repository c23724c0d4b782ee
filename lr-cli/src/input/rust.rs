//! Rust source: every call of `grammar!` in it, read by the macro's own front end.

use std::ops::Range;

use lr_core::check::{Dialect, Finding, Options, Severity, check};
use lr_core::{Grammar, lexer};
use lr_syntax::model::Model;
use proc_macro2::{Span, TokenStream, TokenTree};

use super::{Checked, Loaded, Locate};
use crate::diagnostic::{self, Diagnostic};

/// One call of the macro.
pub struct Call {
    /// The name of its struct.
    pub name: String,
    /// The line on which it begins.
    pub line: usize,
    /// Its grammar, unless `diagnostics` holds an error.
    pub loaded: Option<Loaded>,
    /// What the macro would say of its syntax.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads every call, in order. If it finds none, it adds an error to `diagnostics`.
pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Vec<Call> {
    let tokens = match text.parse::<TokenStream>() {
        Ok(tokens) => tokens,
        Err(error) => {
            let start = error.span().byte_range().start;
            let error = diagnostic::error(start..start, "this is not made of Rust's tokens")
                .note("a bracket, a quote or a comment may be left open");
            diagnostics.push(error);
            return Vec::new();
        }
    };
    let calls: Vec<_> = bodies(tokens, diagnostics).into_iter().map(call).collect();
    if calls.is_empty() {
        diagnostics.push(Diagnostic::error(None, "the file holds no `grammar!` to read"));
    }
    calls
}

/// The macro's name and its argument for each call, at any depth.
fn bodies(tokens: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Vec<(Span, TokenStream)> {
    let is_bang = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == '!');
    let mut bodies = Vec::new();
    // The open groups: the tokens to come, those seen, and whether a `macro_rules!` is around.
    let mut open = vec![(tokens.into_iter(), Vec::new(), false)];
    while let Some((tokens, seen, in_macro)) = open.last_mut() {
        let group = match tokens.next() {
            Some(TokenTree::Group(group)) => group,
            Some(token) => {
                seen.push(token);
                continue;
            }
            None => {
                open.pop();
                continue;
            }
        };
        match &std::mem::take(seen)[..] {
            [.., TokenTree::Ident(name), bang] if name == "grammar" && is_bang(bang) => {
                if *in_macro && has_metavariables(group.stream()) {
                    let title = "this grammar depends on a macro's arguments, and was skipped";
                    diagnostics.push(diagnostic::warning(name.span().byte_range(), title));
                } else {
                    bodies.push((name.span(), group.stream()));
                }
            }
            before => {
                let defines =
                    matches!(before, [.., TokenTree::Ident(it), _, _] if it == "macro_rules");
                let in_macro = *in_macro || defines;
                open.push((group.stream().into_iter(), Vec::new(), in_macro));
            }
        }
    }
    bodies
}

/// Whether some `$` is not the grammar language's own.
fn has_metavariables(body: TokenStream) -> bool {
    let mut pending = vec![body];
    while let Some(stream) = pending.pop() {
        let mut after_dollar = false;
        for token in stream {
            match &token {
                TokenTree::Ident(name) if ["end", "span", "text"].iter().any(|it| name == it) => {}
                TokenTree::Ident(_) | TokenTree::Group(_) if after_dollar => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            after_dollar = matches!(token, TokenTree::Punct(it) if it.as_char() == '$');
        }
    }
    false
}

fn call((site, body): (Span, TokenStream)) -> Call {
    let source = lr_syntax::read(body);
    let name = source.header.item.ident.to_string();
    let loaded = source.model.map(|model| {
        let (lexer, options) = (model.lexer.clone(), model.options());
        let mut loaded = Loaded::new(model.grammar.clone(), Dialect::Macro, Spans { model, site });
        (loaded.name, loaded.lexer, loaded.options) = (Some(name.clone()), lexer, options);
        loaded
    });
    let diagnostics = source.diagnostics.into_iter().map(|it| convert(it, site)).collect();
    Call { name, line: site.start().line, loaded, diagnostics }
}

struct Spans {
    model: Model,
    /// The macro's name, which stands for what the user did not write.
    site: Span,
}

impl Locate for Spans {
    fn locate(&self, _: &Grammar, finding: &Finding) -> Option<Diagnostic> {
        Some(convert(self.model.locate(finding)?, self.site))
    }

    fn check(&self, grammar: &Grammar, lexer: Option<&lexer::Spec>, options: &Options) -> Checked {
        let report = check(grammar, lexer, options);
        let located = report.findings.iter().filter_map(|finding| self.locate(grammar, finding));
        let table = report.table.as_ref().filter(|_| !report.has_errors());
        let errors = table.and_then(|table| self.model.explain(table).err()).into_iter().flatten();
        let diagnostics = located.chain(errors.map(|error| convert(error, self.site))).collect();
        Checked { report, diagnostics }
    }
}

fn convert(diagnostic: lr_syntax::Diagnostic, site: Span) -> Diagnostic {
    let range = |(first, last): (Span, Span)| -> Range<usize> {
        let (first, last) = (first.byte_range(), last.byte_range());
        if first.end == 0 { site.byte_range() } else { first.start..last.end.max(first.end) }
    };
    let severity = if diagnostic.lint.is_some() { Severity::Warning } else { Severity::Error };
    let mut converted = Diagnostic::new(severity, Some(range(diagnostic.span)), diagnostic.title);
    (converted.lint, converted.notes) = (diagnostic.lint, diagnostic.notes);
    let labels = diagnostic.labels.into_iter();
    labels.fold(converted, |it, (span, text)| it.label(Some(range(span)), text))
}
