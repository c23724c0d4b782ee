//! Feeding a stream from a reader.

use alloc::vec;
use std::io::{ErrorKind, Read};

use super::{PIECE, Stream};
use crate::error::{Cause, Error, LexerError, Problem};
use crate::grammar::{Start, Streamable};
use crate::span::Span;

/// A short input does not pay for a whole [`PIECE`].
const FIRST_READ: usize = 4096;

impl<G: Streamable + Start<'static, ENTRY>, const ENTRY: usize> Stream<G, ENTRY> {
    /// Feeds all that a reader has, and finishes.
    pub(crate) fn read(mut self, reader: &mut dyn Read) -> Result<G::Value, Error<G::Error>> {
        let mut chunk = vec![0; FIRST_READ];
        loop {
            match reader.read(&mut chunk) {
                Ok(0) => return self.finish(),
                Ok(length) => {
                    self.feed(&chunk[..length])?;
                    if length == chunk.len() && length < PIECE.max(self.held()) {
                        chunk.resize(2 * length, 0);
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    let end = self.buffer.received();
                    let cause = Cause::Io(LexerError::kept(error));
                    return Err(self.end_at(Problem::new(cause, Span::new(end, end))));
                }
            }
        }
    }
}
