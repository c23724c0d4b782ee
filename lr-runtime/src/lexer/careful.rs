//! Reading one token by the full rules: the longest match that the parser accepts, then its scanner.

use alloc::boxed::Box;

use super::memo::{Match, Memo, Outcome};
use super::{Fault, Lexicon};

#[derive(Clone, Default)]
pub(super) struct Careful {
    /// Where to go on after the last token read here.
    pub(super) resume: usize,
    pub(super) fault: Fault,
    /// That of the last token, kept for its memory.
    outcome: Outcome,
    memo: Memo,
}

impl Careful {
    #[cold]
    pub(super) fn boxed() -> Box<Self> {
        Box::default()
    }

    /// Whether the next token too must be read here, since it may run into a dead end on record.
    #[inline]
    pub(super) fn is_needed(&self) -> bool {
        self.memo.reaches_past(self.resume)
    }

    /// Returns the terminal and the end of the lexeme at `start`, which is not the text's end.
    #[cold]
    pub(super) fn read(
        &mut self,
        lexicon: &Lexicon,
        text: &str,
        start: usize,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> (usize, usize) {
        self.memo.explore(lexicon, text, start, &mut self.outcome);
        let Outcome { ref matches, stop } = self.outcome;
        let taken = matches
            .iter()
            .rfind(|found| !lexicon.is_soft(found.rule) || accepts(lexicon.terminal(found.rule)));
        // If the parser refuses them all, the best goes through so that the error names it.
        let Some(&found) = taken.or(matches.last()) else {
            let junk = text[stop..].find(|character| lexicon.can_start(character));
            self.resume = junk.map_or(text.len(), |length| stop + length);
            self.fault = if stop == text.len() { Fault::Unterminated } else { Fault::Unrecognized };
            return (lexicon.terminal_count, self.resume);
        };
        let lexeme = match finish(lexicon, text, start, found) {
            Ok(end) => {
                self.resume = end;
                (lexicon.terminal(found.rule), end)
            }
            Err(fault) => {
                // All the rest lies inside a token that never ends.
                self.resume = if fault == Fault::Unterminated { text.len() } else { found.end };
                self.fault = fault;
                (lexicon.terminal_count, found.end)
            }
        };
        self.memo.record(lexicon, text, start, self.resume, &self.outcome);
        lexeme
    }
}

/// The end of a token whose pattern has matched.
fn finish(lexicon: &Lexicon, text: &str, start: usize, found: Match) -> Result<usize, Fault> {
    let Some(scanner) = lexicon.scanner(found.rule) else { return Ok(found.end) };
    let rest = &text[start..];
    match scanner(rest) {
        Some(length) if length > 0 && rest.is_char_boundary(length) => Ok(start + length),
        Some(length) => Err(Fault::BadLength(length)),
        None => Err(Fault::Unterminated),
    }
}
