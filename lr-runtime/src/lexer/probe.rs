//! Whether more text could change what a scanner has found.
//!
//! One that stops near the end of a stream's text is tried again with each further character, and its token
//! is taken if none makes a difference.

use alloc::string::String;
use alloc::vec::Vec;

use super::slow::SlowPath;
use crate::steps;
use crate::tables::{Lexicon, Scan};
use crate::text::Text;

/// A scanner that stops this many bytes before the end, or fewer, may have looked as far as that.
const SCANNER_LOOKAHEAD: usize = 16;

/// What is tried after a string, in place of all the characters beyond ASCII.
const WIDE_CHARACTERS: [char; 6] = ['é', 'Ж', '中', '٣', '\u{a0}', '😀'];

impl SlowPath {
    /// Whether a scanner that has given a length from this state would do so whatever came next.
    pub(super) fn is_final(
        &mut self,
        lexicon: &Lexicon,
        text: Text<'_>,
        scanner: Scan,
        scan_state: u32,
        length: Option<usize>,
    ) -> bool {
        let rest = text.from(self.run.start);
        match length.and_then(|length| rest.len().checked_sub(length)) {
            None => false,
            Some(after) if after > SCANNER_LOOKAHEAD => true,
            Some(_) => with_each_next_unit(rest, |longer| match scanner {
                Scan::Plain(scanner) => lexicon.scan(scanner, longer) == length,
                Scan::Stateful(scanner) => {
                    self.scan_states.copy(lexicon, text, scan_state).scan(scanner, longer) == length
                }
            }),
        }
    }
}

/// Whether something holds of a text with any one more unit.
fn with_each_next_unit(text: Text<'_>, mut holds: impl FnMut(Text<'_>) -> bool) -> bool {
    steps::count(text.len());
    match text {
        Text::Str(text) => {
            let mut longer = String::from(text);
            ('\0'..='\x7f').chain(WIDE_CHARACTERS).chain(text.chars().next_back()).all(|next| {
                longer.truncate(text.len());
                longer.push(next);
                holds(Text::Str(&longer))
            })
        }
        Text::Bytes(bytes) => {
            let mut longer = Vec::from(bytes);
            (0..=u8::MAX).all(|next| {
                longer.truncate(bytes.len());
                longer.push(next);
                holds(Text::Bytes(&longer))
            })
        }
    }
}
