//! The part of a stream's text that is in memory, and what is remembered of the rest.
//!
//! An error may point far back: at the start of a phrase whose action fails, or at a quote that is never
//! closed. So as text is dropped, a [`Landmark`] is kept for each offset that the parser or the lexer still
//! has on a stack. Those are as many as the input is deep.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
#[cfg(not(feature = "std"))]
use core::str::from_utf8;

// It is several times as fast on text that is not all ASCII, but needs `std` to ask the processor.
#[cfg(feature = "std")]
use simdutf8::compat::from_utf8;

use crate::error::Location;
use crate::error::quote::MAX_QUOTED_BYTES;
use crate::steps;
use crate::text::Text;

/// Fewer bytes than this are not worth dropping.
const MIN_DROPPED: usize = 64;

pub(super) struct Buffer {
    store: Store,
    /// Where the text in memory begins in the whole.
    start: usize,
    location: Location,
    /// By offset, ascending. They all lie before `start`.
    landmarks: Vec<Landmark>,
}

enum Store {
    Str { text: String, undecoded: Vec<u8> },
    Bytes(Vec<u8>),
}

/// A place in the text that has been dropped.
struct Landmark {
    offset: usize,
    location: Location,
    /// Enough of the text from there on to quote it, if a message might.
    text: Box<[u8]>,
}

/// An offset in the whole text at which an error may yet start.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    offset: usize,
    /// Whether its message would quote the text there.
    is_quoted: bool,
}

impl Reference {
    pub(super) fn located(offset: usize) -> Self {
        Self { offset, is_quoted: false }
    }

    pub(super) fn quoted(offset: usize) -> Self {
        Self { offset, is_quoted: true }
    }
}

/// The bytes that come after the text are not UTF-8. They are left [`undecoded`](Buffer::undecoded).
pub(super) struct InvalidUtf8;

impl Buffer {
    /// An empty buffer for a text of the same type as this.
    pub(super) fn like(text: Text<'_>) -> Self {
        let store = match text {
            Text::Str(_) => Store::Str { text: String::new(), undecoded: Vec::new() },
            Text::Bytes(_) => Store::Bytes(Vec::new()),
        };
        Self { store, start: 0, location: Location::FIRST, landmarks: Vec::new() }
    }

    /// The text in memory.
    #[inline]
    pub(super) fn text(&self) -> Text<'_> {
        match &self.store {
            Store::Str { text, .. } => Text::Str(text),
            Store::Bytes(bytes) => Text::Bytes(bytes),
        }
    }

    /// Where that begins in the whole text.
    #[inline]
    pub(super) fn start(&self) -> usize {
        self.start
    }

    /// Where it ends.
    pub(super) fn end(&self) -> usize {
        self.start + self.text().len()
    }

    /// How many bytes have come in all.
    pub(super) fn received(&self) -> usize {
        self.end() + self.undecoded().len()
    }

    /// The bytes after the text, which are not a character, or not yet.
    pub(super) fn undecoded(&self) -> &[u8] {
        match &self.store {
            Store::Str { undecoded, .. } => undecoded,
            Store::Bytes(_) => &[],
        }
    }

    /// Adds some bytes, or as many as are UTF-8 if the text is a string.
    pub(super) fn append(&mut self, mut bytes: &[u8]) -> Result<(), InvalidUtf8> {
        match &mut self.store {
            Store::Bytes(text) => text.extend_from_slice(bytes),
            Store::Str { text, undecoded: rest } => {
                while let (false, [next, others @ ..]) = (rest.is_empty(), bytes) {
                    let longer = [rest.as_slice(), &[*next]].concat();
                    append_utf8(text, rest, &longer)?;
                    bytes = others;
                }
                if rest.is_empty() {
                    append_utf8(text, rest, bytes)?;
                }
            }
        }
        Ok(())
    }

    /// How many bytes to drop if none is needed before an offset, and there are so many references.
    /// Dropping takes time for those and for the text that stays, so it waits until it has more to drop.
    pub(super) fn droppable(&self, first_needed: usize, references: usize) -> Option<usize> {
        // This leaves enough after each landmark to quote.
        let length = self.text().floor((first_needed - self.start).checked_sub(MAX_QUOTED_BYTES)?);
        (length >= MIN_DROPPED.max(references).max(self.text().len() - length)).then_some(length)
    }

    /// Drops so many bytes, and all landmarks but those of the references.
    pub(super) fn drop_text(&mut self, length: usize, mut references: Vec<Reference>) {
        steps::count(references.len() + self.text().len());
        references.retain(|reference| reference.offset < self.start + length);
        // Of several to one offset, one that is quoted comes first, and stays.
        references.sort_unstable_by_key(|reference| (reference.offset, !reference.is_quoted));
        references.dedup_by_key(|reference| reference.offset);
        let is_kept = |offset| references.binary_search_by_key(&offset, |it| it.offset).is_ok();
        self.landmarks.retain(|landmark| is_kept(landmark.offset));

        let (text, mut new) = (self.text(), Vec::new());
        let (mut counted, mut location) = (self.first_counted(), self.location);
        for &Reference { offset, is_quoted } in &references {
            let Some(at) = offset.checked_sub(self.start) else { continue };
            (location, counted) = (location.after(text, counted, at), counted.max(at));
            let end = if is_quoted { text.floor(at + MAX_QUOTED_BYTES) } else { at };
            new.push(Landmark { offset, location, text: text.bytes()[at..end].into() });
        }
        self.location = location.after(text, counted, length);
        self.landmarks.append(&mut new);
        self.start += length;
        match &mut self.store {
            Store::Str { text, .. } => drop(text.drain(..length)),
            Store::Bytes(bytes) => drop(bytes.drain(..length)),
        }
    }

    /// The location of an offset that is in memory or has a landmark. For any other, which only an
    /// action can name, it is that of the last landmark before it.
    pub(super) fn locate(&self, offset: usize) -> Location {
        match offset.checked_sub(self.start) {
            Some(at) => self.location.after(self.text(), self.first_counted(), at),
            None => {
                let before = self.landmarks.partition_point(|landmark| landmark.offset <= offset);
                self.landmarks[..before].last().map_or(Location::FIRST, |it| it.location)
            }
        }
    }

    /// The text from such an offset on, or enough of it to quote.
    pub(super) fn text_from(&self, offset: usize) -> Option<Text<'_>> {
        let text = self.text();
        match offset.checked_sub(self.start) {
            Some(at) => text.get(at..text.len()),
            None => text.like(&self.landmark(offset)?.text),
        }
    }

    fn landmark(&self, offset: usize) -> Option<&Landmark> {
        let found = self.landmarks.binary_search_by_key(&offset, |landmark| landmark.offset);
        found.ok().map(|index| &self.landmarks[index])
    }

    /// Where in memory `location` is. A byte-order mark takes no column, but only at the very start.
    fn first_counted(&self) -> usize {
        if self.start == 0 { self.text().start() } else { 0 }
    }
}

/// Adds the characters that some bytes begin with to a text. `rest` becomes the bytes after them, or if
/// those cannot begin a character, the ones at fault.
fn append_utf8(text: &mut String, rest: &mut Vec<u8>, bytes: &[u8]) -> Result<(), InvalidUtf8> {
    rest.clear();
    let error = match from_utf8(bytes) {
        Ok(whole) => {
            text.push_str(whole);
            return Ok(());
        }
        Err(error) => error,
    };
    let (valid, after) = bytes.split_at(error.valid_up_to());
    text.push_str(from_utf8(valid).unwrap_or_default());
    rest.extend_from_slice(&after[..error.error_len().unwrap_or(after.len())]);
    error.error_len().map_or(Ok(()), |_| Err(InvalidUtf8))
}
