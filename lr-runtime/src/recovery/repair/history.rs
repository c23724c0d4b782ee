//! The last few places that the parser was in.
//!
//! A mistake often shows only some tokens after it was made: with `if` left out, `x == 1 then` looks
//! like an assignment at first. A repair that cannot reach back to it leads the parser astray, and
//! more errors follow. So, after Burke and Fisher, a repair may begin with one edit a little earlier.
//!
//! A stack loses nothing but the one slot that each push overwrites, so those slots are all it takes.

use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::explorer::Branch;
use super::sink::{Origin, RepairSink};
use crate::input::{REWIND, Token};
use crate::machine::Sink;
use crate::position::Position;
use crate::span::Span;
use crate::stack::{Cursor, Stack, Trial};
use crate::tables::{Language, Row, Shape, State, Table};

/// How many pushes are remembered: those of [`REWIND`] tokens, with room for empty phrases.
const PUSHES: usize = 32;

/// A token whose reductions take more states than this off the stack cannot be undone.
const MAX_POPPED: usize = 64;

/// The stack just after a push.
#[derive(Clone, Copy, Default)]
struct Push {
    depth: usize,
    top: Row,
    /// What the slot below the top held before.
    replaced: State,
    /// The position after the token, if it was one.
    position: Option<Position>,
}

/// A sink that passes everything on to another, and remembers the latest pushes.
pub(super) struct History<'a, K> {
    sink: &'a mut K,
    /// Indexed by their numbers, modulo the length.
    pushes: [Push; PUSHES],
    /// The number of the latest. The push 0 stands for where the history starts.
    latest: usize,
    tokens: usize,
    /// The position after the last token.
    position: Position,
}

impl<'a, K: RepairSink> History<'a, K> {
    pub(super) fn new(sink: &'a mut K, stack: &Stack, position: Position) -> Self {
        let pushes = [Push::default(); PUSHES];
        let mut history = Self { sink, pushes, latest: 0, tokens: 0, position };
        history.restart(stack, position);
        history
    }

    /// Forgets all before the parser's present place.
    pub(super) fn restart(&mut self, stack: &Stack, position: Position) {
        let (depth, top) = (stack.depth(), stack.top());
        self.pushes[0] = Push { depth, top, replaced: 0, position: Some(position) };
        (self.latest, self.tokens, self.position) = (0, 0, position);
    }

    pub(super) fn sink(&mut self) -> &mut K {
        self.sink
    }

    /// How many tokens have been shifted since the start.
    pub(super) fn tokens(&self) -> usize {
        self.tokens
    }

    /// The parser as it is, just after a token, and then as it was before each of the latest tokens.
    pub(super) fn branches(&self, stack: &Stack) -> Vec<Branch> {
        let mut branches = vec![Branch { trial: stack.trial(), position: self.position }];
        let numbers = (0..=self.latest).rev().take(PUSHES);
        let pushes = numbers.map(|it| self.pushes[it % PUSHES]);
        // The slots overwritten since the push at hand, with what they held, latest first.
        let mut overwritten = Vec::<(usize, State)>::new();
        // The lowest of them, and the lowest that the token after that push overwrote.
        let (mut lowest, mut lowest_of_token) = (usize::MAX, usize::MAX);
        for Push { depth, top, replaced, position } in pushes.skip_while(|it| it.position.is_none())
        {
            if let Some(position) = position.filter(|_| !overwritten.is_empty()) {
                if branches.len() > REWIND || depth >= lowest_of_token + MAX_POPPED {
                    break;
                }
                let held = |slot| overwritten.iter().rfind(|it| it.0 == slot).map(|it| it.1);
                let kept = lowest.min(depth);
                let pushed =
                    (kept..depth).map(|it| held(it).unwrap_or(stack.slots()[it])).collect();
                branches.push(Branch { trial: Trial { kept, pushed, top }, position });
                lowest_of_token = usize::MAX;
            }
            let Some(slot) = depth.checked_sub(1) else { break };
            overwritten.push((slot, replaced));
            (lowest, lowest_of_token) = (lowest.min(slot), lowest_of_token.min(slot));
        }
        branches
    }
}

impl<K: RepairSink> Sink<Position> for History<'_, K> {
    type Error = Infallible;

    #[inline(always)]
    fn table(language: &Language) -> Table {
        K::table(language)
    }

    #[inline(always)]
    fn shift(&mut self, token: Token, next: Position) -> Result<(), Infallible> {
        self.pushes[self.latest % PUSHES].position = Some(next);
        (self.tokens, self.position) = (self.tokens + 1, next);
        self.sink.shift(token, Origin::Input)
    }

    #[inline(always)]
    fn shift_end(&mut self, span: Span) {
        self.sink.shift_end(span);
    }

    #[inline(always)]
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, Infallible> {
        self.sink.reduce(table, production)
    }

    #[inline(always)]
    fn stored(&mut self, stack: &Cursor<'_>, replaced: State) {
        self.latest += 1;
        let (depth, top) = (stack.depth(), stack.top());
        self.pushes[self.latest % PUSHES] = Push { depth, top, replaced, position: None };
    }
}
