//! The tokens that stand for no text: those of `layout`, and those that `insert` makes.

use std::collections::HashMap;

use lr_core::Terminal;
use lr_core::lexer::{self, Trigger};

use super::tokens::Origin;
use super::{Meaning, Scope, Token, TokenValue, reserved};
use crate::ast::{self, Atom};
use crate::diagnostic::{Diagnostic, Diagnostics, Lints, Result, Site, error_at};

/// What messages call the tokens of a layout, unless they have labels.
const LAYOUT_LABELS: [&str; 3] =
    ["the end of the line", "an indented block", "the end of the block"];

impl Scope<'_> {
    /// Declares the names that the statements introduce.
    pub(super) fn declare_line_tokens(&mut self, diagnostics: &mut Diagnostics) {
        let file = self.file;
        if let Some(layout) = &file.layout {
            diagnostics.take(self.needs_built_in_lexer("layout", layout.keyword));
            let tokens = layout.tokens.each_ref().map(|name| {
                diagnostics.take(self.declare_unread(name, Origin::Layout, layout.allowed))
            });
            if let [Some(newline), Some(indent), Some(dedent)] = tokens {
                for (token, label) in [newline, indent, dedent].into_iter().zip(LAYOUT_LABELS) {
                    self.tokens[token.index()].display = label.into();
                }
                let brackets = Vec::new();
                self.context.layout = Some(lexer::Layout { newline, indent, dedent, brackets });
            }
        }
        for ast::Insertion { allowed, keyword, token, .. } in &file.insertions {
            diagnostics.take(self.needs_built_in_lexer("insert", *keyword));
            if matches!(token, Atom::Name(_)) && self.meaning(token).is_none() {
                diagnostics.take(self.declare_unread(token, Origin::Insertion, *allowed));
            }
        }
        self.context.line_ends = file.line_ends.iter().map(|&(end, _)| end).collect();
        if let Some(&(_, span)) = file.line_ends.first()
            && file.insertions.is_empty()
            && !file.maybe_declared.contains("insert")
        {
            let title = "`newline` says where lines end for `insert`, and the grammar has none";
            diagnostics.push(error_at(span, title));
        }
    }

    fn declare_unread(&mut self, name: &Atom, origin: Origin, allowed: Lints) -> Result<Terminal> {
        let (written, span) = (name.written(), name.span());
        if let Some(error) = reserved(&written, span) {
            return Err(error);
        }
        if self.meaning(name).is_some() {
            return Err(error_at(span, format!("the token `{written}` is declared twice"))
                .help("`layout` declares its three tokens, and they have no patterns"));
        }
        let value = if origin == Origin::Layout { TokenValue::Unit } else { TokenValue::Text };
        let token = Token::new(written, value, Site { extent: (span, span), allowed });
        Ok(self.add_token(self.key(name), Token { origin, ..token }))
    }

    /// Finds the tokens that the statements list, once the rules have made tokens of their literals.
    pub(super) fn resolve_lines(&mut self, diagnostics: &mut Diagnostics) {
        let file = self.file;
        if self.has_own_lexer() {
            return;
        }
        let mut sides = HashMap::new();
        for pair in file.layout.iter().flat_map(|layout| &layout.brackets) {
            let [open, close] = [0, 1].map(|side| {
                let token = diagnostics.take(self.read_token(&pair[side], "be a bracket"))??;
                if *sides.entry(token).or_insert(side) != side {
                    let title = format!("`{}` both opens and closes", pair[side].written());
                    let advice = "between quotes, let a mode read the text: line ends count only \
                                  at the bottom of the stack of modes";
                    diagnostics.push(error_at(pair[side].span(), title).help(advice));
                }
                Some(token)
            });
            if let Some(layout) = &mut self.context.layout {
                layout.brackets.extend(open.zip(close));
            }
        }

        let mut known = HashMap::new();
        for insertion in &file.insertions {
            let Some(Some(token)) = diagnostics.take(self.inserted(&insertion.token)) else {
                continue;
            };
            for written in &insertion.triggers {
                let Some(Some(trigger)) = diagnostics.take(self.trigger(written)) else { continue };
                match *known.entry(trigger).or_insert(token) {
                    first if first == token => self.context.insertions.push((trigger, token)),
                    first => {
                        let title = format!(
                            "`{}` is already inserted here",
                            self.tokens[first.index()].name
                        );
                        let error = Diagnostic::error(written.extent(), title);
                        diagnostics.push(error.note("Each item of a list inserts one token."));
                    }
                }
            }
        }
    }

    fn inserted(&self, atom: &Atom) -> Result<Option<Terminal>> {
        let terminal = match self.meaning(atom) {
            Some(Meaning::Token(it)) if self.tokens[it.index()].origin == Origin::Insertion => it,
            // It is reserved, which has been said.
            None if matches!(atom, Atom::Name(_)) => return Ok(None),
            _ if atom.written() == "error" => return Ok(None),
            _ => match self.read_token(atom, "be inserted")? {
                Some(terminal) => terminal,
                None => return Ok(None),
            },
        };
        if self.tokens[terminal.index()].action.is_some() {
            let title = format!("`{}` has an action, so it cannot be inserted", atom.written());
            return Err(error_at(atom.span(), title)
                .note("An inserted token has no text from which to make a value."));
        }
        Ok(Some(terminal))
    }

    fn trigger(&self, written: &ast::Trigger) -> Result<Option<Trigger>> {
        let (atom, trigger): (_, fn(Terminal) -> Trigger) = match written {
            ast::Trigger::BeforeLine(_) => return Ok(Some(Trigger::BeforeLine)),
            ast::Trigger::Before(atom) if atom.written() == "$end" => {
                return Ok(Some(Trigger::Before(Terminal::END)));
            }
            ast::Trigger::After(atom) => (atom, Trigger::After),
            ast::Trigger::Before(atom) => (atom, Trigger::Before),
            ast::Trigger::EndsLine(atom) => (atom, Trigger::EndsLine),
            ast::Trigger::BeginsLine(atom) => (atom, Trigger::BeginsLine),
        };
        Ok(self.read_token(atom, "be listed here")?.map(trigger))
    }
}
