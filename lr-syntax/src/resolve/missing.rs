//! The values of tokens that a repair inserts: `#[missing(0)] token Number: i64 = ..;`.

use proc_macro2::Span;

use super::{Scope, TokenValue};
use crate::ast::{self, Action};
use crate::diagnostic::{Diagnostics, Result, error_at};

impl<'f> Scope<'f> {
    /// Comes after the guards, since a token may have its action from its base.
    pub(super) fn declare_missing_values(&mut self, diagnostics: &mut Diagnostics) {
        for index in 0..self.tokens.len() {
            for statement in self.tokens[index].statements.clone() {
                if let Some((value, span)) = &statement.attributes.missing {
                    diagnostics.take(self.declare_missing_value(index, value, *span));
                }
            }
        }
        for &(guarded, base) in &self.context.guarded {
            let inherited = self.tokens[base.index()].missing;
            let token = &mut self.tokens[guarded.index()];
            if !token.definitions.iter().any(|it| it.has_value()) {
                token.missing = token.missing.or(inherited);
            }
        }
    }

    fn declare_missing_value(&mut self, index: usize, value: &'f Action, span: Span) -> Result<()> {
        let token = &mut self.tokens[index];
        let name = &token.name;
        // A mistake in such a statement may have lost its action, and has been reported.
        let is_suspect = |it: &&ast::Token| it.has_value() || it.pattern.is_none();
        let has_one_value = matches!(token.value, TokenValue::Unit | TokenValue::Constant(_));
        if has_one_value && !token.definitions.iter().any(is_suspect) {
            let title = format!("`{name}` always has the same value, so it takes no `#[missing]`");
            return Err(error_at(span, title).help("leave it out: a repair can insert it as it is"));
        }
        match token.missing.replace(value) {
            Some(_) => Err(error_at(span, format!("`{name}` has two values for `#[missing]`"))
                .help("it is one token in all modes, so give the value only once")),
            None => Ok(()),
        }
    }
}
