//! Where the loop sends what it has parsed.

use core::marker::PhantomData;

use crate::input::Token;
use crate::span::Span;
use crate::stack::{Cursor, Replaced};
use crate::tables::{Language, Shape, Table};

/// What is made of a parse: values, a tree, or nothing. Its tokens have values of the type `V`.
pub(crate) trait Sink<V: Default> {
    /// What it fails with.
    type Error;

    /// Whether the user's code runs in it. A reduction that needs no token is then made before the
    /// next is read, since that code may answer a request, or tell the lexer how to go on.
    const RUNS_ACTIONS: bool = false;

    /// Whether an ambiguity ends the parse. Otherwise one of its readings is taken, and the stack keeps
    /// the problem.
    const STOPS_AT_AMBIGUITY: bool = false;

    /// Whether the table may fork. Where it is no constant, only this keeps that code out of a program.
    const MAY_FORK: bool = true;

    /// The table to parse by, which may leave out reductions that only pass a value on.
    #[inline(always)]
    fn table(language: &Language) -> Table {
        language.table
    }

    /// A token with this value, as its guards now have it, if the sink is what they depend on.
    #[inline(always)]
    fn ask(&self, token: Token, _: &V) -> Token {
        token
    }

    /// Takes a token.
    fn shift(&mut self, token: Token, value: V) -> Result<(), Self::Error>;

    /// Keeps the value of a token that will be shifted once a fork has closed.
    #[inline(always)]
    fn hold(&mut self, _: V) {}

    /// Gives back the earliest value that is held.
    #[inline(always)]
    fn release(&mut self) -> V {
        V::default()
    }

    /// Takes the end of the input, where a rule names it.
    #[inline(always)]
    fn shift_end(&mut self, _: Span) {}

    /// Makes one phrase of a production's symbols, and returns the production's shape.
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, Self::Error>;

    /// Learns that the stack has grown by a symbol, and what that has overwritten.
    #[inline(always)]
    fn stored(&mut self, _: &Cursor<'_>, _: Replaced) {}
}

/// The sink of a parser that only recognises its input. It never fails, with any `E`.
pub(crate) struct Ignore<E, const MAY_FORK: bool = true>(PhantomData<E>);

impl<E, const MAY_FORK: bool> Ignore<E, MAY_FORK> {
    pub(crate) fn new() -> Self {
        Self(PhantomData)
    }
}

impl<V: Default, E, const MAY_FORK: bool> Sink<V> for Ignore<E, MAY_FORK> {
    type Error = E;

    const MAY_FORK: bool = MAY_FORK;

    #[inline(always)]
    fn shift(&mut self, _: Token, _: V) -> Result<(), E> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, E> {
        Ok(table.shape(production))
    }
}
