//! The parse table: one action for each state and token, and what stood in the way of that.
//!
//! Directives are applied first, and then precedence, as Bison applies it. What they leave is a
//! [`Conflict`], which the table settles as yacc does: for the shift, or else for the earliest
//! production. A conflict that is marked is a *fork* instead, where a parser takes every action.
//! There is no fork on `error`, since recovery has only one stack.

mod conflict;
mod resolve;

pub use conflict::{Conflict, ConflictCounts, Resolution};

use crate::automaton::retain_reachable;
use crate::{
    Algorithm, Automaton, Grammar, Nonterminal, ProductionId, Reduction, StateId, Terminal,
    TerminalSet, TooLarge, Verdict,
};

/// What a parser does in some state on seeing some token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Take the token and enter this state.
    Shift(StateId),
    /// Replace this production's right side, on top of the stack, by its left.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// The input is no sentence.
    Error,
}

/// One state's decisions. Its first three sets are disjoint, and a token in none of them is an error.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The tokens shifted, and the end of the input where it is accepted.
    pub(crate) shifts: TerminalSet,
    /// The reductions that win on some token.
    pub(crate) reductions: Box<[Reduction]>,
    /// The tokens that `nonassoc` forbids.
    pub(crate) forbidden: TerminalSet,
    /// The tokens on which it forks. Each is in one of the other sets too, for its first action.
    pub(crate) forked: TerminalSet,
    pub(crate) default: Option<ProductionId>,
}

/// The ACTION and GOTO tables of a grammar.
#[derive(Clone, Debug)]
pub struct ParseTable {
    automaton: Automaton,
    rows: Box<[Row]>,
    conflicts: Vec<Conflict>,
    forks: Vec<Conflict>,
    /// The marked conflicts that are no forks: those on `error`, or on a token that is forbidden.
    waived: Vec<Conflict>,
    resolutions: Vec<Resolution>,
}

impl ParseTable {
    /// Builds a grammar's table. Conflicts are no failure: see [`conflicts`](Self::conflicts).
    ///
    /// # Errors
    ///
    /// If the automaton grows too large.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        Ok(Self::from_automaton(grammar, Automaton::new(grammar, algorithm)?))
    }

    /// Makes the table of an automaton that was built for this grammar's productions.
    pub fn from_automaton(grammar: &Grammar, automaton: Automaton) -> Self {
        let mut table = Self::resolve(grammar, automaton);
        // IELR(1) merges states whose winners agree. A loser may then come only from a path whose
        // shift is overruled, and make a conflict that canonical LR(1) does not have. Where
        // precedence alone does that, Bison counts the conflict, and so does this table.
        let has_directives =
            || grammar.productions().any(|id| !grammar.production(id).directives.is_empty());
        if table.automaton.algorithm == Algorithm::Ielr
            && !table.conflicts.is_empty()
            && has_directives()
        {
            let Self { mut automaton, rows, .. } = table;
            automaton.restrict_lookaheads(grammar, |id, it| rows[id.index()].shifts.contains(it));
            table = Self::resolve(grammar, automaton);
        }
        table.drop_unreachable_states(grammar.entries().len());
        table
    }

    fn resolve(grammar: &Grammar, automaton: Automaton) -> Self {
        let mut records = resolve::Records::default();
        let rows =
            automaton.state_ids().map(|id| resolve::row(grammar, &automaton, id, &mut records));
        let rows = rows.collect();
        let resolve::Records { conflicts, forks, waived, resolutions } = records;
        Self { automaton, rows, conflicts, forks, waived, resolutions }
    }

    /// Drops the states that only an overruled shift led to, with their conflicts.
    fn drop_unreachable_states(&mut self, entries: usize) {
        if self.resolutions.iter().all(|resolution| resolution.verdict == Verdict::Shift) {
            return;
        }
        let is_taken = |id: StateId, terminal| self.rows[id.index()].shifts.contains(terminal);
        let Some(new_ids) = retain_reachable(&mut self.automaton.states, entries, is_taken) else {
            return;
        };
        let rows = std::mem::take(&mut self.rows).into_iter().zip(&new_ids);
        self.rows = rows.filter_map(|(row, id)| id.and(Some(row))).collect();
        let renumber = |id: &mut StateId| new_ids[id.index()].map(|new| *id = new).is_some();
        for conflicts in [&mut self.conflicts, &mut self.forks, &mut self.waived] {
            conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
        }
        self.resolutions.retain_mut(|resolution| renumber(&mut resolution.state));
    }

    /// The automaton, less the states that precedence made unreachable. Its ids are the table's.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// The cell of the ACTION table. At a fork this is only the first of its [`actions`](Self::actions).
    pub fn action(&self, state: StateId, terminal: Terminal) -> Action {
        let row = self.row(state);
        if row.shifts.contains(terminal) {
            let state = self.automaton.state(state);
            return match state.shift(terminal) {
                Some(target) if !(state.accepts && terminal == Terminal::END) => {
                    Action::Shift(target)
                }
                _ => Action::Accept,
            };
        }
        for reduction in &row.reductions {
            if reduction.lookahead.contains(terminal) {
                return Action::Reduce(reduction.production);
            }
        }
        Action::Error
    }

    /// Every action that a parser takes in a cell: none for an error, and several at a fork. The
    /// shift comes first, and the reductions by production.
    pub fn actions(&self, state: StateId, terminal: Terminal) -> impl Iterator<Item = Action> {
        let first = self.action(state, terminal);
        let reductions = self.fork(state, terminal).map_or(&[][..], |fork| &fork.reductions);
        let others = reductions.iter().map(|&it| Action::Reduce(it)).filter(move |&it| it != first);
        (first != Action::Error).then_some(first).into_iter().chain(others)
    }

    /// The reduction that a compressed table makes in this state where it has no entry.
    ///
    /// It is the one with the most lookaheads. That delays an error, but never past a shift. An
    /// empty production is no default, as it could grow the stack without end, and a state that
    /// shifts `error` has none, so that recovery finds it on the stack.
    pub fn default_reduction(&self, state: StateId) -> Option<ProductionId> {
        self.row(state).default
    }

    /// What a generated parser does: the [`action`](Self::action), or the
    /// [default reduction](Self::default_reduction) in place of an error that `nonassoc` did not
    /// ask for. A terminal past the grammar's last stands for input that is no token.
    pub fn action_or_default(&self, state: StateId, terminal: Terminal) -> Action {
        let row = self.row(state);
        match (self.action(state, terminal), row.default) {
            (Action::Error, Some(default)) if !row.forbidden.contains(terminal) => {
                Action::Reduce(default)
            }
            (action, _) => action,
        }
    }

    /// The cell of the GOTO table.
    pub fn goto(&self, state: StateId, nonterminal: Nonterminal) -> Option<StateId> {
        self.automaton.state(state).goto(nonterminal)
    }

    /// The reductions that the table makes in a state, each with the tokens on which it won. Those
    /// that only a fork makes are not among them.
    pub fn reductions(&self, state: StateId) -> &[Reduction] {
        &self.row(state).reductions
    }

    /// The cells that precedence left with several actions, by state and then by token.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The conflicts that are marked as forks, by state and then by token. They are not among the
    /// [`conflicts`](Self::conflicts).
    pub fn forks(&self) -> &[Conflict] {
        &self.forks
    }

    /// Every conflict that is marked, whether or not a parser can fork there.
    pub(crate) fn marked_conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.forks.iter().chain(&self.waived)
    }

    /// The fork in a cell, if there is one.
    pub fn fork(&self, state: StateId, terminal: Terminal) -> Option<&Conflict> {
        Some(&self.forks[self.fork_index(state, terminal)?])
    }

    pub(crate) fn fork_index(&self, state: StateId, terminal: Terminal) -> Option<usize> {
        if !self.row(state).forked.contains(terminal) {
            return None;
        }
        self.forks.binary_search_by_key(&(state, terminal), |it| (it.state, it.terminal)).ok()
    }

    /// The numbers of conflicts, as Bison counts them.
    pub fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(&self.conflicts)
    }

    /// The choices that precedence and directives made, by state.
    pub fn resolutions(&self) -> &[Resolution] {
        &self.resolutions
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> &Row {
        &self.rows[state.index()]
    }
}
