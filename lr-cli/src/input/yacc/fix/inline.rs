//! Inlining a rule or a mid-rule action: which can be, and the copies that it takes.

use std::collections::{HashMap, HashSet};

use super::Document;
use super::substitute::Substitution;
use super::values::Values;
use crate::input::yacc::symbols::{Meaning, Symbols};
use crate::input::yacc::syntax::{Alternative, File, Key, ListKind};
use crate::revision::{Replacement, excerpt};

/// A rule is not inlined if its uses times its alternatives are more than this.
const MAX_COPIES: usize = 1000;

/// What inlining needs to know of the whole file.
pub(in crate::input::yacc) struct Inliner<'a> {
    file: &'a File<'a>,
    values: Values<'a>,
    alternatives: HashMap<Meaning, Vec<&'a Alternative<'a>>>,
    /// For each rule, the index of each alternative that uses it, and of the part that does.
    uses: HashMap<Meaning, Vec<(usize, usize)>>,
    /// The symbols that a `%destructor` names.
    destroyed: HashSet<Meaning>,
}

impl<'a> Inliner<'a> {
    pub(in crate::input::yacc) fn new(file: &'a File<'a>, symbols: &'a Symbols<'a>) -> Self {
        let (mut alternatives, mut uses) =
            (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, alternative) in file.alternatives.iter().enumerate() {
            alternatives.entry(symbols.meaning(&alternative.lhs)).or_default().push(alternative);
            for (at, part) in alternative.parts.iter().enumerate() {
                if let Some(rule @ Meaning::Rule(_)) = part.symbol().map(|it| symbols.meaning(it)) {
                    uses.entry(rule).or_default().push((index, at));
                }
            }
        }
        let destructors = file.lists.iter().filter(|list| list.kind == ListKind::Destructor);
        let destroyed =
            destructors.flat_map(|list| &list.names).filter_map(|(name, _)| symbols.find(name));
        let values = Values::new(file, symbols, &uses);
        Self { file, values, alternatives, uses, destroyed: destroyed.collect() }
    }

    pub(in crate::input::yacc) fn can_inline_action(&self, alternative: usize, at: usize) -> bool {
        Substitution::of_action(&self.values, &self.file.alternatives[alternative], at).is_some()
    }

    pub(in crate::input::yacc) fn can_inline_rule(&self, rule: Meaning) -> bool {
        let (Some(bodies), Some(uses)) = (self.alternatives.get(&rule), self.uses.get(&rule))
        else {
            return false;
        };
        // Each copy of a mid-rule action is a rule of its own, which may conflict with the others.
        let can_copy = |it: &Alternative| {
            it.actions().all(|(at, action)| at == it.parts.len() && action.can_copy)
        };
        let can_replace = |&(index, at): &(usize, usize)| {
            let host = &self.file.alternatives[index];
            host.lhs.key != bodies[0].lhs.key
                && (bodies.len() == 1 || can_copy(host))
                && bodies
                    .iter()
                    .all(|body| Substitution::of_rule(&self.values, host, at, body).is_some())
        };
        !self.destroyed.contains(&rule)
            && bodies.iter().all(|body| body.dynamic_precedence.is_none())
            && bodies.len() * uses.len() <= MAX_COPIES
            && (uses.len() == 1 || bodies.iter().all(|body| can_copy(body)))
            && uses.iter().all(can_replace)
    }
}

/// Makes a mid-rule action the beginning of the next action.
pub(super) fn action(
    document: Document,
    alternative: usize,
    at: usize,
) -> Option<Vec<Replacement>> {
    let inliner = Inliner::new(document.file, document.symbols);
    let host = &document.file.alternatives[alternative];
    Substitution::of_action(&inliner.values, host, at)?.write(document)
}

/// Replaces the last use of a rule in each alternative that has one. The first of the rule's
/// alternatives goes into the alternative itself, and each other into a copy after it.
pub(super) fn last_uses(document: Document, name: &str) -> Option<Vec<Replacement>> {
    let inliner = Inliner::new(document.file, document.symbols);
    let name = document.symbols.rules.iter().find(|it| it.key == Key::Identifier(name))?;
    let rule = document.symbols.meaning(name);
    let Some(uses) = inliner.uses.get(&rule) else { return Some(Vec::new()) };
    // An earlier round may have brought in what stands in the way.
    if !inliner.can_inline_rule(rule) {
        return None;
    }

    let mut replacements = Vec::new();
    for uses in uses.chunk_by(|a, b| a.0 == b.0) {
        let (index, at) = uses[uses.len() - 1];
        let host = &document.file.alternatives[index];
        let mut each =
            inliner.alternatives.get(&rule)?.iter().map(|body| {
                Substitution::of_rule(&inliner.values, host, at, body)?.write(document)
            });
        replacements.extend(each.next()??);
        for changes in each {
            let copy = excerpt(document.text, host.opening.end..host.end, changes?)?;
            let copy = document.bar(index) + copy.trim_start();
            replacements.push(Replacement::insert(host.end, copy));
        }
    }
    Some(replacements)
}
