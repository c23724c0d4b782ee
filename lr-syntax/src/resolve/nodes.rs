//! The names that a grammar gives to the nodes of its trees: `#[node]`s, named `skip`s and bindings.

use std::collections::HashMap;

use lr_core::pack::Outline;

use super::{Meaning, Scope};
use crate::ast::{Binding, Name};
use crate::diagnostic::{Diagnostic, Diagnostics, Result, closest, did_you_mean, error_at};

/// The names that no type or variant in the module of `#![tree(..)]` can have, and why.
pub(crate) const RESERVED_IN_VIEWS: &[(&str, &str)] = &[
    ("Kind", "that is the enum of all kinds"),
    ("cast", "it would hide the function of a view"),
    ("of", "it would hide the function `Kind::of`"),
    ("Self", KEYWORD),
    ("self", KEYWORD),
    ("super", KEYWORD),
    ("crate", KEYWORD),
    ("_", KEYWORD),
];

const KEYWORD: &str = "it is a Rust keyword";

impl<'f> Scope<'f> {
    pub(super) fn declare_nodes(&mut self, diagnostics: &mut Diagnostics) {
        for rule in 0..self.rules.len() {
            diagnostics.take(self.join_ladder(rule));
        }
        for (name, ..) in &self.skips {
            diagnostics.take(self.is_free(name, "`skip`"));
        }
        self.check_nodes(diagnostics);
        if self.file.tree.is_some() {
            self.refuse_reserved_names(diagnostics);
            diagnostics.take(self.number_fields());
        }
    }

    /// The field of a binding's nodes, or 0 if the tree is not typed.
    pub(crate) fn field(&self, binding: &Binding) -> usize {
        self.fields.get(&*binding.name.text).copied().unwrap_or(0)
    }

    /// The name in each `#[node]` that stands before a statement of a rule.
    fn ladders_named(&self, rule: usize) -> impl Iterator<Item = &'f Name> {
        self.rules[rule].statements.iter().filter_map(|(_, it)| it.attributes.node.as_ref())
    }

    fn join_ladder(&mut self, rung: usize) -> Result<()> {
        let Some(name) = self.ladders_named(rung).next() else { return Ok(()) };
        let (own, text, span) = (&self.rules[rung].name, &name.text, name.ident.span());
        if let Some(other) = self.ladders_named(rung).find(|other| other.text != *text) {
            let title = format!("`{own}` is already in the ladder of `{text}`");
            return Err(error_at(other.ident.span(), title));
        } else if self.rules[rung].inline {
            return Err(inlined(own, name));
        }
        let Some(Meaning::Rule(top)) = self.named(text) else {
            return if self.file.maybe_declared.contains(text) {
                Ok(())
            } else {
                Err(self.no_top(name))
            };
        };
        if self.rules[top].inline {
            let title = format!("`{text}` is inlined, so it cannot head a ladder");
            return Err(error_at(span, title));
        } else if let Some(above) = self.ladders_named(top).find(|above| above.text != *text) {
            let title = format!("`{text}` is itself in the ladder of `{}`", above.text);
            return Err(error_at(span, title).help("every rung names the one rule at the top"));
        }
        (self.rules[rung].ladder, self.rules[top].ladder) = (Some(top), Some(top));
        Ok(())
    }

    fn no_top(&self, name: &Name) -> Diagnostic {
        let error = error_at(name.ident.span(), format!("there is no rule named `{}`", name.text));
        let rules: Vec<_> = self.rules.iter().map(|rule| &*rule.name).collect();
        let advice = "before a rule, `#[node]` names the rule whose enum it joins; \
            to name an alternative, put it after `->` or `|`";
        error.help(closest(&name.text, &rules).map_or(advice.into(), did_you_mean))
    }

    /// Checks that each `#[node]` of an alternative has a name of its own. Only the rungs of a ladder
    /// may share one.
    fn check_nodes(&self, diagnostics: &mut Diagnostics) {
        let mut latest: HashMap<&str, (usize, &Name)> = HashMap::new();
        for (index, rule) in self.rules.iter().enumerate() {
            for name in rule.alternatives().filter_map(|it| it.node.as_ref()) {
                let is_other_rung = |other: usize| {
                    other != index
                        && rule.ladder.is_some()
                        && self.rules[other].ladder == rule.ladder
                };
                let earlier = latest.insert(&name.text, (index, name));
                diagnostics.take(match earlier.filter(|&(other, _)| !is_other_rung(other)) {
                    _ if rule.inline => Err(inlined(&rule.name, name)),
                    Some((other, first)) => Err(named_twice(name, first, other == index)),
                    None if self.skips.iter().any(|(skip, ..)| skip.text == name.text) => {
                        Err(both(name, "`skip`", "node"))
                    }
                    None => self.is_free(name, "node"),
                });
            }
        }
    }

    /// Checks that no token or rule has the name of a node or a `skip`.
    fn is_free(&self, name: &Name, noun: &str) -> Result<()> {
        match self.named(&name.text) {
            Some(Meaning::Token(_)) => Err(both(name, "token", noun)),
            Some(Meaning::Rule(_)) => Err(both(name, "rule", noun)),
            None => Ok(()),
        }
    }

    fn refuse_reserved_names(&self, diagnostics: &mut Diagnostics) {
        let tokens = self.tokens.iter().map(|token| (&*token.name, token.site.extent.0));
        let rules = self.rules.iter().filter(|rule| !rule.inline);
        let nodes = rules.clone().flat_map(|rule| rule.alternatives().flat_map(|it| &it.node));
        let others = self.skips.iter().map(|&(name, ..)| name).chain(nodes);
        let names = (tokens.chain(rules.map(|rule| (&*rule.name, rule.site.extent.0))))
            .chain(others.map(|name| (&*name.text, name.ident.span())));
        for (name, span) in names {
            if let Some((_, reason)) = RESERVED_IN_VIEWS.iter().find(|(word, _)| *word == name) {
                let title = format!("nothing in a typed tree can be named `{name}`: {reason}");
                diagnostics.push(error_at(span, title));
            }
        }
    }

    /// A repetition serves every rule that has it, so a name has one field in the whole grammar.
    fn number_fields(&mut self) -> Result<()> {
        let alternatives = self.file.rules.iter().flat_map(|rule| &rule.alternatives);
        for Binding { name, .. } in alternatives.flat_map(|it| it.bindings.iter().flatten()) {
            let next = self.fields.len() + 1;
            if *self.fields.entry(&name.text).or_insert(next) > Outline::MAX_FIELDS {
                let title = format!(
                    "the bindings of a typed tree pass the limit of {} different names here",
                    Outline::MAX_FIELDS
                );
                return Err(error_at(name.ident.span(), title));
            }
        }
        Ok(())
    }
}

fn inlined(rule: &str, node: &Name) -> Diagnostic {
    error_at(node.ident.span(), format!("`{rule}` is inlined, so it makes no node"))
        .help("remove the `#[inline]`, or put the `#[node]` where the rule is used")
}

fn both(name: &Name, first: &str, second: &str) -> Diagnostic {
    error_at(name.ident.span(), format!("`{}` is both a {first} and a {second}", name.text))
        .help("rules, tokens, nodes and `skip`s each need a name of their own")
}

fn named_twice(name: &Name, first: &Name, is_same_rule: bool) -> Diagnostic {
    let advice = if is_same_rule {
        "rename one, or join the alternatives by a group, as in `op:(\"+\" | \"-\")`"
    } else {
        "rename one; or, if the rules are levels of precedence, make them a ladder: \
         write `#[node(Top)]` before each rule below `Top`"
    };
    error_at(name.ident.span(), format!("there are two nodes named `{}`", name.text))
        .label((first.start, first.ident.span()), format!("the first `{}` is here", name.text))
        .help(advice)
}
