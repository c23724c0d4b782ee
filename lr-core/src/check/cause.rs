//! Conflicts grouped by what the author would have to change.
//!
//! A table has a conflict for each state and token, so thirteen operators without precedence make
//! 169. Here each is taken apart into [`Choice`]s between two actions, and choices that involve
//! the same alternatives in the same way are merged into one [`Cause`].

use super::explain::SearchContext;
use super::frontier::Interner;
use super::{Example, Fix};
use crate::{Conflict, Grammar, Item, ProductionId, Role, StateId, Terminal, TerminalSet};

/// A reduction is set against at most this many earlier ones of the same conflict.
const MAX_RIVALS: usize = 4;

/// What a parser could do in place of a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rival {
    /// Shift the token after this item's dot, or accept if the item is complete.
    Shift(Item),
    /// Reduce a later production.
    Reduce(ProductionId),
}

impl Rival {
    /// The production that it would go on with or reduce.
    pub fn production(self, grammar: &Grammar) -> ProductionId {
        grammar.item_production(self.item(grammar))
    }

    pub(super) fn item(self, grammar: &Grammar) -> Item {
        match self {
            Self::Shift(item) => item,
            Self::Reduce(id) => grammar.complete_item(id),
        }
    }
}

/// Two actions that one state cannot decide between.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The state.
    pub state: StateId,
    /// The lookaheads on which both are possible.
    pub tokens: TerminalSet,
    /// The production that could be reduced.
    pub reduce: ProductionId,
    /// The other action.
    pub rival: Rival,
    /// Whether a third action wins over both. IELR merges states regardless of such losers, so
    /// they may never meet in any sentence.
    pub(super) both_lose: bool,
}

impl Choice {
    /// The item of each action.
    pub(super) fn items(&self, grammar: &Grammar) -> [Item; 2] {
        [grammar.complete_item(self.reduce), self.rival.item(grammar)]
    }
}

/// Why a parser cannot choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trouble {
    /// One sentence has a derivation for each action.
    Ambiguity,
    /// No sentence has, but one token of lookahead does not tell which is right.
    Lookahead,
    /// One token does not tell, and the search for an ambiguity ran out of steps.
    Undecided,
    /// One token does tell, though not to the chosen algorithm.
    Algorithm,
    /// It was not looked into, or not far enough to say.
    Unexplained,
}

impl Trouble {
    /// Whether it is an ambiguity, if that is known.
    pub fn is_ambiguous(self) -> Option<bool> {
        match self {
            Self::Ambiguity => Some(true),
            Self::Lookahead | Self::Algorithm => Some(false),
            Self::Undecided | Self::Unexplained => None,
        }
    }

    /// Whether reading further would tell, as far as is known.
    pub(super) fn is_lookahead(self) -> bool {
        matches!(self, Self::Lookahead | Self::Undecided)
    }
}

/// Conflicts that have one reason.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The conflicts. There is at least one, and the examples are of the first.
    pub choices: Vec<Choice>,
    /// What kind of trouble it is.
    pub trouble: Trouble,
    /// A derivation in which the reduction is right, and one in which its rival is.
    pub examples: Option<[Example; 2]>,
    /// Changes that were tried and remove it. Any one will do.
    pub fixes: Vec<Fix>,
    /// The index in [`Report::findings`](super::Report::findings) of its error, if it has one.
    pub finding: Option<usize>,
}

impl Cause {
    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        match self.choices[0].rival {
            Rival::Shift(_) => "shift/reduce",
            Rival::Reduce(_) => "reduce/reduce",
        }
    }

    /// The lookaheads of all its choices.
    pub fn tokens(&self) -> TerminalSet {
        let mut tokens = self.choices[0].tokens.clone();
        for choice in &self.choices {
            tokens.union_with(&choice.tokens);
        }
        tokens
    }
}

/// A number that the productions of one written alternative share, and no others.
pub(super) fn alternative(grammar: &Grammar, id: ProductionId) -> u32 {
    match &grammar.production(id).origin {
        Some(origin) => origin.alternative,
        None if grammar.is_augmented(id) => u32::MAX,
        None => u32::MAX - 1 - id.index() as u32,
    }
}

/// What is left of a conflict when states and productions are renumbered.
pub(super) fn signature(
    grammar: &Grammar,
    reduce: ProductionId,
    rival: Rival,
    token: Terminal,
) -> [u32; 4] {
    let [a, b] = [reduce, rival.production(grammar)].map(|id| alternative(grammar, id));
    match rival {
        Rival::Shift(_) => [0, a, b, token.index() as u32],
        Rival::Reduce(_) => [1, a.min(b), a.max(b), token.index() as u32],
    }
}

/// The causes of a table's conflicts or forks, as yet unexplained, in the order of their productions.
pub(super) fn causes(context: &SearchContext, conflicts: &[Conflict]) -> Vec<Cause> {
    let choices = choices(context.grammar, conflicts);

    // Union-find, in which a group is led by its earliest choice.
    let mut leaders: Vec<_> = (0..choices.len()).collect();
    let (mut ties, mut holders) = (Interner::default(), Vec::new());
    for (index, choice) in choices.iter().enumerate() {
        for tie in self::ties(context, choice) {
            let tie = ties.intern(&tie);
            if tie == holders.len() {
                holders.push(index);
            }
            let (a, b) = (leader(&mut leaders, index), leader(&mut leaders, holders[tie]));
            leaders[a.max(b)] = a.min(b);
        }
    }

    let mut causes = Vec::new();
    let mut positions = Vec::new();
    for (index, choice) in choices.into_iter().enumerate() {
        positions.push(causes.len());
        let leader = leader(&mut leaders, index);
        if leader == index {
            causes.push(Cause {
                choices: Vec::new(),
                trouble: Trouble::Unexplained,
                examples: None,
                fixes: Vec::new(),
                finding: None,
            });
        }
        causes[positions[leader]].choices.push(choice);
    }
    causes
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

/// Takes each conflict apart into pairs of actions.
fn choices(grammar: &Grammar, conflicts: &[Conflict]) -> Vec<Choice> {
    let mut known = Interner::default();
    let mut by_production = vec![Vec::<Choice>::new(); grammar.production_count()];
    let mut positions = Vec::new();
    for conflict in conflicts {
        let mut add = |reduce: ProductionId, rival: Rival, both_lose: bool| {
            let (state, list) = (conflict.state, &mut by_production[reduce.index()]);
            let key = [state.index(), reduce.index(), rival.item(grammar).index()];
            let id = known.intern(&key.map(|index| index as u32));
            if id == positions.len() {
                positions.push(list.len());
                list.push(Choice { state, tokens: grammar.empty_set(), reduce, rival, both_lose });
            }
            list[positions[id]].tokens.insert(conflict.terminal);
            list[positions[id]].both_lose &= both_lose;
        };
        for (index, &reduction) in conflict.reductions.iter().enumerate() {
            for &item in &conflict.shifts {
                add(reduction, Rival::Shift(item), false);
            }
            for earlier in 0..index.min(MAX_RIVALS) {
                let both_lose = earlier > 0 || !conflict.shifts.is_empty();
                add(conflict.reductions[earlier], Rival::Reduce(reduction), both_lose);
            }
        }
    }
    by_production.concat()
}

/// Choices that share any of these keys have one cause.
fn ties(context: &SearchContext, choice: &Choice) -> Vec<[u32; 4]> {
    let grammar = context.grammar;
    let reduced = grammar.production(choice.reduce);
    let alternatives = signature(grammar, choice.reduce, choice.rival, Terminal::END);
    let [kind, ..] = alternatives;
    let in_state = [2, kind, alternative(grammar, choice.reduce), choice.state.index() as u32];
    let mut ties = vec![alternatives, in_state];
    // The first element of a list and a later one end alike.
    if grammar.role(reduced.lhs) == Role::Repetition {
        let rival = choice.rival.item(grammar).index() as u32;
        ties.push([5, kind, reduced.lhs.index() as u32, rival]);
    }
    match choice.rival {
        // Operators that compete for the same operand.
        Rival::Shift(item) => {
            if let Some(operand) = reduced.rhs.last().and_then(|last| last.nonterminal())
                && context.is_corner(reduced.lhs.into(), operand.into())
            {
                ties.push([3, operand.index() as u32, item.index() as u32, 0]);
            }
        }
        // Two rules that overlap.
        Rival::Reduce(other) => {
            let [a, b] = [reduced.lhs, grammar.production(other).lhs].map(|it| it.index() as u32);
            if a != b {
                ties.push([4, a.min(b), a.max(b), 0]);
            }
        }
    }
    ties
}
