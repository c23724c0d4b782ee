//! Which children of a node each binding stands for, and how many of them there can be.
//!
//! This follows the [slots](Sequence::slots) by which the tree gives those children their field.

use std::collections::HashMap;

use lr_core::Symbol;

use crate::ast::{self, Binding};
use crate::lower::instances::Instances;
use crate::lower::term::{Sequence, Shape};
use crate::resolve::Scope;
use crate::views::ViewId;

/// The children that have one field.
pub(super) struct Bound<'a> {
    /// The first binding that gives it, or the first of those that has doc comments.
    pub binding: &'a Binding,
    /// The symbol that it stands before.
    pub symbol: &'a ast::Symbol,
    /// Their view, if they all have the same.
    pub view: Option<ViewId>,
    pub is_repeated: bool,
}

/// A binding, and the symbol that it stands before.
type Written<'a> = (&'a Binding, &'a ast::Symbol);

pub(super) struct Finder<'a> {
    scope: &'a Scope<'a>,
    /// By nonterminal, if it is a repetition: the alternative that makes the list longer.
    repetitions: Vec<Option<&'a Sequence>>,
    /// The view of each symbol that has one.
    pub views: HashMap<Symbol, ViewId>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(scope: &'a Scope, instances: &'a Instances) -> Self {
        let mut repetitions = vec![None; instances.rules.len()];
        for alternative in instances.alternatives.iter().filter(|it| it.written.is_none()) {
            if alternative.sequence.terms.len() > 1 {
                repetitions[alternative.rule.index()] = Some(&alternative.sequence);
            }
        }
        Self { scope, repetitions, views: HashMap::new() }
    }

    /// What is bound in a node that is one of these sequences, in the order of the grammar.
    pub(super) fn bound(
        &self,
        sequences: impl IntoIterator<Item = &'a Sequence>,
    ) -> Vec<Bound<'a>> {
        self.choice(sequences, None)
    }

    fn choice(
        &self,
        sequences: impl IntoIterator<Item = &'a Sequence>,
        outer: Option<Written<'a>>,
    ) -> Vec<Bound<'a>> {
        let mut all = Vec::new();
        for sequence in sequences {
            merge(&mut all, self.sequence(sequence, 0, outer), false);
        }
        all
    }

    /// What is bound in a sequence from the term at `start` on, given the binding of the whole.
    fn sequence(
        &self,
        sequence: &'a Sequence,
        start: usize,
        outer: Option<Written<'a>>,
    ) -> Vec<Bound<'a>> {
        let written = sequence.written.map(|id| self.scope.file.alternative(id));
        let mut all = Vec::new();
        for (at, term) in sequence.terms.iter().enumerate().skip(start) {
            let own = written.and_then(|it| Some((it.bindings[at].as_ref()?, &it.symbols[at])));
            let binding = outer.filter(|_| sequence.slots[at].inherits).or(own);
            let found = match &term.shape {
                Shape::Choice(choice) => self.choice(&choice.sequences, binding),
                Shape::Symbol(symbol) => self.symbol(*symbol, binding),
            };
            merge(&mut all, found, true);
        }
        all
    }

    fn symbol(&self, symbol: Symbol, binding: Option<Written<'a>>) -> Vec<Bound<'a>> {
        if let Some(longer) = symbol.nonterminal().and_then(|it| self.repetitions[it.index()]) {
            let found = self.sequence(longer, 1, binding).into_iter();
            return found.map(|bound| Bound { is_repeated: true, ..bound }).collect();
        }
        let is_node = symbol.terminal().is_none_or(|it| self.scope.tokens[it.index()].is_node());
        let view = self.views.get(&symbol).copied();
        let bound = |(binding, symbol)| Bound { binding, symbol, view, is_repeated: false };
        binding.filter(|_| is_node).map(bound).into_iter().collect()
    }
}

/// Adds children that come after those so far, or else in their place.
fn merge<'a>(all: &mut Vec<Bound<'a>>, more: Vec<Bound<'a>>, is_after: bool) {
    for new in more {
        let Some(old) = all.iter_mut().find(|it| it.binding.name.text == new.binding.name.text)
        else {
            all.push(new);
            continue;
        };
        old.view = old.view.filter(|_| old.view == new.view);
        old.is_repeated |= new.is_repeated || is_after;
        if old.binding.docs.is_empty() && !new.binding.docs.is_empty() {
            (old.binding, old.symbol) = (new.binding, new.symbol);
        }
    }
}
