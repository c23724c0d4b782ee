//! Rules that never win, each with a shortest text that shows it.

use super::Lexer;
use super::dfa::START;
use super::sample::Samples;

/// A rule that loses to others on every text that it matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shadowed {
    /// The index of the rule.
    pub rule: usize,
    /// The index of the rule that takes `text` from it.
    pub winner: usize,
    /// A shortest text that both match.
    pub text: String,
}

impl Lexer {
    /// The rules that never win, in order. A soft rule shadows none, since it may be refused.
    pub fn shadowed(&self) -> Vec<Shadowed> {
        // The extra place is for the whitespace rule.
        let mut wins = vec![false; self.rules.len() + 1];
        let mut first_loss = vec![None; self.rules.len() + 1];
        for state in START..self.dfa.rows.len() {
            for &rule in self.dfa.winners(state) {
                wins[rule] = true;
            }
            for &rule in self.dfa.losers(state) {
                first_loss[rule].get_or_insert(state);
            }
        }
        let mut samples = None;
        let shadowed = (0..self.rules.len()).filter(|&rule| !wins[rule]).filter_map(|rule| {
            let state = first_loss[rule]?;
            let text = samples.get_or_insert_with(|| Samples::new(self)).text(state);
            Some(Shadowed { rule, winner: *self.dfa.winners(state).last()?, text })
        });
        shadowed.collect()
    }
}
