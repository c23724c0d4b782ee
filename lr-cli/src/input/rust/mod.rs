//! Rust source: every call of `grammar!` in it, read by the macro's own front end.

mod layout;

use std::ops::Range;
use std::rc::Rc;

use lr_core::check::{Dialect, Finding, Options};
use lr_core::{Grammar, lexer};
use lr_syntax::Outcome;
use lr_syntax::model::Model;
use proc_macro2::{Span, TokenStream, TokenTree};

use super::{Checked, Loaded, Locate};
use crate::diagnostic::{self, Diagnostic};

/// The names that follow a `$` in the grammar language.
const OWN_WORDS: [&str; 4] = ["end", "newline", "span", "text"];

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
                .note("a bracket, a quote or a comment may be left open")
                .note("single quotes hold only one character");
            diagnostics.push(error);
            return Vec::new();
        }
    };
    let text = Rc::<str>::from(text);
    let calls: Vec<_> = (bodies(tokens, diagnostics).into_iter())
        .map(|(site, body)| call(Origin { text: text.clone(), site }, body))
        .collect();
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
                TokenTree::Ident(name) if OWN_WORDS.iter().any(|it| name == it) => {}
                TokenTree::Ident(_) | TokenTree::Group(_) if after_dollar => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            after_dollar = matches!(token, TokenTree::Punct(it) if it.as_char() == '$');
        }
    }
    false
}

fn call(origin: Origin, body: TokenStream) -> Call {
    let source = lr_syntax::read(body);
    let (name, line) = (source.header.item.ident.to_string(), origin.site.start().line);
    let diagnostics = source.diagnostics.into_iter().map(|it| origin.place(it)).collect();
    let loaded = source.model.map(|model| {
        let (lexer, context, options) =
            (model.lexer.clone(), model.context.clone(), model.options());
        let labels = (model.grammar.terminals().zip(&model.tokens).skip(1))
            .filter(|&(terminal, token)| token.display != model.grammar.name(terminal))
            .map(|(terminal, token)| (terminal, token.display.clone()))
            .collect();
        let mut loaded =
            Loaded::new(model.grammar.clone(), Dialect::Macro, Spans { model, origin });
        (loaded.name, loaded.options) = (Some(name.clone()), options);
        (loaded.lexer, loaded.context, loaded.labels) = (lexer, context, labels);
        loaded
    });
    Call { name, line, loaded, diagnostics }
}

struct Spans {
    model: Model,
    origin: Origin,
}

impl Locate for Spans {
    fn locate(&self, _: &Grammar, finding: &Finding) -> Option<Diagnostic> {
        Some(self.origin.place(self.model.locate(finding)?))
    }

    fn check(&self, _: &Grammar, _: Option<&lexer::Spec>, options: &Options) -> Checked {
        let Outcome { report, diagnostics, .. } = self.model.check(options);
        let diagnostics = diagnostics.into_iter().map(|it| self.origin.place(it)).collect();
        Checked { report, diagnostics }
    }
}

/// Where a call of the macro is.
struct Origin {
    /// The whole file.
    text: Rc<str>,
    /// The macro's name, which stands for what the user did not write.
    site: Span,
}

impl Origin {
    /// The diagnostic with bytes of the file in place of spans.
    fn place(&self, diagnostic: lr_syntax::Diagnostic) -> Diagnostic {
        let mut placed = diagnostic.map_places(|extent| self.range(extent));
        for fix in &mut placed.fixes {
            fix.edits = layout::fit(&self.text, std::mem::take(&mut fix.edits));
        }
        placed.map_places(Some)
    }

    fn range(&self, (first, last): (Span, Span)) -> Range<usize> {
        let (first, last) = (first.byte_range(), last.byte_range());
        if first.end == 0 { self.site.byte_range() } else { first.start..last.end.max(first.end) }
    }
}
