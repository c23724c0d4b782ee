//! The last few places that the parser was in.
//!
//! A mistake often shows only some tokens after it was made: with `if` left out, `x == 1 then` looks
//! like an assignment at first. A repair that cannot reach back to it leads the parser astray, and
//! more errors follow. So, after Burke and Fisher, a repair may begin with one edit a little earlier.
//!
//! A stack loses nothing but the one slot that each push overwrites, so those slots are all it takes.
//! An open fork can go back by itself. Of one that has closed, only the reading that won is known.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::explorer::Branch;
use super::sink::{Origin, RepairSink};
use crate::input::{REWIND, Token};
use crate::machine::Sink;
use crate::position::{Context, Position};
use crate::span::Span;
use crate::stack::{Cursor, Replaced, Stack, Trial};
use crate::tables::{Language, Row, Shape, State, Table};

/// How many pushes are remembered: those of [`REWIND`] tokens, with room for empty phrases.
const PUSHES: usize = 32;

/// A token whose reductions take more states than this off the stack cannot be undone.
const MAX_POPPED: usize = 64;

/// The value of a token in a parse that is repaired.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    origin: Origin,
    /// The position after it, which has a context only if the lexer needs one.
    offset: usize,
    context: Option<Context>,
}

impl Mark {
    #[inline(always)]
    pub(super) fn new(origin: Origin, next: Position, has_context: bool) -> Self {
        Self { origin, offset: next.offset, context: has_context.then_some(next.context) }
    }

    fn next(self) -> Position {
        Position { offset: self.offset, context: self.context.unwrap_or_default() }
    }
}

/// The stack just after a push.
#[derive(Clone, Copy, Default)]
struct Push {
    depth: usize,
    top: Row,
    /// What the slot below the top held before.
    replaced: State,
    /// The offset after the token, if it was one.
    offset: Option<usize>,
}

/// What only some grammars need to know of a push.
#[derive(Clone, Copy, Default)]
struct Detail {
    /// The start that it overwrote, if the table has forks.
    start: Option<usize>,
    /// The lexer's context after the token.
    context: Context,
}

/// A sink that passes everything on to another, and remembers the latest pushes.
pub(super) struct History<'a, K> {
    sink: &'a mut K,
    /// Indexed by their numbers, modulo the length.
    pushes: [Push; PUSHES],
    /// In the same order, or empty.
    details: Vec<Detail>,
    /// The number of the latest. The push 0 stands for where the history starts.
    latest: usize,
    /// How many tokens the sink has been given since the start.
    shifted: usize,
    /// The position after the last of them.
    offset: usize,
    context: Context,
    /// The tokens of the open fork.
    held: VecDeque<Mark>,
    /// How many of those there were at the start.
    held_at_start: usize,
}

impl<'a, K: RepairSink> History<'a, K> {
    /// A history that has yet to be [started](Self::restart). It is large, so it is made in place.
    #[inline(always)]
    pub(super) fn new(sink: &'a mut K) -> Self {
        Self {
            sink,
            pushes: [Push::default(); PUSHES],
            details: Vec::new(),
            latest: 0,
            shifted: 0,
            offset: 0,
            context: Context::default(),
            held: VecDeque::new(),
            held_at_start: 0,
        }
    }

    /// Forgets all before the parser's present place.
    #[inline]
    pub(super) fn restart(&mut self, stack: &Stack, position: Position) {
        let (depth, top) = (stack.depth(), stack.top());
        self.pushes[0] = Push { depth, top, replaced: 0, offset: Some(position.offset) };
        (self.latest, self.shifted) = (0, 0);
        (self.offset, self.context) = (position.offset, position.context);
        if !self.details.is_empty() || position.context != Context::default() {
            self.detail().context = position.context;
        }
        self.held_at_start = self.held.len();
        if let Some(last) = self.held.back_mut() {
            *last = Mark::new(last.origin, position, true);
        }
    }

    pub(super) fn sink(&mut self) -> &mut K {
        self.sink
    }

    /// How many tokens the parser has got past since the start.
    pub(super) fn tokens(&self) -> usize {
        self.shifted + self.held.len() - self.held_at_start
    }

    /// The parser as it is, just after a token, and then as it was before each of the latest tokens.
    pub(super) fn branches(&self, stack: &Stack) -> Vec<Branch> {
        let count = self.tokens().min(REWIND) + 1;
        let in_fork = (self.held.iter().rev().take(count).enumerate()).map(|(undone, mark)| {
            Branch { trial: stack.trial_in_fork(undone), position: mark.next() }
        });
        let mut branches = match self.held.is_empty() {
            true => vec![Branch {
                trial: stack.trial(),
                position: Position { offset: self.offset, context: self.context },
            }],
            false => in_fork.collect(),
        };
        // The slots overwritten since the push at hand, with what they held, latest first.
        let mut overwritten = Vec::<(usize, State)>::new();
        // The lowest of them, and the lowest that the token after that push overwrote.
        let (mut lowest, mut lowest_of_token) = (usize::MAX, stack.depth());
        for number in self.numbers() {
            let Push { depth, top, replaced, offset } = self.pushes[number % PUSHES];
            let is_present = overwritten.is_empty() && self.held.is_empty();
            if let Some(offset) = offset.filter(|_| !is_present) {
                if branches.len() == count || depth >= lowest_of_token + MAX_POPPED {
                    break;
                }
                let held = |slot| overwritten.iter().rfind(|it| it.0 == slot).map(|it| it.1);
                let mut trial = Trial::new(lowest.min(depth), top);
                trial
                    .pushed
                    .extend((trial.kept..depth).map(|it| held(it).unwrap_or(stack.slots()[it])));
                let context = self.detail_of(number).context;
                branches.push(Branch { trial, position: Position { offset, context } });
                lowest_of_token = usize::MAX;
            }
            let Some(slot) = depth.checked_sub(1) else { break };
            overwritten.push((slot, replaced));
            (lowest, lowest_of_token) = (lowest.min(slot), lowest_of_token.min(slot));
        }
        branches
    }

    /// Takes the parser and the sink back by so many tokens, to that one of the branches.
    pub(super) fn go_back(&mut self, stack: &mut Stack, undone: usize, branch: &Branch) {
        let Some(undone_in_sink) = undone.checked_sub(self.held.len()) else {
            self.held.truncate(self.held.len() - undone);
            return stack.go_back_in_fork(undone);
        };
        let mut tokens = 0;
        for number in self.numbers() {
            let push = self.pushes[number % PUSHES];
            tokens += usize::from(push.offset.is_some());
            match self.detail_of(number).start {
                Some(start) if tokens <= undone_in_sink => {
                    stack.restore_start(push.depth - 1, start)
                }
                _ => break,
            }
        }
        self.held.clear();
        stack.reset_to(&branch.trial);
        self.sink.undo(undone_in_sink);
    }

    /// The detail of the latest push.
    #[inline]
    fn detail(&mut self) -> &mut Detail {
        if self.details.is_empty() {
            self.details = vec![Detail::default(); PUSHES];
        }
        &mut self.details[self.latest % PUSHES]
    }

    fn detail_of(&self, number: usize) -> Detail {
        self.details.get(number % PUSHES).copied().unwrap_or_default()
    }

    /// The numbers of the pushes that are remembered, latest first. Those since the last token have
    /// been taken back, unless a fork stands on them.
    fn numbers(&self) -> impl Iterator<Item = usize> {
        let numbers = (0..=self.latest).rev().take(PUSHES);
        numbers.skip_while(|it| self.held.is_empty() && self.pushes[it % PUSHES].offset.is_none())
    }
}

impl<K: RepairSink> Sink<Mark> for History<'_, K> {
    type Error = Infallible;

    #[inline(always)]
    fn table(language: &Language) -> Table {
        K::table(language)
    }

    #[inline(always)]
    fn shift(
        &mut self,
        token: Token,
        Mark { origin, offset, context }: Mark,
    ) -> Result<(), Infallible> {
        self.pushes[self.latest % PUSHES].offset = Some(offset);
        (self.shifted, self.offset) = (self.shifted + 1, offset);
        if let Some(context) = context {
            (self.context, self.detail().context) = (context, context);
            self.sink.resume_at(Position { offset, context });
        }
        self.sink.shift(token, origin)
    }

    fn hold(&mut self, mark: Mark) {
        self.held.push_back(mark);
    }

    fn release(&mut self) -> Mark {
        self.held.pop_front().unwrap_or_default()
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
    fn stored(&mut self, stack: &Cursor<'_>, Replaced { state, start }: Replaced) {
        self.latest += 1;
        let (depth, top) = (stack.depth(), stack.top());
        self.pushes[self.latest % PUSHES] = Push { depth, top, replaced: state, offset: None };
        if start.is_some() {
            self.detail().start = start;
        }
    }
}
