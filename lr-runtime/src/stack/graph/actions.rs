//! What the states of a level do: on a terminal, on a token with guards, or on any lookahead.

use crate::tables::{Action, Explanations, Guarded, Row, State, Table};

/// What the states of a level do.
pub(in crate::stack) trait Actions: Copy {
    /// A state's only action, or else [`Action::Fork`].
    fn only(self, table: Table, state: State) -> Action;

    /// The actions of a state that has no only one.
    fn forked(self, table: Table, state: State) -> impl Iterator<Item = Action>;

    /// The terminal ahead, if that is what decides.
    fn terminal(self) -> Option<usize>;

    fn all(self, table: Table, state: State) -> impl Iterator<Item = Action> {
        let only = self.only(table, state);
        let forked = (only == Action::Fork).then(|| self.forked(table, state));
        forked.into_iter().flatten().chain([only])
    }
}

/// What the table says for a terminal.
#[derive(Clone, Copy)]
pub(super) struct On(pub(super) usize);

impl Actions for On {
    #[inline(always)]
    fn only(self, table: Table, state: State) -> Action {
        table.action(Row(state), self.0)
    }

    #[inline(always)]
    fn forked(self, table: Table, state: State) -> impl Iterator<Item = Action> {
        table.forked(state, self.0)
    }

    #[inline(always)]
    fn terminal(self) -> Option<usize> {
        Some(self.0)
    }
}

/// What the table says for any terminal that a token may be.
impl Actions for Guarded {
    fn only(self, _: Table, _: State) -> Action {
        Action::Fork
    }

    fn forked(self, table: Table, state: State) -> impl Iterator<Item = Action> {
        let of = move |terminal| On(terminal).all(table.unfused(), state);
        let terminals = move || self.candidates(table.guards());
        // A reduction that two terminals call for would otherwise look like an ambiguity.
        terminals().enumerate().flat_map(move |(index, terminal)| {
            let is_new = move |&action: &Action| {
                !terminals().take(index).flat_map(of).any(|earlier| earlier == action)
            };
            of(terminal).filter(is_new)
        })
    }

    fn terminal(self) -> Option<usize> {
        Some(self.0)
    }
}

/// Every reduction, whatever the lookahead.
impl Actions for &Explanations {
    fn only(self, _: Table, _: State) -> Action {
        Action::Fork
    }

    fn forked(self, _: Table, state: State) -> impl Iterator<Item = Action> {
        self.reductions(state).map(Action::Reduce)
    }

    fn terminal(self) -> Option<usize> {
        None
    }
}
