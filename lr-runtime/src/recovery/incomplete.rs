//! Whether a text that is wrong may only have been cut off inside a token.

use crate::input::{Reader, TextReader, Token};
use crate::machine::{self, Ignore, Source, Stop};
use crate::stack::{Cursor, Stack};
use crate::tables::{END, Language};

/// Whether, up to its first error, a text has a token that more text could turn into one that fits.
///
/// That is rare and costly to ask, so it is asked only here, in a second reading.
pub(super) fn is_cut_off<const FORKS: bool>(
    language: &Language,
    text: &str,
    stack: &Stack,
) -> bool {
    let mut source = UntilCutOff(TextReader::new(text, usize::MAX));
    let mut stack = stack.without_limit();
    matches!(
        machine::run(|| language, &mut stack, &mut source, &mut Ignore::<(), FORKS>::new(), None).0,
        Stop::Paused
    )
}

struct UntilCutOff<'input>(TextReader<'input, ()>);

impl Source for UntilCutOff<'_> {
    type Value = ();

    fn next(&mut self, language: &Language, stack: &mut Cursor<'_>) -> Option<Token> {
        let accepts: &mut dyn FnMut(usize) -> bool = &mut |it| stack.accepts(language.table, it);
        let token = self.0.read(language, &mut *accepts);
        (token.terminal == END || !self.0.is_cut_off(language, token, accepts)).then_some(token)
    }

    fn value(&mut self) {}
}
