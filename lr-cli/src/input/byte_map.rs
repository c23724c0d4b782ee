//! The way back from a source's text to its file's bytes, so that an edit changes no others.

use std::collections::HashMap;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Source;
use super::source::text_of;
use crate::revision::Replacement;

/// Where each character of a source is in its file.
pub(crate) struct ByteMap<'a> {
    source: &'a Source,
    /// By byte of the text, and for its end: where the character begins in the file.
    offsets: Vec<usize>,
    /// How the file ends each of its lines.
    line_ends: Vec<(usize, &'static str)>,
    /// How the file writes each character beyond ASCII, unless it does so in two ways.
    spellings: HashMap<char, Option<&'a [u8]>>,
}

impl<'a> ByteMap<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let mut map =
            Self { source, offsets: Vec::new(), line_ends: Vec::new(), spellings: HashMap::new() };
        let mut characters = characters(&source.bytes, source.encoding).into_iter().peekable();
        while let Some((character, range)) = characters.next() {
            let line_end = match character {
                '\r' if characters.next_if(|(next, _)| *next == '\n').is_some() => Some("\r\n"),
                '\r' => Some("\r"),
                '\n' => Some("\n"),
                _ => None,
            };
            map.line_ends.extend(line_end.map(|end| (map.offsets.len(), end)));
            map.offsets.extend(std::iter::repeat_n(range.start, character.len_utf8()));
            if !character.is_ascii() {
                let bytes = Some(&source.bytes[range]);
                let known = map.spellings.entry(character).or_insert(bytes);
                *known = bytes.filter(|_| *known == bytes);
            }
        }
        map.offsets.push(source.bytes.len());
        map
    }

    /// The bytes of the file that a replacement is for, and its text with the line ends that the
    /// file has there.
    pub(crate) fn place(&self, replacement: &Replacement) -> (Range<usize>, String) {
        let Range { start, end } = replacement.range;
        let line = self.line_ends.partition_point(|&(at, _)| at < start);
        let line_end = self.line_ends.get(line).or(self.line_ends.last()).map_or("\n", |it| it.1);
        (self.offsets[start]..self.offsets[end], replacement.text.replace('\n', line_end))
    }

    /// The file after some replacements, which are in order and make its text the `expected` one.
    /// `None` if that cannot be written in its encoding.
    pub(crate) fn rewrite(&self, replacements: &[Replacement], expected: &str) -> Option<Vec<u8>> {
        let (old, mut new, mut from) = (&self.source.bytes, Vec::new(), 0);
        for replacement in replacements {
            let (range, text) = self.place(replacement);
            new.extend_from_slice(&old[from..range.start]);
            text.chars().try_for_each(|character| self.encode(character, &mut new))?;
            from = range.end;
        }
        new.extend_from_slice(&old[from..]);
        // In ISO-2022-JP, what bytes mean depends on those before them.
        (text_of(&new, self.source.encoding) == expected).then_some(new)
    }

    fn encode(&self, character: char, bytes: &mut Vec<u8>) -> Option<()> {
        let encoding = self.source.encoding;
        if let Some(&spelling) = self.spellings.get(&character) {
            bytes.extend_from_slice(spelling?);
        } else if encoding == UTF_16LE || encoding == UTF_16BE {
            let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            bytes.extend(character.encode_utf16(&mut [0; 2]).iter().copied().flat_map(order));
        } else {
            bytes.extend_from_slice(&encoding.encode(character.encode_utf8(&mut [0; 4])).0);
        }
        Some(())
    }
}

/// Each character after the byte-order mark, with its bytes.
fn characters(bytes: &[u8], encoding: &'static Encoding) -> Vec<(char, Range<usize>)> {
    let mut at = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let mut characters = Vec::new();
    if encoding == UTF_8 {
        for chunk in bytes[at..].utf8_chunks() {
            let stray = chunk.invalid().iter().map(|&byte| (char::from(byte), 1));
            for (character, length) in chunk.valid().chars().map(|c| (c, c.len_utf8())).chain(stray)
            {
                characters.push((character, at..at + length));
                at += length;
            }
        }
        return characters;
    }
    let (mut decoder, mut decoded) =
        (encoding.new_decoder_without_bom_handling(), String::with_capacity(32));
    for end in at + 1..=bytes.len() {
        _ = decoder.decode_to_string(&bytes[end - 1..end], &mut decoded, end == bytes.len());
        for character in decoded.drain(..) {
            characters.push((character, std::mem::replace(&mut at, end)..end));
        }
    }
    characters
}
