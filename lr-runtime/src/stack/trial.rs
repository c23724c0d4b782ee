//! Trying tokens on a stack without changing it.
//!
//! Merged states and default reductions make a state's row too generous, so the only way to know
//! whether a token will be shifted is to play its reductions through. Soft tokens, the tokens that
//! an error expects, push parsing and repair all ask that here.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::graph::Graph;
use crate::steps;
use crate::tables::{Action, END, Row, Shape, State, Table};

/// What becomes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// It is shifted, and leads to this row.
    Shifted(Row),
    /// It is the end of a sentence.
    Accepted,
    Refused,
    /// It leads to a fork that has not been followed, or has too many readings for that.
    Undecided,
}

/// The first word of a trial that is encoded as a graph.
const GRAPH: usize = usize::MAX;

/// An imagined stack: the lowest slots of a real one, other states on those, and a top.
#[derive(Clone, Default)]
pub(crate) struct Trial {
    /// How many slots of the real stack it keeps.
    pub(crate) kept: usize,
    /// The states between those and the top.
    pub(crate) pushed: Vec<State>,
    pub(crate) top: Row,
    /// Its readings, which count in place of its states while its top is that of an open fork. If it
    /// then has none, they are those of the real stack.
    pub(super) graph: Option<Box<Graph>>,
}

impl Trial {
    #[inline(always)]
    pub(crate) fn new(kept: usize, top: Row) -> Self {
        Self { kept, pushed: Vec::new(), top, graph: None }
    }

    /// The number of symbols.
    pub(crate) fn depth(&self) -> usize {
        self.kept + self.pushed.len()
    }

    /// Becomes a top on so many slots, without giving up its memory.
    pub(crate) fn set(&mut self, kept: usize, top: Row) {
        (self.kept, self.top) = (kept, top);
        self.graph = None;
        self.pushed.clear();
    }

    /// Becomes the same as another trial, without giving up its memory.
    pub(crate) fn copy(&mut self, other: &Self) {
        self.set(other.kept, other.top);
        self.pushed.extend_from_slice(&other.pushed);
        self.graph.clone_from(&other.graph);
    }

    /// Makes the reductions that a terminal calls for, and stops short of shifting it. Returns `None`
    /// instead as soon as fewer than `floor` slots are kept.
    ///
    /// A rule may shift the end of the input, which is then still there. So that is never
    /// [`Outcome::Shifted`].
    #[inline(always)]
    pub(super) fn reduce_on(
        &mut self,
        table: Table,
        slots: &[State],
        terminal: usize,
        floor: usize,
    ) -> Option<Outcome> {
        loop {
            steps::count(1);
            let cell = table.cell(self.top, terminal);
            let state = table.acting_state(self.top, cell);
            match table.decode(cell) {
                Action::Shift(to) if table.shifts_end() && terminal == END => {
                    self.push(state, to);
                }
                Action::Shift(to) => return Some(Outcome::Shifted(to)),
                Action::Reduce(production) => {
                    self.reduce(table, slots, table.shape(production), state);
                    if self.kept < floor {
                        return None;
                    }
                }
                Action::Accept => return Some(Outcome::Accepted),
                Action::Error => return Some(Outcome::Refused),
                Action::Fork => return Some(Outcome::Undecided),
            }
        }
    }

    /// Puts a row on the top, which acts as this state.
    #[inline(always)]
    pub(super) fn push(&mut self, state: State, to: Row) {
        self.pushed.push(state);
        self.top = to;
    }

    /// Makes a reduction of the state that the top acts as.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, table: Table, slots: &[State], shape: Shape, state: State) {
        let Shape { length, lhs } = shape;
        if table.has_empty() && length == 0 {
            return self.push(state, table.goto(state, lhs));
        }
        // The top is one of the symbols, and its place stays filled.
        let below = match self.pushed.len().checked_sub(length) {
            Some(below) => {
                self.pushed.truncate(below + 1);
                self.pushed[below]
            }
            None => {
                self.kept -= length - 1 - self.pushed.len();
                self.pushed.clear();
                slots[self.kept - 1]
            }
        };
        self.top = table.goto(below, lhs);
    }

    /// Appends words that are equal for equal stacks on these slots.
    pub(crate) fn encode(&self, table: Table, slots: &[State], words: &mut Vec<usize>) {
        if let Some(graph) = &self.graph {
            words.extend([GRAPH, self.top.0 as usize]);
            return graph.encode(words);
        }
        let pairs = self.pushed.iter().zip(&slots[self.kept..]);
        let shared = pairs.take_while(|(pushed, slot)| pushed == slot).count();
        words.extend([self.kept + shared, table.state(self.top) as usize]);
        words.extend(self.pushed[shared..].iter().map(|&state| state as usize));
    }

    /// Becomes the stack that was encoded.
    pub(crate) fn decode(&mut self, words: &[usize]) {
        if words[0] == GRAPH {
            self.set(0, Row(words[1] as State));
            self.graph = Some(Box::new(Graph::decode(&words[2..])));
            return;
        }
        self.set(words[0], Row(words[1] as State));
        self.pushed.extend(words[2..].iter().map(|&state| state as State));
    }
}
