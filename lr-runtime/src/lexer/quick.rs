//! Running the DFA on a token that ends where the DFA dies, as nearly all do.

use crate::tables::Lexicon;

/// Runs the DFA from the code of a token's first byte, on the text from `at`, until it dies. Returns the
/// terminal and the token's end, or the number of terminals if the token needs the slow path.
#[inline(always)]
pub(super) fn run(
    lexicon: &Lexicon,
    mut code: usize,
    text: &[u8],
    mut at: usize,
) -> (usize, usize) {
    let (states, loops) = (lexicon.state_count, lexicon.loop_count());
    // Most tokens are one run or one byte. Set apart, they have branches of their own.
    if code < loops {
        code = leave_loop(lexicon, code, text, &mut at);
        if code >= states {
            return (code - states, at);
        }
        at += 1;
    } else if code >= states {
        return (code - states, at);
    }
    loop {
        code = if code < loops {
            leave_loop(lexicon, code, text, &mut at)
        } else {
            match text.get(at) {
                Some(&byte) if lexicon.is_unit(byte) => lexicon.unit_code(code, byte),
                Some(_) => return (lexicon.terminal_count, at),
                None => lexicon.end_code(code),
            }
        };
        if code >= states {
            return (code - states, at);
        }
        at += 1;
    }
}

/// Passes the bytes on which a state loops, and returns the code for what follows them.
#[inline(always)]
fn leave_loop(lexicon: &Lexicon, state: usize, text: &[u8], at: &mut usize) -> usize {
    while let Some(&byte) = text.get(*at) {
        let code = lexicon.loop_code(state, byte);
        if code != state {
            return code;
        }
        *at += 1;
    }
    lexicon.end_code(state)
}

/// Passes further copies of a skipped byte, a word at a time, since indentation can be half of a
/// text. Near the end of the text it may leave some.
#[inline(always)]
pub(super) fn end_of_repeats(byte: u8, text: &[u8], mut at: usize) -> usize {
    // Where there is none, a predicted branch is quicker than a counted word.
    if text.get(at) == Some(&byte) {
        for word in text[at..].as_chunks().0.iter().copied() {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([byte; 8]);
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }
    at
}
