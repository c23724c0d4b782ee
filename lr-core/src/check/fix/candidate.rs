//! A proposal that removes its cause, with what was learned by trying it.

use super::Change;
use super::apply::inlined_rules;
use super::verify::{Rebuilt, keys};
use crate::check::{Cause, Choice, Example, replay};
use crate::{Grammar, Nonterminal, ProductionId, Terminal};

/// How a proposal removes a conflict, which its wording explains.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The changes speak for themselves.
    Evident,
    /// It removes one of two identical alternatives.
    RemoveDuplicate,
    /// It removes an alternative that the other reading covers.
    RemoveCovered,
    /// It lets the parser read on before it chooses.
    Postpone,
    /// It lets the levels that the author declared apply.
    ApplyLevels,
    /// It takes the same reading at every conflict of the cause.
    TakeReading,
    /// It orders several operators.
    OrderOperators,
    /// It has the parser follow both readings.
    Fork,
}

/// A sentence that a change takes out of the language.
pub(super) struct Loss {
    pub(super) example: Example,
    /// The reduction that the sentence needs, or that it needs the parser to pass over.
    pub(super) production: ProductionId,
    pub(super) needs_reduction: bool,
}

pub(super) struct Candidate {
    pub(super) changes: Vec<Change>,
    pub(super) purpose: Purpose,
    pub(super) rebuilt: Rebuilt,
    /// The index of the cause's example whose tree it gives.
    pub(super) reading: Option<usize>,
    /// The ambiguous example, with brackets that show the tree that it gives.
    pub(super) grouping: Option<String>,
    /// Whether it settles something that neither the grammar nor convention does.
    pub(super) is_guess: bool,
    /// Whether it orders operators as convention does, whatever that loses.
    pub(super) is_conventional: bool,
    pub(super) loss: Option<Loss>,
    /// A sentence that it makes an error, as a `nonassoc` of the author's asks. That is no drawback.
    pub(super) forbidden: Option<Example>,
    /// A token whose declared level it makes the parser go against.
    pub(super) overridden: Option<Terminal>,
    /// The rules with effects whose actions it has run later.
    pub(super) delayed: Vec<Nonterminal>,
}

impl Candidate {
    /// Orders candidates by their drawbacks. It is all `false` for one that has none.
    pub(super) fn drawbacks(&self) -> [bool; 3] {
        [self.overridden.is_some(), !self.delayed.is_empty(), self.loss.is_some()]
    }

    pub(super) fn has_drawback(&self) -> bool {
        self.drawbacks().contains(&true)
    }

    /// Records that a sentence does not parse, which takes the action on one `side` of a choice.
    pub(super) fn record_loss(&mut self, choice: &Choice, side: usize, example: &Example) {
        let Rebuilt { changed, table, .. } = &self.rebuilt;
        let example = example.clone();
        if replay::ends_at_nonassoc(&changed.grammar, table, &example) {
            self.forbidden.get_or_insert(example);
        } else {
            self.loss =
                Some(Loss { example, production: choice.reduce, needs_reduction: side == 0 });
        }
    }

    /// Whether none of the cause's conflicts is left.
    pub(super) fn removes(&self, grammar: &Grammar, cause: &Cause) -> bool {
        let mut keys = cause.choices.iter().flat_map(|choice| keys(grammar, choice));
        !keys.any(|key| self.rebuilt.conflicts.contains(&key))
    }
}

/// The rules that the changes inline, and whose actions have effects and would then run later.
pub(super) fn delayed_rules(grammar: &Grammar, changes: &[Change]) -> Vec<Nonterminal> {
    let inlined = inlined_rules(grammar, changes);
    let is_delayed = |&rule: &Nonterminal| {
        // At the very end of an alternative that stays, an action runs when it did before.
        let delays = |id| {
            let host = grammar.production(id);
            let at = host.rhs.iter().position(|&symbol| symbol == rule.into());
            at.is_some_and(|at| at + 1 < host.rhs.len() || inlined.contains(&host.lhs))
        };
        grammar.alternatives(rule).iter().any(|&id| grammar.production(id).has_effects)
            && grammar.productions().any(delays)
    };
    inlined.iter().copied().filter(is_delayed).collect()
}
