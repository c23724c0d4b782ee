//! The states that scanners have been in, which a [`Context`](crate::position::Context) names by number.
//!
//! A state may grow with the text, so a copy for each call would take quadratic time. A lexer that can
//! go back changes its state in place too, and only notes the calls. To go back, it makes those again on a
//! copy of an earlier state, and keeps a copy of the result for the next time.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::steps;
use crate::tables::{Lexicon, ScanState};
use crate::text::Text;

/// How many states are kept to go on from. Rival repairs read on in turns, each from its own.
const LIVE: usize = 16;

type State = Box<dyn ScanState>;

#[derive(Default)]
pub(super) struct ScanStates {
    /// The state 0, unless that is the default.
    first: Option<State>,
    /// How each later state came about.
    calls: Vec<Call>,
    /// The states after the latest calls that no other has followed, with their numbers.
    live: Vec<(u32, State)>,
}

/// A scanner's call on the text from an offset.
struct Call {
    /// The number of the state before it.
    before: u32,
    scanner: u32,
    start: usize,
    /// The state after it, if the lexer has gone back there.
    after: Option<State>,
}

impl ScanStates {
    /// Runs a scanner from the state with this number, on the text from `start`. If `keeps_all`, the
    /// state that it leaves has a new number.
    pub(super) fn scan(
        &mut self,
        lexicon: &Lexicon,
        number: &mut u32,
        (scanner, text, start): (usize, Text<'_>, usize),
        keeps_all: bool,
    ) -> Option<usize> {
        let mut state = self.take(lexicon, text, *number);
        let length = state.scan(scanner, text.from(start));
        if keeps_all {
            self.calls.push(Call { before: *number, scanner: scanner as u32, start, after: None });
            *number = self.calls.len() as u32;
        }
        if self.live.len() == LIVE {
            self.live.remove(0);
        }
        self.live.push((*number, state));
        length
    }

    /// Forgets all states but one, which becomes the state 0, so that the text so far is not needed.
    pub(super) fn keep_only(&mut self, lexicon: &Lexicon, text: Text<'_>, number: &mut u32) {
        if !self.calls.is_empty() {
            let state = self.take(lexicon, text, *number);
            (self.first, self.live, *number) = (Some(state.copy()), vec![(0, state)], 0);
            self.calls.clear();
        }
    }

    fn take(&mut self, lexicon: &Lexicon, text: Text<'_>, number: u32) -> State {
        match self.live.iter().rposition(|live| live.0 == number) {
            Some(index) => self.live.remove(index).1,
            None => self.copy(lexicon, text, number),
        }
    }

    /// A copy of the state with this number.
    #[cold]
    pub(super) fn copy(&mut self, lexicon: &Lexicon, text: Text<'_>, mut number: u32) -> State {
        let mut repeated = Vec::new();
        let known = loop {
            let Some(index) = (number as usize).checked_sub(1) else { break &self.first };
            let Call { before, after, .. } = &self.calls[index];
            if after.is_some() {
                break after;
            }
            repeated.push(index);
            number = *before;
        };
        let new = lexicon.new_scan_state.expect("a scanner with a state has its type");
        let mut state = known.as_ref().map_or_else(new, |state| state.copy());
        steps::count(repeated.len());
        for &index in repeated.iter().rev() {
            let Call { scanner, start, .. } = self.calls[index];
            state.scan(scanner as usize, text.from(start));
        }
        if let Some(&last) = repeated.first() {
            self.calls[last].after = Some(state.copy());
        }
        state
    }
}
