//! Finding the matches of named `skip`s, by reading the gaps between the tokens again.

use alloc::vec::Vec;
use core::mem;

use super::log::Log;
use super::record::{Role, Tag};
use super::trail::Trail;
use crate::grammar::Syntax;
use crate::input::Seek;
use crate::position::Position;
use crate::span::Span;
use crate::text::Text;

/// Adds those matches to the extras of a log, which so far are its deleted tokens.
pub(super) fn add<G: Syntax>(log: &mut Log, input: &mut impl Seek, trail: Trail, end: usize) {
    input.start_over();
    let mut deleted = mem::take(&mut log.extras).into_iter().peekable();
    let (start, positions) = (trail.start, trail.into_positions());
    let (latest, positions) = (&start, &positions[..]);
    let (offset, found) = (latest.offset, &mut log.extras);
    let mut gaps =
        Gaps { input, offset, latest, positions, is_space_plain: is_space_plain::<G>(), found };
    for &token in log.tokens.iter().chain(&[Span::new(end, end)]) {
        while let Some((tag, span)) = deleted.next_if(|(_, span)| span.end <= token.start) {
            gaps.read_up_to::<G>(span);
            gaps.found.push((tag, span));
        }
        gaps.read_up_to::<G>(token);
    }
}

/// Whether a space in the mode `main` is skipped by itself, and has no name.
fn is_space_plain<G: Syntax>() -> bool {
    G::language().lexicon.is_some_and(|lexicon| {
        let states = lexicon.path(0, Text::Str(" "), 0).map(|(state, _)| state);
        let mut rules = states.flat_map(|state| lexicon.winners(state));
        lexicon.is_blank(0, b' ') && rules.all(|rule| G::outline().skip(rule).is_none())
    })
}

struct Gaps<'a, R> {
    input: &'a mut R,
    /// Where the next gap starts.
    offset: usize,
    /// The last position of the trail up to there, and those that lie ahead.
    latest: &'a Position,
    positions: &'a [Position],
    is_space_plain: bool,
    found: &'a mut Vec<(Tag, Span)>,
}

impl<R: Seek> Gaps<'_, R> {
    /// Reads the gap before a token, and passes that.
    #[inline(always)]
    fn read_up_to<G: Syntax>(&mut self, token: Span) {
        if self.offset < token.start {
            self.catch_up();
            let gap = self.input.text().and_then(|it| it.bytes().get(self.offset..token.start));
            // One space, the commonest gap, is not worth reading.
            if !(self.is_space_plain && self.latest.context.mode == 0 && gap == Some(b" ")) {
                self.read::<G>(token.start);
            }
        }
        self.offset = token.end;
    }

    #[inline(always)]
    fn read<G: Syntax>(&mut self, end: usize) {
        self.input.seek(Position { offset: self.offset, ..*self.latest });
        while self.offset < end
            && let Some(rule) = self.input.read_skip(G::language())
        {
            let start = mem::replace(&mut self.offset, self.input.position().offset);
            if let Some(form) = G::outline().skip(rule).filter(|_| self.offset <= end) {
                self.found.push((Tag::new(Role::Trivia, form, 0), Span::new(start, self.offset)));
            }
            if self.offset < end && self.catch_up() {
                self.input.seek(Position { offset: self.offset, ..*self.latest });
            }
        }
    }

    /// Passes the positions up to the offset, and tells whether there were any. Of several at one offset,
    /// the last has the effects of all inserted tokens.
    #[inline(always)]
    fn catch_up(&mut self) -> bool {
        let count = self.positions.len();
        while let [next, rest @ ..] = self.positions
            && next.offset <= self.offset
        {
            (self.latest, self.positions) = (next, rest);
        }
        self.positions.len() < count
    }
}
