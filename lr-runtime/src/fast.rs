//! The parser for text that is expected to be right.
//!
//! Lexer, table and actions inline into one loop, which keeps nothing for the sake of syntax
//! errors: on meeting one it hands over to [`replay`], which reads the text again.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::mem;

use crate::Span;
use crate::error::{Error, Problem};
use crate::grammar::{Semantics, Syntax};
use crate::input::lexicon_of;
use crate::lexer::Lexer;
use crate::oracle::Oracle;
use crate::replay::{replay, replay_soft};
use crate::span_stack::SpanStack;
use crate::stack::Settings;
use crate::tables::{Action, Shape, State, Table};

/// How many states fit before the stack grows.
const FIRST_SLOTS: usize = 32;

/// On a stack deeper than this, refusing soft tokens without an oracle could take quadratic time.
const SHALLOW: usize = 128;

/// Parses a text, leaving the start rule's value in `values`.
#[inline]
pub(crate) fn parse<'input, G: Semantics<'input, Token = &'input str>>(
    grammar: &mut G,
    values: &mut G::Values,
    text: &'input str,
    settings: Settings,
) -> Result<(), Error<G::Error>> {
    let table = TableOf::<G>::NEW;
    let mut lexer = Lexer::new(text);
    let mut spans = SpanStack::default();

    let mut stack = States::new(settings);
    let mut state = settings.entry as State;
    let too_deep = |span| Error::new(Problem::too_deep(settings.max_depth, span), Some(text));
    // The second is how many states have stayed in place since the oracle was last asked.
    let (mut oracle, mut untouched) = (None, 0);

    loop {
        let accepts = |terminal| {
            let states = &stack.slots[..=stack.top];
            if !const { lexicon_of::<G>().has_soft } || stack.top <= SHALLOW {
                return table.accepts(states, terminal);
            }
            let oracle = oracle.get_or_insert_with(|| Oracle::new(&table));
            oracle.cut(mem::replace(&mut untouched, states.len()));
            oracle.accepts(states, terminal)
        };
        let token = lexer.next(const { lexicon_of::<G>() }, accepts);
        let span = Span::new(token.start, token.end);

        state = loop {
            let production = match table.action(state, token.terminal) {
                Action::Shift(target) => break target,
                Action::Reduce(production) => production,
                Action::Accept => return Ok(()),
                Action::Error => {
                    let replay =
                        if const { lexicon_of::<G>().has_soft } { replay_soft } else { replay };
                    return Err(Error::new(replay(G::LANGUAGE, text, settings), Some(text)));
                }
            };
            let shape = match grammar.reduce(values, &mut spans, production) {
                Ok(shape) => shape.unwrap_or_else(|| table.shape(production)),
                Err(error) => {
                    let span = spans.failure(table.shape(production).length);
                    return Err(Error::failed(error, span, Some(text)));
                }
            };
            if G::NEEDS_SPANS {
                spans.reduce(shape.length, span);
            }
            stack.top -= shape.length;
            if const { lexicon_of::<G>().has_soft } {
                untouched = untouched.min(stack.top + 1);
            }
            state = table.goto(stack.slots[stack.top], shape.lhs);
            if !stack.push(state) {
                return Err(too_deep(span));
            }
        };

        if !stack.push(state) {
            return Err(too_deep(span));
        }
        if G::NEEDS_SPANS {
            spans.shift(token.terminal, span);
        }
        if let Err(error) = grammar.shift(values, token.terminal, text, span) {
            return Err(Error::failed(error, span, Some(text)));
        }
    }
}

/// A stack with no more slots than its limit allows, so that one check serves for both.
struct States {
    slots: Box<[State]>,
    top: usize,
    max_depth: usize,
}

impl States {
    #[inline(always)]
    fn new(Settings { entry, max_depth }: Settings) -> Self {
        let slots = [entry as State; FIRST_SLOTS][..=max_depth.min(FIRST_SLOTS - 1)].into();
        Self { slots, top: 0, max_depth }
    }

    /// Returns whether the limit allows it.
    #[inline(always)]
    fn push(&mut self, state: State) -> bool {
        self.top += 1;
        if let Some(slot) = self.slots.get_mut(self.top) {
            *slot = state;
            return true;
        }
        self.slots = grown(mem::take(&mut self.slots), state, self.max_depth);
        self.top <= self.max_depth
    }
}

/// Takes the slots by value, since a stack whose address is never taken can stay in registers.
#[cold]
fn grown(slots: Box<[State]>, filler: State, max_depth: usize) -> Box<[State]> {
    let mut slots = slots.into_vec();
    slots.resize((slots.len() * 2 - 1).min(max_depth) + 1, filler);
    slots.into()
}

/// A grammar's fastest table. The choice is a constant, so it costs nothing.
struct TableOf<G>(PhantomData<G>);

impl<G> TableOf<G> {
    const NEW: Self = Self(PhantomData);
}

impl<G: Syntax> Table for TableOf<G> {
    #[inline(always)]
    fn action(&self, state: State, terminal: usize) -> Action {
        match G::DENSE {
            Some(dense) => dense.action(state, terminal),
            None => G::LANGUAGE.table.action(state, terminal),
        }
    }

    #[inline(always)]
    fn goto(&self, state: State, nonterminal: usize) -> State {
        match G::DENSE {
            Some(dense) => dense.goto(state, nonterminal),
            None => G::LANGUAGE.table.goto(state, nonterminal),
        }
    }

    #[inline(always)]
    fn shape(&self, production: usize) -> Shape {
        G::LANGUAGE.table.shape(production)
    }
}
