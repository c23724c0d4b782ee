//! A derivation that passes through a conflict.
//!
//! It is kept as the steps of a parser, which is its tree in postorder. So pieces of derivations
//! join by concatenation, and nothing recurses.

use super::SearchContext;
use crate::check::replay;
use crate::{Grammar, ProductionId, Role, Symbol, Terminal};

/// How many tokens of a sentence are shown on each side of the choice.
const WINDOW: usize = 12;

/// One step of an [`Example`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token, or a rule whose inside does not matter.
    Leaf(Symbol),
    /// The moment of the conflict. The next step is the action chosen.
    Choice,
    /// A node, whose children are the last trees so far, one for each symbol of the production.
    Reduce(ProductionId),
}

/// A derivation in which one action of a conflict is the right one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The index of the entry point that it starts from.
    pub entry: usize,
    /// The tree in postorder. Its root is the augmented production.
    pub steps: Vec<Step>,
    /// Its leaves, with the shortest text of each rule among them.
    pub sentence: Vec<Terminal>,
    /// How many tokens of the sentence come before the choice.
    pub mark: usize,
    /// The steps with the shortest text of each rule among them, so that every leaf is a token.
    pub(in crate::check) derivation: Vec<Step>,
    /// Whether it agrees with every choice that precedence has made.
    pub(in crate::check) obeys_precedence: bool,
    /// The last step that the [`excerpt`](Self::excerpt) must hold.
    focus: usize,
}

impl Example {
    /// The example whose steps are `core`, in which all of interest lies, and then `rest`.
    pub(super) fn new(context: &SearchContext, core: &[Step], rest: &[Step]) -> Option<Self> {
        let (grammar, yields) = (context.grammar, &context.indexes().yields);
        let is_fragment = |rule| grammar.role(rule) == Role::Fragment;
        let (mut steps, mut whole) = (Vec::new(), Vec::new());
        yields.derive(grammar, core, &is_fragment, &mut steps)?;
        let focus = steps.len() - 1;
        yields.derive(grammar, rest, &is_fragment, &mut steps)?;
        let derived = yields.derive(grammar, &steps, &|_| true, &mut whole);
        context.meter.spend(4 * whole.len());
        derived?;

        let Some(&Step::Reduce(root)) = steps.last() else { return None };
        let entry = root.index().checked_sub(grammar.rule_count())?;
        let (mut sentence, mut mark) = (Vec::new(), 0);
        for &step in &whole {
            match step {
                Step::Leaf(symbol) => sentence.extend(symbol.terminal()),
                Step::Choice => mark = sentence.len(),
                Step::Reduce(_) => {}
            }
        }
        let obeys_precedence = replay::permits(grammar, context.table, entry, &whole, &sentence);
        Some(Self { entry, steps, sentence, mark, derivation: whole, obeys_precedence, focus })
    }

    /// The token ahead at the choice.
    pub fn lookahead(&self) -> Terminal {
        self.sentence.get(self.mark).copied().unwrap_or(Terminal::END)
    }

    /// The steps as far as they are of interest. In an ambiguity, the last makes the phrase at which
    /// the two readings meet.
    pub(in crate::check) fn core(&self) -> &[Step] {
        &self.steps[..=self.focus]
    }

    /// The smallest subtree that shows the choice and what follows from it.
    pub fn excerpt(&self, grammar: &Grammar) -> &[Step] {
        // It begins before the choice if anything does, so that the choice has a context.
        let choice = self.steps.iter().position(|&step| step == Step::Choice).unwrap_or(0);
        let mut starts = Vec::new();
        for (index, &step) in self.steps.iter().enumerate() {
            let start = if index == 1 && choice == 0 { 0 } else { index };
            match step {
                Step::Leaf(_) => starts.push(start),
                Step::Choice => {}
                Step::Reduce(id) if grammar.is_augmented(id) => return &self.steps[..index],
                Step::Reduce(id) => {
                    let production = grammar.production(id);
                    starts.push(start);
                    starts.truncate(starts.len() - production.rhs.len());
                    let start = starts[starts.len() - 1];
                    let is_written = grammar.role(production.lhs) != Role::Fragment;
                    if index >= self.focus && start < choice.max(1) && is_written {
                        return &self.steps[start..=index];
                    }
                }
            }
        }
        &self.steps
    }

    /// The sentence with `•` at the choice, and `…` for what is far from it.
    pub fn show_sentence(&self, grammar: &Grammar) -> String {
        let names: Vec<_> =
            self.sentence.iter().map(|&token| grammar.name(token).to_owned()).collect();
        self.window(&names, Some("•"))
    }

    /// Of a word for each token, those near the choice, where the `marker` goes.
    pub(in crate::check) fn window(&self, words: &[String], marker: Option<&str>) -> String {
        let (start, end) = (self.mark.saturating_sub(WINDOW), words.len().min(self.mark + WINDOW));
        let mut shown = Vec::from_iter((start > 0).then_some("…"));
        shown.extend(words[start..self.mark].iter().map(String::as_str));
        shown.extend(marker);
        shown.extend(words[self.mark..end].iter().map(String::as_str));
        shown.extend((end < words.len()).then_some("…"));
        shown.join(" ")
    }
}
