//! From resolved statements to the [`Model`]: a plain grammar, and how each value is made.
//!
//! 1. [`instantiate`] substitutes templates and gives each symbol its type.
//! 2. [`Liveness`] finds the values that are read.
//! 3. [`Speller`] spells out the choices of each alternative as productions.
//! 4. [`model`] gives each type that is kept a stack, and puts the grammar together.

mod action;
mod context;
mod draft;
mod frame;
mod instances;
mod instantiate;
mod liveness;
mod runaway;
mod spell;
mod sugar;
mod term;

use std::collections::HashMap;

use lr_core::{Grammar, GrammarBuilder, Origin, Role, Terminal};
use proc_macro2::TokenStream;

use instances::{Alternative, Instances};
pub(crate) use instantiate::instantiate;
use liveness::Liveness;
use spell::{Speller, Spelling};
use term::Shape;

use crate::ast::Input;
use crate::diagnostic::{Diagnostic, Extent, Result, Site};
use crate::limit;
use crate::locate::{ProductionSite, Sites};
use crate::model::{Model, Production, Rule, StackId, Token, TokenAction};
use crate::resolve::{self, Scope, TokenValue};
use crate::types::Type;

/// The model of a grammar in which the earlier passes found no error.
pub(crate) fn model(scope: &Scope, mut instances: Instances) -> Result<Model> {
    let live = Liveness::of(&instances);
    let Instances { rules, actions, span_type, alternatives, .. } = &mut instances;
    let mut speller = Speller { scope, span_type, rules, actions, size: 0 };
    let spellings = alternatives
        .iter()
        .map(|alternative| speller.spell(alternative, live.rules[alternative.rule.index()]))
        .collect::<Result<Vec<_>>>()?;
    let grammar = grammar(scope, &instances, &spellings);
    let sites = sites(scope, &instances, &spellings);

    let mut stacks = Stacks::default();
    let tokens = (scope.tokens.iter().zip(&instances.token_types).zip(live.tokens))
        .map(|((resolved, ty), is_read)| token(scope, resolved, ty, is_read, &mut stacks))
        .collect();
    // The fragments come after the rules that liveness knows, and hold only what is read.
    let rules =
        (instances.rules.into_iter().zip(live.rules.into_iter().chain(std::iter::repeat(true))))
            .map(|(rule, is_read)| Rule {
                label: rule.label,
                ty: rule.ty.tokens().clone(),
                stack: stacks.of(&rule.ty, is_read),
            })
            .collect();
    let productions = (spellings.into_iter().flatten().zip(&sites.productions))
        .map(|(spelling, site)| Production {
            span: site.alternative.extent.0,
            symbols: site.symbols.iter().map(|extent| extent.0).collect(),
            value: spelling.value,
        })
        .collect();
    Ok(Model {
        grammar,
        lexer: (!scope.has_own_lexer()).then(|| scope.lexer.clone()),
        scanners: scope.scanners.clone(),
        stacks: stacks.types,
        tokens,
        rules,
        productions,
        actions: instances.actions,
        explanations: instances.explanations,
        sites,
    })
}

#[derive(Default)]
struct Stacks {
    ids: HashMap<String, StackId>,
    types: Vec<TokenStream>,
}

impl Stacks {
    /// The stack for a symbol's values, if they are kept and are not `()`.
    fn of(&mut self, ty: &Type, is_kept: bool) -> Option<StackId> {
        (is_kept && !ty.is_unit()).then(|| {
            *self.ids.entry(ty.key().into()).or_insert_with(|| {
                self.types.push(ty.tokens().clone());
                self.types.len() - 1
            })
        })
    }
}

fn token(
    scope: &Scope,
    token: &resolve::Token,
    ty: &Type,
    is_read: bool,
    stacks: &mut Stacks,
) -> Token {
    let is_kept = match token.value {
        TokenValue::Unit | TokenValue::Constant(_) => false,
        TokenValue::Text | TokenValue::Skipped => is_read,
        TokenValue::Computed(_) => true,
    };
    let label = token.declaration.and_then(|it| it.attributes.label.as_ref());
    let pattern =
        token.declaration.and_then(|it| it.pattern.as_ref()).filter(|_| scope.has_own_lexer());
    let action = token.declaration.and_then(|it| it.action.as_ref()).map(|written| {
        let name = |is_wanted: fn(Input) -> bool| {
            written.inputs.iter().find(|(input, _)| is_wanted(*input)).map(|(_, name)| name.clone())
        };
        TokenAction {
            text: name(|input| matches!(input, Input::Value(_))),
            span: name(|input| matches!(input, Input::Span(_))),
            code: action::code(written, ty),
        }
    });
    Token {
        display: label.map_or_else(|| token.name.to_string(), |label| label.value.clone()),
        stack: stacks.of(ty, is_kept),
        pattern: pattern.map(|pattern| pattern.rust.clone()),
        action,
    }
}

/// `spellings` goes by alternative.
fn grammar(scope: &Scope, instances: &Instances, spellings: &[Vec<Spelling>]) -> Grammar {
    let mut builder = GrammarBuilder::new();
    for (index, token) in scope.tokens.iter().enumerate() {
        let terminal = match token.value {
            _ if index == Terminal::END.index() => Terminal::END,
            TokenValue::Skipped => builder.error_terminal(),
            _ => builder.terminal(&*token.name),
        };
        if let Some(level) = token.level() {
            builder.set_terminal_precedence(terminal, level);
        }
    }
    for rule in &instances.rules {
        builder.nonterminal_as(&*rule.name, rule.role);
    }
    for (index, (alternative, spellings)) in
        instances.alternatives.iter().zip(spellings).enumerate()
    {
        let origin = written(alternative, &instances.rules[alternative.rule.index()])
            .map(|written| Origin { alternative: index as u32, written: written.into() });
        for spelling in spellings {
            let id = builder
                .production(spelling.rule, spelling.symbols.iter().map(|&(symbol, _)| symbol));
            if let Some(level) = spelling.precedence {
                builder.set_production_precedence(id, level);
            }
            if let Some(origin) = &origin {
                builder.set_origin(id, origin.clone());
            }
        }
    }
    builder.build_with_entries(&instances.entries)
}

/// An alternative as it is written, if its productions read otherwise.
fn written(alternative: &Alternative, rule: &instances::Rule) -> Option<String> {
    let terms = &alternative.sequence.terms;
    if rule.role == Role::Repetition {
        return Some(rule.name.to_string());
    }
    let has_choice = terms.iter().any(|term| matches!(term.shape, Shape::Choice(_)));
    has_choice.then(|| format!("{} -> {}", rule.name, term::written(terms)))
}

fn sites(scope: &Scope, instances: &Instances, spellings: &[Vec<Spelling>]) -> Sites {
    let file = scope.file;
    let extent = match &file.item {
        Some(item) => (item.ident.span(), item.ident.span()),
        None => instances.rules[instances.entries[0].index()].site.extent,
    };
    let productions =
        instances.alternatives.iter().zip(spellings).flat_map(|(alternative, spellings)| {
            spellings.iter().map(|spelling| ProductionSite {
                alternative: alternative.site,
                symbols: spelling.symbols.iter().map(|&(_, extent)| extent).collect(),
                precedence: alternative.precedence,
            })
        });
    Sites {
        grammar: Site { extent, allowed: file.allowed },
        algorithm: file.algorithm,
        expected_conflicts: file.expected_conflicts,
        tokens: scope
            .tokens
            .iter()
            .map(|token| (token.site, token.precedence.map(|(_, site)| site)))
            .collect(),
        patterns: scope.patterns.clone(),
        rules: instances.rules.iter().map(|rule| rule.site).collect(),
        productions: productions.collect(),
    }
}

fn too_many_symbols(extent: Extent) -> Diagnostic {
    let title = format!(
        "spelled out, the grammar passes the limit of {} symbols here",
        limit::GRAMMAR_SIZE
    );
    Diagnostic::error(extent, title)
}
