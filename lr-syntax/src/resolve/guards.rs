//! The tokens that a guard tells from others: `token TypeName = Name if ..;`.

use lr_core::Terminal;

use super::{Scope, TokenValue};
use crate::ast::{self, Action, Atom, Input};
use crate::diagnostic::{Diagnostic, Diagnostics, Result, error_at};
use crate::limit;

/// A guard that the parser asks, and not the lexer.
pub(crate) struct Guard<'f> {
    pub terminal: Terminal,
    /// The token that the built-in lexer reads in its place.
    pub base: Option<Terminal>,
    pub condition: &'f Action,
}

impl<'f> Scope<'f> {
    pub(super) fn declare_guards(&mut self, diagnostics: &mut Diagnostics) {
        for terminal in (0..self.tokens.len()).map(Terminal::new) {
            let Some(&token) = self.tokens[terminal.index()].definitions.first() else { continue };
            let Some(guard) = token.guard() else { continue };
            if self.has_own_lexer() {
                // Any other guard is part of the pattern, and needs no parser.
                let condition = guard.condition.as_ref().ok();
                let condition = condition.filter(|it| it.usage.receiver.is_some());
                self.guards.extend(condition.map(|it| Guard {
                    terminal,
                    base: None,
                    condition: it,
                }));
            } else if let Some(base) = &guard.base {
                diagnostics.take(self.declare_guard(terminal, token, guard, base));
            }
        }
        if let Some(guard) = self.guards.get(limit::GUARDS) {
            let which = if self.has_own_lexer() { "guards that read `self`" } else { "guards" };
            let title = format!("this passes the limit of {} {which}", limit::GUARDS);
            let error = Diagnostic::error(self.tokens[guard.terminal.index()].site.extent, title);
            diagnostics.push(error.help("tell some of the tokens apart in actions"));
        }
    }

    fn declare_guard(
        &mut self,
        terminal: Terminal,
        token: &'f ast::Token,
        guard: &'f ast::Guard,
        base: &Atom,
    ) -> Result<()> {
        let condition = guard.condition.as_ref().map_err(Diagnostic::clone)?;
        if let Some((_, span)) = condition.inputs.iter().find(|it| matches!(it.0, Input::Span(_))) {
            return Err(error_at(span.span(), "a guard has `$text` and `self`, but no `$span`"));
        }
        if token.block.is_some() {
            return Err(error_at(guard.keyword, "a guard holds in every mode")
                .help("move this statement out of the mode's block"));
        }
        token.attributes.refuse_lexical("a token with a guard is read as its base")?;
        if let Atom::Literal(literal) = base {
            if literal.raw {
                return Err(error_at(literal.span, "a guard goes after a token, not a pattern")
                    .help(
                        "declare `token Name = r\"..\";`, and then `token Special = Name if ..;`",
                    ));
            } else if self.meaning(base).is_none() {
                self.declare_by_use(base, token.attributes.allowed);
            }
        }
        let found = self.read_token(base, "be the base of a guard").map_err(|error| {
            match (self.meaning(base), error.notes.is_empty()) {
                (None, true) => {
                    error.help("to match the tokens of your own lexer, declare `type Token`")
                }
                _ => error,
            }
        });
        let Some(base) = found? else { return Ok(()) };

        let from = &self.tokens[base.index()];
        let (value, action) = match token.has_value() {
            true => (self.token_value(token, TokenValue::Text)?, token.action.as_ref()),
            false => (from.value.clone(), from.action),
        };
        let literal = from.literal.clone();
        let guarded = &mut self.tokens[terminal.index()];
        (guarded.value, guarded.action, guarded.literal) = (value, action, literal);
        self.context.guarded.push((terminal, base));
        self.guards.push(Guard { terminal, base: Some(base), condition });
        Ok(())
    }
}
