//! The parser for text that is expected to be right.
//!
//! Lexer, table and actions inline into one loop, which keeps nothing for the sake of syntax
//! errors: on meeting one it hands over to [`replay`], which reads the text again.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::Span;
use crate::error::{Error, Problem};
use crate::grammar::{Semantics, Syntax};
use crate::input::lexicon_of;
use crate::lexer::Lexer;
use crate::replay::replay;
use crate::span_stack::SpanStack;
use crate::stack::Settings;
use crate::tables::{Action, Shape, State, Table};

/// How many states fit before the stack moves to the heap.
const INLINE_STATES: usize = 64;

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

    let mut inline = [settings.entry as State; INLINE_STATES];
    let mut heap;
    let mut stack = &mut inline[..=settings.max_depth.min(INLINE_STATES - 1)];
    let (mut top, mut state) = (0, settings.entry as State);

    loop {
        let accepts = |terminal| table.accepts(&stack[..=top], terminal);
        let token = lexer.next(const { lexicon_of::<G>() }, accepts);
        let span = Span::new(token.start, token.end);
        loop {
            let action = table.action(state, token.terminal);
            match action {
                Action::Shift(target) => state = target,
                Action::Reduce(production) => {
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
                    top -= shape.length;
                    state = table.goto(stack[top], shape.lhs);
                }
                Action::Accept => return Ok(()),
                Action::Error => {
                    return Err(Error::new(replay(G::LANGUAGE, text, settings), Some(text)));
                }
            }

            top += 1;
            if top >= stack.len() {
                let Some(larger) = grown(stack, settings.max_depth) else {
                    return Err(Error::new(
                        Problem::too_deep(settings.max_depth, span),
                        Some(text),
                    ));
                };
                heap = larger;
                stack = &mut heap;
            }
            stack[top] = state;

            if let Action::Shift(_) = action {
                break;
            }
        }
        if G::NEEDS_SPANS {
            spans.shift(token.terminal, span);
        }
        if let Err(error) = grammar.shift(values, token.terminal, text, span) {
            return Err(Error::failed(error, span, Some(text)));
        }
    }
}

/// A copy of a full stack with more room, unless it is at its limit.
#[cold]
fn grown(stack: &[State], max_depth: usize) -> Option<Vec<State>> {
    (stack.len() <= max_depth).then(|| {
        let mut larger = vec![0; (stack.len() * 2 - 1).min(max_depth) + 1];
        larger[..stack.len()].copy_from_slice(stack);
        larger
    })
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
