//! Whether the end of the text cut a token off, so that more text could read differently.

use alloc::vec;
use alloc::vec::Vec;

use super::{Lexeme, Lexer};
use crate::error::Fault;
use crate::tables::Lexicon;

/// A token that was under way at the end of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    /// The DFA was in this state.
    State(usize),
    /// The scanner of this rule found no end.
    Scanner(usize),
    /// Skipped text had entered a mode.
    SkippedMode,
}

impl<const STREAMS: bool> Lexer<'_, STREAMS> {
    /// Whether any token so far may have been read as far as the end of the text.
    pub(crate) fn has_met_end(&self) -> bool {
        self.offset == self.text.len()
            || self.slow.as_ref().is_some_and(|slow| !slow.cuts.is_empty())
    }

    /// Whether more text could turn `last`, or skipped text before it, into a token that `accepts`
    /// takes or into skipped text. It must be asked after each call of [`next`](Self::next), and
    /// costs nothing unless that call looked as far as the end. Of the end itself it may say either.
    #[cold]
    pub fn is_cut_off(
        &mut self,
        lexicon: &Lexicon,
        last: Lexeme,
        accepts: &mut dyn FnMut(Lexeme) -> bool,
    ) -> bool {
        let noted = self.slow.as_mut().map(|slow| core::mem::take(&mut slow.cuts));
        let mut cuts = noted.unwrap_or_default();
        // The cuts of a token that the lexer supplies are those of the next, which is read again.
        let is_indentation =
            matches!(self.fault(), Fault::UnknownIndentation | Fault::MixedIndentation);
        if last.start == last.end || last.terminal == lexicon.terminal_count && is_indentation {
            return false;
        }
        // The quick loop takes no notes.
        if last.end == self.text.len() {
            for mode in 0..lexicon.context.mode_count {
                let mut path = lexicon.path(mode, self.text, last.start);
                if let Some((state, _)) = path.find(|&(_, end)| end == last.end)
                    && lexicon.winners(state).any(|rule| lexicon.terminal(rule) == last.terminal)
                {
                    cuts.push(Cut::State(state));
                }
            }
        }
        let mut fits = |rule| {
            let terminal = lexicon.terminal(rule);
            terminal >= lexicon.skip() || accepts(Lexeme::bare(terminal))
        };
        cuts.into_iter().any(|cut| match cut {
            Cut::State(state) => rules_ahead(lexicon, state).into_iter().any(&mut fits),
            Cut::Scanner(rule) => fits(rule),
            Cut::SkippedMode => true,
        })
    }
}

/// The rules that may win after one or more further characters.
fn rules_ahead(lexicon: &Lexicon, state: usize) -> Vec<usize> {
    let mut is_seen = vec![false; lexicon.state_count];
    let (mut pending, mut rules) = (vec![state], Vec::new());
    while let Some(state) = pending.pop() {
        for next in lexicon.successors(state) {
            if !core::mem::replace(&mut is_seen[next], true) {
                pending.push(next);
                for rule in lexicon.winners(next) {
                    if !rules.contains(&rule) {
                        rules.push(rule);
                    }
                }
            }
        }
    }
    rules
}
