//! Whether a text that is wrong may only have been cut off inside a token.

use crate::input::{Ask, Token};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{self, Ignore, Source, Stop};
use crate::stack::{Cursor, Stack};
use crate::tables::{END, Language};
use crate::text::Text;

/// Whether, up to its first error, a text has a token that more text could turn into one that fits.
///
/// That is rare and costly to ask, so it is asked only here, in a second reading. Unless `IS_RICH`, the
/// language has neither forks nor a lexer with context.
pub(super) fn is_cut_off<const IS_RICH: bool>(
    language: &Language,
    text: Text<'_>,
    stack: &Stack,
) -> bool {
    let mut source = UntilCutOff::<IS_RICH>(Lexer::new(text, usize::MAX, false));
    let mut stack = stack.without_limit();
    matches!(
        machine::run(|| language, &mut stack, &mut source, &mut Ignore::<(), IS_RICH>::new(), None)
            .0,
        Stop::Paused
    )
}

struct UntilCutOff<'input, const IS_RICH: bool>(Lexer<'input>);

impl<const IS_RICH: bool> Source for UntilCutOff<'_, IS_RICH> {
    type Value = ();

    fn next(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        _: impl Ask<Self::Value>,
    ) -> Option<Token> {
        let (table, lexicon) = (language.table, language.lexicon?);
        let accepts: &mut dyn FnMut(Lexeme) -> bool =
            &mut |it| stack.accepts_by_shortcuts(table, table.with_guards(it.terminal));
        let lexeme = match IS_RICH {
            true => self.0.next(lexicon, &mut *accepts),
            false => self.0.next_without_context(lexicon, &mut *accepts),
        };
        (lexeme.terminal == END || !self.0.is_cut_off(lexicon, lexeme, accepts))
            .then(|| Token::of(table, lexeme))
    }

    fn value(&mut self) {}
}
