//! Which kinds of change are tried for a cause, in what order, and which candidates are offered.
//!
//! The kinds are tried from the least intrusive, until one gives a candidate without a drawback.

use super::candidate::{Candidate, Purpose};
use super::{Change, Verifier, directive, inline, precedence, redundant};
use crate::Algorithm;
use crate::check::{Cause, Dialect, Trouble};

/// The candidates to offer for an explained cause, the best first.
pub(super) fn candidates(verifier: &Verifier, cause: &Cause) -> Vec<Candidate> {
    let grammar = verifier.context.grammar;
    // Removing the alternative that the table favours is one reading, and the other needs a fix too.
    let is_open = |found: &[Candidate]| {
        found
            .iter()
            .all(|it| it.has_drawback() || (it.purpose == Purpose::RemoveCovered && it.is_guess))
    };
    let is_begun = precedence::is_begun(grammar, cause);
    let mut found = Vec::new();
    match cause.trouble {
        Trouble::Ambiguity => {
            found.extend(redundant::candidate(verifier, cause));
            if is_open(&found) {
                found.extend(precedence::candidates(verifier, cause));
            }
            // Inlining keeps an ambiguity, unless it lets something declared decide.
            if is_open(&found) && is_begun {
                found.extend(inline::candidates(verifier, cause));
            }
            if is_open(&found) {
                let directives = directive::candidates(verifier, cause);
                // For the same loss, an attribute touches less than a first precedence statement.
                let prefers_attributes = verifier.dialect == Dialect::Macro && !is_begun;
                let removals =
                    found.iter().take_while(|it| it.purpose == Purpose::RemoveCovered).count();
                let at = if prefers_attributes { removals } else { found.len() };
                found.splice(at..at, directives);
            }
        }
        Trouble::Lookahead | Trouble::Undecided => {
            found.extend(inline::candidates(verifier, cause));
            // Precedence cuts sentences out here, so it is only for an author who is using it.
            if found.is_empty() && is_begun {
                found = precedence::candidates(verifier, cause);
                found.iter_mut().for_each(|candidate| candidate.is_guess = true);
            }
        }
        Trouble::Algorithm => {
            let changes = vec![Change::UseAlgorithm(Algorithm::Ielr)];
            found.extend(verifier.verify(changes, Purpose::Evident, cause));
        }
        Trouble::Unexplained => {}
    }
    best(found)
}

/// The best candidate for each reading, and last of all one that would have an action run later.
fn best(mut found: Vec<Candidate>) -> Vec<Candidate> {
    found.sort_by_key(Candidate::drawbacks);
    let mut kept = Vec::<Candidate>::new();
    for candidate in found {
        let is_alike = |other: &Candidate| {
            other.changes == candidate.changes
                || (other.delayed.is_empty() == candidate.delayed.is_empty()
                    && candidate.reading.is_none_or(|it| Some(it) == other.reading))
        };
        if kept.first().is_none_or(|first| is_worth_showing(&candidate, first))
            && !kept.iter().any(is_alike)
        {
            kept.push(candidate);
        }
    }
    kept.sort_by_key(|it| !(is_longest_match(it) && it.delayed.is_empty()));
    kept
}

/// Whether a candidate is an option beside the best one.
fn is_worth_showing(candidate: &Candidate, best: &Candidate) -> bool {
    let is_directive =
        matches!(best.changes[0], Change::AddDirective { .. } | Change::ExtractElement { .. });
    // The author may rather lose odd sentences than have the usual ones read in an odd way.
    let is_expected = is_longest_match(candidate)
        || (candidate.is_conventional && candidate.purpose == Purpose::OrderOperators);
    (candidate.loss.is_none() || best.loss.is_some() || is_directive || is_expected)
        && (candidate.overridden.is_none() || best.overridden.is_some())
}

/// Whether a candidate lets the inner phrase go on, as convention has it for nested statements.
fn is_longest_match(candidate: &Candidate) -> bool {
    candidate.is_conventional
        && candidate.purpose == Purpose::TakeReading
        && candidate.reading == Some(1)
}
