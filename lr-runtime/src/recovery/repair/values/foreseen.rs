//! What the search for a repair may do to the input of a parser that runs actions.

use super::lenient::Lenient;
use crate::grammar::Semantics;
use crate::input::{Explore, Placed, Previewable};
use crate::machine::Sink;
use crate::position::Position;
use crate::tables::Language;

/// The input as a plan sees it. Guards answer as they would now, and only a token that can have a value
/// is inserted.
pub(super) struct Foreseen<'a, 'input, G: Semantics<'input>, R> {
    pub(super) reader: &'a mut R,
    pub(super) sink: &'a Lenient<'input, G>,
}

impl<'input, G, R> Explore for Foreseen<'_, 'input, G, R>
where
    G: Semantics<'input>,
    R: Previewable<Value = Option<G::Token>>,
{
    fn read_at(
        &mut self,
        language: &Language,
        position: Position,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> Placed {
        let ask = |token, value: &R::Value| self.sink.ask(token, value);
        self.reader.preview(language, position, ask, accepts)
    }

    fn insert(&mut self, language: &Language, at: Position, terminal: usize) -> Option<Position> {
        G::can_be_missing(terminal).then(|| self.reader.insert(language, at, terminal))?
    }

    fn delete(&mut self, language: &Language, at: Position, placed: Placed) -> Position {
        self.reader.delete(language, at, placed)
    }
}
