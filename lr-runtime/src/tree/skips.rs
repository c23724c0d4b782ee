//! Finding the matches of named `skip`s, by reading the gaps between the tokens again.

use alloc::vec::Vec;
use core::iter::Peekable;
use core::mem;

use super::log::Log;
use super::record::{Role, Tag};
use crate::grammar::Syntax;
use crate::input::Seek;
use crate::position::Position;
use crate::span::Span;

/// Adds those matches to the extras of a log, which so far are its deleted tokens. The input is at its
/// start. If its lexer's context matters, the positions give that after each token.
pub(super) fn add<G: Syntax>(
    log: &mut Log,
    input: &mut impl Seek,
    mut positions: Vec<Position>,
    end: usize,
) {
    // A deleted token is noted at once, and those before it only when their fork has closed.
    if !log.extras.is_empty() {
        positions.sort_by_key(|position| position.offset);
    }
    let mut deleted = mem::take(&mut log.extras).into_iter().peekable();
    let (offset, positions) = (input.position().offset, positions.into_iter().peekable());
    let mut gaps = Gaps { input, offset, positions, found: &mut log.extras };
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
    /// Those that lie ahead.
    positions: Peekable<P>,
    found: &'a mut Vec<(Tag, Span)>,
}

impl<R: Seek, P: Iterator<Item = Position>> Gaps<'_, R, P> {
    /// Reads the gap before a token, and passes that.
    #[inline(always)]
    fn read_up_to<G: Syntax>(&mut self, token: Span) {
        while self.offset < token.start {
            // Of several positions at one offset, the last has the effects of all inserted tokens.
            let (start, mut position) = (self.offset, self.input.position());
            while let Some(next) = self.positions.next_if(|next| next.offset <= start) {
                position = next;
            }
            self.input.seek(Position { offset: start, ..position });
            let Some(rule) = self.input.read_skip(G::language()) else { break };
            self.offset = self.input.position().offset;
            if let Some(form) = G::outline().skip(rule).filter(|_| self.offset <= token.start) {
                self.found.push((Tag::new(Role::Trivia, form, 0), Span::new(start, self.offset)));
            }
        }
        self.offset = token.end;
    }
}
