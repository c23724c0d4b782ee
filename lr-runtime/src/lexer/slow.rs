//! Reading one token by the full rules: the longest match that the parser accepts, then its scanner.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::cut::Cut;
use super::memo::{Memo, Run};
use crate::error::Fault;
use crate::tables::Lexicon;

/// The lexer's state for the tokens that its quick loop cannot finish.
#[derive(Clone, Default)]
pub(super) struct SlowPath {
    /// Where to go on after the last token read here.
    pub(super) resume: usize,
    pub(super) fault: Fault,
    /// The distinct ways in which tokens have met the end of the text.
    pub(super) cuts: Vec<Cut>,
    /// The DFA's run on the last token. The next token reuses its allocation.
    run: Run,
    memo: Memo,
}

impl SlowPath {
    #[cold]
    pub(super) fn boxed() -> Box<Self> {
        Box::default()
    }

    /// Whether the next token too must be read here, since it may run into a dead end on record.
    #[inline]
    pub(super) fn is_needed(&self) -> bool {
        self.resume < self.memo.horizon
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
        self.memo.explore(lexicon, text, start, &mut self.run);
        if self.run.stop == text.len() {
            self.note(Cut::InState(self.run.state));
        }
        let matches = &self.run.matches;
        let taken = matches
            .iter()
            .rfind(|found| !lexicon.is_soft(found.rule) || accepts(lexicon.terminal(found.rule)));
        // If the parser refuses them all, the best goes through so that the error names it.
        let Some(&found) = taken.or(matches.last()) else {
            return (lexicon.terminal_count, self.pass_unreadable(lexicon, text));
        };

        self.resume = found.end;
        let lexeme = match self.scan(lexicon, text, start, found.rule) {
            Ok(()) => (lexicon.terminal(found.rule), self.resume),
            Err(fault) => {
                self.fault = fault;
                (lexicon.terminal_count, found.end)
            }
        };
        self.memo.record(lexicon, text, start, self.resume, &self.run);
        lexeme
    }

    /// Resumes where a token could start, past all that the DFA has read, and returns that offset.
    fn pass_unreadable(&mut self, lexicon: &Lexicon, text: &str) -> usize {
        let stop = self.run.stop;
        let junk = text[stop..].find(|character| lexicon.can_start(character));
        self.resume = junk.map_or(text.len(), |length| stop + length);
        self.fault = if stop == text.len() { Fault::Unterminated } else { Fault::Unrecognized };
        self.resume
    }

    /// Resumes where the rule's scanner says, if it has one.
    fn scan(
        &mut self,
        lexicon: &Lexicon,
        text: &str,
        start: usize,
        rule: usize,
    ) -> Result<(), Fault> {
        let Some(scanner) = lexicon.scanner(rule) else { return Ok(()) };
        let rest = &text[start..];
        let Some(length) = scanner(rest) else {
            self.note(Cut::InScanner(rule));
            self.resume = text.len();
            return Err(Fault::Unterminated);
        };
        if length == 0 || !rest.is_char_boundary(length) {
            return Err(Fault::BadLength(length));
        }
        self.resume = start + length;
        Ok(())
    }

    fn note(&mut self, cut: Cut) {
        if !self.cuts.contains(&cut) {
            self.cuts.push(cut);
        }
    }
}
