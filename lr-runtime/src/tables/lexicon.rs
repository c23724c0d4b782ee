//! A lexer's tables, and how to step through them.

use alloc::boxed::Box;
use core::str::Chars;

use super::{ContextRules, Effect, Fields, Ints, Lists, ScanState};
use crate::steps;

/// Given the text from a token's start, returns the token's length, or `None` if it never ends.
pub type Scanner = fn(&str) -> Option<usize>;

/// The tokens of a grammar. See `lr_core::lexer::Tables`.
pub struct Lexicon {
    /// The number of terminals, which also stands for text that is no token.
    pub terminal_count: usize,
    pub(crate) state_count: usize,
    pub(crate) has_soft: bool,
    first: Ints,
    loops: Ints,
    transitions: Ints,
    byte_classes: &'static [u8; 256],
    range_starts: Ints,
    range_classes: Ints,
    winners: Lists,
    rules: Ints,
    pub(crate) context: ContextRules,
    scanners: &'static [Scanner],
    /// Makes the state of the scanners that have one, which are numbered on from the others.
    pub(crate) new_scan_state: Option<fn() -> Box<dyn ScanState>>,
}

/// The scanner of a rule.
pub(crate) enum Scan {
    Plain(Scanner),
    /// The one with this index in the [`ScanState`].
    Stateful(usize),
}

/// The class that stands for the end of the text.
const END_OF_TEXT: usize = 0;

impl Lexicon {
    /// Reads what `lr-core` wrote of a lexer with these scanners.
    pub const fn read(bytes: &'static [u8], scanners: &'static [Scanner]) -> Self {
        let mut fields = Fields(bytes);
        Self {
            terminal_count: fields.number(),
            state_count: fields.number(),
            has_soft: fields.flag(),
            first: fields.ints(),
            loops: fields.ints(),
            transitions: fields.ints(),
            byte_classes: fields.bytes().first_chunk().expect("each byte has a class"),
            range_starts: fields.ints(),
            range_classes: fields.ints(),
            winners: fields.lists(),
            rules: fields.ints(),
            context: ContextRules::read(&mut fields),
            scanners,
            new_scan_state: None,
        }
    }

    /// The same, with scanners whose state this function makes.
    pub const fn with_state(self, new: fn() -> Box<dyn ScanState>) -> Self {
        Self { new_scan_state: Some(new), ..self }
    }

    /// Whether the tokens at an offset can depend on the text before it.
    #[inline(always)]
    pub(crate) fn has_context(&self) -> bool {
        let rules = &self.context;
        rules.has_modes()
            || rules.layout.is_some()
            || rules.has_insertions()
            || self.new_scan_state.is_some()
    }

    /// Whether what is skipped at an offset can depend on the text before it.
    #[inline(always)]
    pub(crate) fn skips_by_context(&self) -> bool {
        self.context.has_modes() || self.new_scan_state.is_some()
    }

    /// Whether the parser has a say in what is read.
    #[inline(always)]
    pub(crate) fn asks_parser(&self) -> bool {
        self.has_soft || self.context.has_insertions()
    }

    /// What stands in place of a terminal for a line end under layout.
    #[inline(always)]
    pub(crate) fn line_end(&self) -> usize {
        self.terminal_count + 2
    }

    /// What stands in place of a terminal for skipped text.
    #[inline(always)]
    pub(crate) fn skip(&self) -> usize {
        self.terminal_count + 1
    }

    /// Whether a byte between tokens is skipped, whatever follows it.
    #[inline(always)]
    pub(crate) fn is_blank(&self, mode: usize, byte: u8) -> bool {
        self.first_code(mode, byte) == self.state_count + self.skip()
    }

    /// The terminal of a byte that is a token, whatever follows it.
    #[inline(always)]
    pub(crate) fn whole_token(&self, mode: usize, byte: u8) -> Option<usize> {
        let terminal = self.first_code(mode, byte).wrapping_sub(self.state_count);
        (terminal < self.terminal_count).then_some(terminal)
    }

    /// The code for the first byte of a token.
    #[inline(always)]
    pub(crate) fn first_code(&self, mode: usize, byte: u8) -> usize {
        self.first.get(mode * 256 + usize::from(byte))
    }

    /// How many of the first states loop on themselves, and have a code for every byte.
    #[inline(always)]
    pub(crate) fn loop_count(&self) -> usize {
        self.loops.len() / 256
    }

    /// The code for a byte in one of those states.
    #[inline(always)]
    pub(crate) fn loop_code(&self, state: usize, byte: u8) -> usize {
        self.loops.get(state * 256 + usize::from(byte))
    }

    /// The code for an ASCII character in any state.
    #[inline(always)]
    pub(crate) fn ascii_code(&self, state: usize, byte: u8) -> usize {
        self.code(state, self.byte_class(byte))
    }

    /// The code for the end of the text.
    #[inline(always)]
    pub(crate) fn end_code(&self, state: usize) -> usize {
        self.code(state, END_OF_TEXT)
    }

    /// The state and the offset after each character from `start` on, until the DFA dies.
    pub(crate) fn path<'a>(
        &'a self,
        mode: usize,
        text: &'a str,
        start: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        Path {
            lexicon: self,
            rest: text[start..].chars(),
            state: self.start_state(mode),
            end: start,
        }
    }

    /// Whether a token or skipped text can start with a character.
    pub(crate) fn can_start(&self, mode: usize, character: char) -> bool {
        self.step(self.start_state(mode), character).is_some()
    }

    /// The states that one more character leads to.
    pub(crate) fn successors(&self, state: usize) -> impl Iterator<Item = usize> {
        let cells = (state..self.transitions.len()).step_by(self.state_count);
        cells.map(|cell| self.transitions.get(cell)).filter(|&code| code < self.state_count)
    }

    /// The rules that may win in a state, worst first.
    #[inline(always)]
    pub(crate) fn winners(&self, state: usize) -> impl Iterator<Item = usize> {
        let Lists { starts, items } = &self.winners;
        (starts.get_narrow(state)..starts.get_narrow(state + 1)).map(|at| items.get_narrow(at))
    }

    /// A rule's terminal, or [`Self::skip`] or [`Self::line_end`].
    pub(crate) fn terminal(&self, rule: usize) -> usize {
        self.rules.get_narrow(rule * 4)
    }

    #[inline(always)]
    pub(crate) fn is_soft(&self, rule: usize) -> bool {
        self.has_soft && self.rules.get_narrow(rule * 4 + 1) == 1
    }

    #[inline(always)]
    pub(crate) fn has_scanners(&self) -> bool {
        !self.scanners.is_empty() || self.new_scan_state.is_some()
    }

    pub(crate) fn scanner(&self, rule: usize) -> Option<Scan> {
        let index = self.rules.get_narrow(rule * 4 + 2).checked_sub(1)?;
        Some(match self.scanners.get(index) {
            Some(&scanner) => Scan::Plain(scanner),
            None => Scan::Stateful(index - self.scanners.len()),
        })
    }

    pub(crate) fn effect(&self, rule: usize) -> Effect {
        Effect::new(self.rules.get_narrow(rule * 4 + 3))
    }

    /// What a terminal does in a mode, unless the mode cannot produce it.
    #[inline(always)]
    pub(crate) fn effect_in(&self, mode: usize, terminal: usize) -> Option<Effect> {
        let code = self.context.mode_tokens.get(mode * self.terminal_count + terminal);
        code.checked_sub(1).map(Effect::new)
    }

    fn start_state(&self, mode: usize) -> usize {
        self.state_count - 1 - mode
    }

    #[inline(always)]
    fn step(&self, state: usize, character: char) -> Option<usize> {
        steps::count(1);
        let code = self.transitions.get_narrow(self.class(character) * self.state_count + state);
        (code < self.state_count).then_some(code)
    }

    #[inline(always)]
    fn code(&self, state: usize, class: usize) -> usize {
        self.transitions.get(class * self.state_count + state)
    }

    #[inline(always)]
    fn byte_class(&self, byte: u8) -> usize {
        self.byte_classes[usize::from(byte)].into()
    }

    #[inline(always)]
    fn class(&self, character: char) -> usize {
        if character.is_ascii() {
            self.byte_class(character as u8)
        } else {
            self.wide_class(character)
        }
    }

    #[inline(never)]
    fn wide_class(&self, character: char) -> usize {
        let (mut low, mut size) = (0, self.range_starts.len());
        while size > 1 {
            let half = size / 2;
            if self.range_starts.get(low + half) <= character as usize {
                low += half;
            }
            size -= half;
        }
        self.range_classes.get(low)
    }
}

/// See [`Lexicon::path`]. As a closure it would cost a call for each character.
struct Path<'a> {
    lexicon: &'a Lexicon,
    rest: Chars<'a>,
    state: usize,
    end: usize,
}

impl Iterator for Path<'_> {
    type Item = (usize, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, usize)> {
        let character = self.rest.next()?;
        self.state = self.lexicon.step(self.state, character)?;
        self.end += character.len_utf8();
        Some((self.state, self.end))
    }
}
