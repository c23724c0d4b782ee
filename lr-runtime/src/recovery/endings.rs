//! Shortening a long list of expected tokens to those that end a phrase.
//!
//! After an operand, every operator and every suffix is expected, yet what is missing is nearly always
//! a separator or a closing bracket. Those are the tokens before which a labelled rule is reduced, and
//! those that go on with an alternative which began before it.

use alloc::vec::Vec;

use crate::error::Expected;
use crate::stack::{Stack, Trial};
use crate::tables::{Action, Labels, Row, State, Table};

/// A list of more names than this is shortened.
const LONG: usize = 8;

/// How many reductions are followed for each token.
const MAX_REDUCTIONS: usize = 64;

/// How many phrases of one rule are found for each token. Under right recursion, every reduction ends one.
const MAX_PHRASES: usize = 6;

/// A labelled rule that may end with the last token, and the depth of the stack with it on top.
type Phrase = (usize, usize);

/// Has a long list name only the tokens that may follow a phrase which can end here. Of several
/// phrases it takes the innermost of those with the fewest.
pub(super) fn shorten(expected: &mut Expected, table: Table, labels: &Labels, stack: &Stack) {
    let mut least = expected.shown_count();
    if least <= LONG {
        return;
    }
    let start = Trial::new(stack.depth(), Row(table.state(stack.top())));
    let ended = |terminal| (terminal, ended(table, labels, stack.slots(), &start, terminal));
    let endings = Vec::from_iter(expected.terminals().map(ended));

    let (mut tried, mut best) = (Vec::new(), None);
    for &phrase in endings.iter().flat_map(|(_, ending)| &ending.phrases) {
        if tried.contains(&phrase) {
            continue;
        }
        tried.push(phrase);
        let follows = |terminal| {
            let may_end = |it: &Ending| it.reach < phrase.1 || it.phrases.contains(&phrase);
            endings.iter().any(|(it, ending)| *it == terminal && may_end(ending))
        };
        let shorter = expected.after(phrase.0, &follows);
        let count = shorter.shown_count();
        if count < least {
            (least, best) = (count, Some(shorter));
        }
    }
    if let Some(shorter) = best {
        *expected = shorter;
    }
}

/// What ends before a token.
struct Ending {
    /// The innermost comes first.
    phrases: Vec<Phrase>,
    /// The depth of the first symbol of the alternative that takes the token, or 0 if that is unknown.
    reach: usize,
}

fn ended(table: Table, labels: &Labels, slots: &[State], start: &Trial, terminal: usize) -> Ending {
    let (table, mut trial, mut phrases) = (table.unfused(), start.clone(), Vec::new());
    for _ in 0..MAX_REDUCTIONS {
        let shape = match table.action(trial.top, terminal) {
            Action::Reduce(production) => table.shape(production),
            Action::Shift(Row(to)) => {
                return Ending {
                    phrases,
                    reach: (trial.depth() + 2).saturating_sub(labels.dot(to)),
                };
            }
            _ => break,
        };
        trial.reduce(table, slots, shape, table.state(trial.top));
        // Whatever lies above the real stack has no token.
        if trial.pushed.is_empty()
            && let Some(label) = labels.ended(shape.lhs, terminal)
        {
            phrases.push((label, trial.kept));
            if phrases.iter().filter(|phrase| phrase.0 == label).count() == MAX_PHRASES {
                break;
            }
        }
    }
    Ending { phrases, reach: 0 }
}
