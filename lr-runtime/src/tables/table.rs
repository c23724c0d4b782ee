//! ACTION and GOTO, from whichever form is faster.

use super::{Action, Dense, Packed, Row, Shape, State};

/// A grammar's parse table. In a constant, the choice between its forms costs nothing.
#[derive(Clone, Copy)]
pub struct Table {
    /// The compact form, which every grammar has.
    pub packed: &'static Packed,
    /// The fast form, which a small grammar has as well.
    pub dense: Option<&'static Dense>,
}

impl Table {
    /// The same table without fused rows, which makes every reduction.
    #[inline(always)]
    pub fn unfused(self) -> Self {
        Self { dense: None, ..self }
    }

    /// The number of terminals, which also stands for input that is no token.
    #[inline(always)]
    pub fn terminals(self) -> usize {
        self.packed.terminals
    }

    /// What stands in place of a terminal for a token that has not been read yet.
    #[inline(always)]
    pub fn unread(self) -> usize {
        self.terminals() + 1
    }

    /// What to do on a terminal, or on input that is no token.
    #[inline(always)]
    pub fn action(self, Row(row): Row, terminal: usize) -> Action {
        self.decode(match self.dense {
            Some(dense) => dense.action(row, terminal),
            None => self.packed.action(row, terminal),
        })
    }

    /// The production to reduce by, if that is the row's only action.
    #[inline(always)]
    pub fn sole_reduction(self, Row(row): Row) -> Option<usize> {
        let code = match self.dense {
            Some(dense) => dense.action(row, self.unread()),
            None => self.packed.sole_reductions.get(row as usize),
        };
        Some(code.wrapping_sub(self.rows())).filter(|&production| production < self.packed.rules)
    }

    /// The row after a nonterminal, which the state must have a transition on.
    #[inline(always)]
    pub fn goto(self, state: State, nonterminal: usize) -> Row {
        Row(match self.dense {
            Some(dense) => dense.gotos.get(nonterminal * self.packed.states + state as usize),
            None => self.packed.goto(state, nonterminal),
        } as u32)
    }

    /// The state whose action a row takes on a terminal, or on [`unread`](Self::unread).
    #[inline(always)]
    pub fn acting_state(self, Row(row): Row, terminal: usize) -> State {
        match self.dense {
            Some(dense) => dense.acting_state(row, terminal),
            None => row,
        }
    }

    /// The state that a row stands for before any reduction.
    #[inline(always)]
    pub fn state(self, Row(row): Row) -> State {
        match self.dense {
            Some(dense) => dense.first_states.get(row as usize) as State,
            None => row,
        }
    }

    /// The length and the nonterminal of a production.
    #[inline(always)]
    pub fn shape(self, production: usize) -> Shape {
        Shape { length: self.packed.lengths.get(production), lhs: self.packed.lhs.get(production) }
    }

    /// The symbol that leads to a state: a terminal, or a nonterminal plus [`unread`](Self::unread).
    pub(crate) fn symbol(self, state: State) -> usize {
        self.packed.symbols.get(state as usize)
    }

    /// Whether any production is empty.
    #[inline(always)]
    pub(crate) fn has_empty(self) -> bool {
        self.packed.has_empty
    }

    /// Whether any rule names the end of the input, and so shifts it.
    #[inline(always)]
    pub(crate) fn shifts_end(self) -> bool {
        self.packed.shifts_end
    }

    #[inline(always)]
    fn rows(self) -> usize {
        match self.dense {
            Some(dense) => dense.rows,
            None => self.packed.states,
        }
    }

    #[inline(always)]
    fn decode(self, code: usize) -> Action {
        match code.checked_sub(self.rows()) {
            None => Action::Shift(Row(code as u32)),
            Some(production) if production < self.packed.rules => Action::Reduce(production),
            Some(production) if production == self.packed.rules => Action::Accept,
            Some(_) => Action::Error,
        }
    }
}
