//! Finding the matches of named `skip`s, by reading the gaps between the tokens again.

use alloc::vec::Vec;
use core::iter::Peekable;
use core::mem;

use super::log::Log;
use super::record::{Role, Tag};
use super::trail::Trail;
use crate::grammar::Syntax;
use crate::input::Seek;
use crate::position::Position;
use crate::span::Span;

/// Adds those matches to the extras of a log, which so far are its deleted tokens.
pub(super) fn add<G: Syntax>(log: &mut Log, input: &mut impl Seek, trail: Trail, end: usize) {
    input.start_over();
    let mut deleted = mem::take(&mut log.extras).into_iter().peekable();
    let (latest, positions) = (trail.start, trail.into_positions().peekable());
    let mut gaps = Gaps { input, offset: latest.offset, latest, positions, found: &mut log.extras };
    for &token in log.tokens.iter().chain(&[Span::new(end, end)]) {
        while let Some((tag, span)) = deleted.next_if(|(_, span)| span.end <= token.start) {
            gaps.read_up_to::<G>(span);
            gaps.found.push((tag, span));
        }
        gaps.read_up_to::<G>(token);
    }
}

struct Gaps<'a, R, P: Iterator> {
    input: &'a mut R,
    /// Where the next gap starts.
    offset: usize,
    /// The last position of the trail up to there, and those that lie ahead.
    latest: Position,
    positions: Peekable<P>,
    found: &'a mut Vec<(Tag, Span)>,
}

impl<R: Seek, P: Iterator<Item = Position>> Gaps<'_, R, P> {
    /// Reads the gap before a token, and passes that.
    #[inline(always)]
    fn read_up_to<G: Syntax>(&mut self, token: Span) {
        let mut position = self.latest;
        while self.offset < token.start {
            // Of several positions at one offset, the last has the effects of all inserted tokens.
            let start = self.offset;
            while let Some(next) = self.positions.next_if(|next| next.offset <= start) {
                (position, self.latest) = (next, next);
            }
            self.input.seek(Position { offset: start, ..position });
            let Some(rule) = self.input.read_skip(G::language()) else { break };
            position = self.input.position();
            self.offset = position.offset;
            if let Some(form) = G::outline().skip(rule).filter(|_| self.offset <= token.start) {
                self.found.push((Tag::new(Role::Trivia, form, 0), Span::new(start, self.offset)));
            }
        }
        self.offset = token.end;
    }
}
