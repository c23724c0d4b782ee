//! Rules that never win, each with a shortest text that shows it.

use super::Lexer;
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
    /// The rules that win in no mode, in order. A soft rule shadows none, since it may be refused.
    pub fn shadowed(&self) -> Vec<Shadowed> {
        let mut wins = vec![false; self.rule_count];
        let mut first_loss = vec![None; self.rule_count];
        for state in 0..self.dfa.rows.len() {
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
            let text = samples
                .get_or_insert_with(|| Samples::new(self, self.dfa.starts.clone()))
                .text(state);
            Some(Shadowed { rule, winner: *self.dfa.winners(state).last()?, text })
        });
        shadowed.collect()
    }
}
