//! Rules that have no type, and whose value is used as if they had one.
//!
//! Such a value is `()`, which a correct program may use too, so this is a warning. It stands
//! beside the compiler's own error, which speaks only of `()`.

use std::collections::HashSet;

use lr_core::check::Lint;
use proc_macro2::TokenTree;

use super::{Meaning, Rule, Scope, TokenValue};
use crate::ast::{self, Alternative, Atom, Form, Name, Symbol};
use crate::diagnostic::{Diagnostic, Diagnostics, Site};
use crate::types::Type;

/// Warns of each such rule: where its value is first used, or else where it plainly makes one.
pub(super) fn check(scope: &Scope, diagnostics: &mut Diagnostics) {
    if scope.file.value_type.is_some() || scope.rules.iter().all(|rule| rule.is_typed) {
        return;
    }
    let top = Finder { scope, parameters: &[] };
    let mut found = Vec::new();
    for rule in &scope.rules {
        for (finder, alternative) in top.alternatives(rule) {
            let uses = finder.uses(alternative, &rule.ty).into_iter();
            found.extend(
                uses.map(|(symbol, used)| (used, Site { extent: symbol.extent, ..rule.site })),
            );
        }
    }
    let makes_value =
        |rule: &&Rule| top.alternatives(rule).any(|(finder, it)| finder.makes_value(it));
    found.extend(
        scope.rules.iter().filter(|it| !it.is_typed).filter(makes_value).map(|it| (it, it.site)),
    );

    let mut reported = HashSet::new();
    for (rule, site) in found.into_iter().filter(|(rule, _)| reported.insert(&rule.name)) {
        let title = format!("`{}` has no type, so its value is `()`", rule.name);
        let head = head(rule, &top.likely_type(rule).unwrap_or_else(|| "Type".into()));
        let warning = Diagnostic::warning(Lint::UntypedRule, site.extent, title)
            .help(format!("types are not inferred, so declare one, as in `{head} -> ..`"));
        diagnostics.warn(site.allowed.union(rule.site.allowed), warning);
    }
}

fn head(rule: &Rule, ty: &str) -> String {
    let parameters: Vec<_> = rule.statements[0].1.parameters.iter().map(|it| &*it.text).collect();
    match &parameters[..] {
        [] => format!("{}: {ty}", rule.name),
        _ => format!("{}<{}>: {ty}", rule.name, parameters.join(", ")),
    }
}

/// Looks at the symbols of one statement.
#[derive(Clone, Copy)]
struct Finder<'s, 'f> {
    scope: &'s Scope<'f>,
    parameters: &'f [Name],
}

impl<'s, 'f> Finder<'s, 'f> {
    /// The untyped rules that an alternative seems to want a value of, given its own type.
    fn uses(self, alternative: &'f Alternative, ty: &Type) -> Vec<(&'f Symbol, &'s Rule<'f>)> {
        let symbols = &alternative.symbols;
        let Some(action) = &alternative.action else {
            if ty.mentions_unit() {
                return Vec::new();
            }
            // Each `()` is dropped, which can be right only if enough other values are left.
            let kept = match Vec::from_iter(symbols.iter().filter(|it| self.has_value(it)))[..] {
                // One value is passed on as it is, so it may be the whole tuple.
                [only] => self.tuple_length(only).unwrap_or(1),
                ref several => several.len(),
            };
            let is_short = kept < ty.tuple_length().unwrap_or(1);
            let mut found: Vec<_> = symbols.iter().flat_map(|it| self.untyped_in(it)).collect();
            found.retain(|(_, rule)| {
                is_short && (symbols.len() == 1 || self.could_have_value(rule))
            });
            return found;
        };
        let read = symbols.iter().enumerate().filter(|(at, _)| action.read.contains(at));
        read.flat_map(|(_, symbol)| {
            // An `Option<()>` or a `Vec<()>` of punctuation is there to be counted.
            let is_plain = self.rule(symbol).is_some();
            let within = self.untyped_in(symbol).into_iter();
            within.filter(move |(_, rule)| is_plain || self.could_have_value(rule))
        })
        .collect()
    }

    /// Whether an alternative's action is plainly not `()`, or only names a symbol that has a
    /// value.
    fn makes_value(self, alternative: &Alternative) -> bool {
        let Some(action) = &alternative.action else { return false };
        let is_name = matches!(&Vec::from_iter(action.code.clone())[..], [TokenTree::Ident(_)]);
        // What a template or a parameter stands for may be `()`.
        let is_valued = |symbol| {
            let is_known =
                self.token(symbol).is_some() || self.rule(symbol).is_some_and(|it| it.arity == 0);
            is_known && self.has_value(symbol)
        };
        action.gives_value
            || (is_name && action.read.iter().any(|&at| is_valued(&alternative.symbols[at])))
    }

    /// The rule that a symbol names, or is an instance of.
    fn rule(self, symbol: &Symbol) -> Option<&'s Rule<'f>> {
        let (Form::Atom(Atom::Name(name)) | Form::Instance(name, _)) = &symbol.form else {
            return None;
        };
        match self.scope.named(&name.text)? {
            Meaning::Rule(rule) if !self.is_parameter(name) => Some(&self.scope.rules[rule]),
            _ => None,
        }
    }

    fn is_parameter(self, name: &Name) -> bool {
        self.parameters.iter().any(|parameter| parameter.text == name.text)
    }

    /// The untyped rules that make up a symbol's value, if nothing else does.
    fn untyped_in(self, symbol: &'f Symbol) -> Vec<(&'f Symbol, &'s Rule<'f>)> {
        match (&symbol.form, self.rule(symbol)) {
            (_, Some(rule)) if !rule.is_typed => vec![(symbol, rule)],
            (Form::Optional(item) | Form::Repetition { item, .. }, _) => self.untyped_in(item),
            (Form::Group(_), _) if !self.has_value(symbol) => {
                symbol.parts().into_iter().flat_map(|part| self.untyped_in(part)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether a symbol is no punctuation.
    fn has_value(self, symbol: &Symbol) -> bool {
        match (&symbol.form, self.rule(symbol)) {
            (_, Some(rule)) => !rule.ty.is_unit(),
            (Form::Atom(Atom::Literal(_)), _) => false,
            (Form::Optional(item) | Form::Repetition { item, .. }, _) => self.has_value(item),
            (Form::Group(choices), _) => choices.iter().any(|choice| match &choice[..] {
                [only]
                    if choices.len() > 1 && matches!(only.form, Form::Atom(Atom::Literal(_))) =>
                {
                    true
                }
                _ => choice.iter().any(|part| self.has_value(part)),
            }),
            _ => !matches!(self.token(symbol), Some(TokenValue::Unit)),
        }
    }

    /// The number of a symbol's values, if it is declared to have a tuple.
    fn tuple_length(self, symbol: &Symbol) -> Option<usize> {
        match (self.rule(symbol), self.token(symbol)) {
            (Some(Rule { ty, .. }), _) | (_, Some(TokenValue::Computed(ty))) => ty.tuple_length(),
            _ => None,
        }
    }

    fn token(self, symbol: &Symbol) -> Option<&'s TokenValue> {
        match &symbol.form {
            Form::Atom(Atom::Name(name)) if self.is_parameter(name) => None,
            Form::Atom(atom) => match self.scope.meaning(atom)? {
                Meaning::Token(terminal) => Some(&self.scope.tokens[terminal.index()].value),
                Meaning::Rule(_) => None,
            },
            _ => None,
        }
    }

    /// Whether a rule is more than punctuation: it has an action, or a symbol with a value.
    fn could_have_value(self, rule: &Rule<'f>) -> bool {
        self.alternatives(rule).any(|(finder, alternative)| {
            alternative.action.is_some()
                || alternative.symbols.iter().any(|it| finder.has_value(it))
        })
    }

    /// The type of the first alternative that only passes on the value of one token or rule.
    fn likely_type(self, rule: &Rule<'f>) -> Option<String> {
        self.alternatives(rule).find_map(|(finder, alternative)| {
            let mut values = alternative.symbols.iter().filter(|it| finder.has_value(it));
            let (Some(only), None, None) = (values.next(), values.next(), &alternative.action)
            else {
                return None;
            };
            match (finder.rule(only), finder.token(only)) {
                (Some(rule), _) if rule.arity == 0 => Some(rule.ty.written()),
                (_, Some(TokenValue::Computed(ty))) => Some(ty.written()),
                (_, Some(TokenValue::Text | TokenValue::Constant(_))) => {
                    Some(Type::text(self.scope.file.unit()).written())
                }
                _ => None,
            }
        })
    }

    fn alternatives(self, rule: &Rule<'f>) -> impl Iterator<Item = (Self, &'f Alternative)> {
        rule.statements.iter().flat_map(move |&(_, ast::Rule { parameters, alternatives, .. })| {
            alternatives.iter().map(move |it| (Self { parameters, ..self }, it))
        })
    }
}
