//! Tokens whose text a skipping rule can take, each with a text that shows it.
//!
//! A comment holds the text of many tokens and is meant to, and `//` is meant to win over `/`. So
//! only the shapes of [`Loss`] are looked for, in which a text is lost that hardly anyone would
//! read as skipped. The default rule for whitespace is built to swallow nothing.

use std::collections::{HashSet, VecDeque};

use super::Lexer;
use super::dfa::{self, DEAD, is_soft};
use super::sample::Samples;
use super::spec::Pattern;

/// How many transitions the searches may follow in all. Past that, a loss may go unreported.
const MAX_STEPS: usize = 500_000;

/// A text that is skipped as a whole, though a token matches a part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swallowed {
    /// The index of the rule that skips.
    pub skip: usize,
    /// The index of the token's rule. For the line end of a layout it is the number of rules.
    pub rule: usize,
    /// How the text is lost.
    pub loss: Loss,
    /// The text.
    pub text: String,
    /// The part of it that the token matches.
    pub part: String,
}

/// A way in which a token loses its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// With one skipped character beside it, it is part of a longer match: `"\n"` under `\s+`.
    BesideSkipped,
    /// It is a line end, which a comment takes with it: `"\n"` or a layout's under `#[^\n]*\n`.
    AfterComment,
    /// It is a soft token with a regular expression, and its text begins as skipped text does.
    SoftText,
}

impl Lexer {
    /// The tokens that can be swallowed, once for each rule that skips, in the order of the rules.
    /// A token that is [never produced](Self::shadowed) is left out.
    pub fn swallowed(&self) -> Vec<Swallowed> {
        let (mut found, mut steps) = (Vec::new(), 0);
        for mode in 0..self.modes.len() {
            if steps > MAX_STEPS || self.modes[mode].iter().all(|&it| self.terminal(it).is_some()) {
                continue;
            }
            let start = dfa::start(mode);
            let samples = Samples::new(self, start..start + 1);
            let mut search = Search { lexer: self, start, samples, found, steps };
            search.run();
            (found, steps) = (search.found, search.steps);
        }
        found.sort_by_key(|it| (it.skip, it.rule));
        found
    }
}

/// The search in one mode.
struct Search<'a> {
    lexer: &'a Lexer,
    start: usize,
    samples: Samples<'a>,
    found: Vec<Swallowed>,
    steps: usize,
}

impl Search<'_> {
    fn run(&mut self) {
        let mut skipped: Vec<_> = (self.samples.characters.iter().copied())
            .filter(|&(_, class)| self.matches_skip(self.next(self.start, class)))
            .collect();
        skipped.sort_by_key(|(character, _)| !character.is_whitespace());
        self.after_whitespace(&skipped);
        self.before_skipped(&skipped);
        self.after_comments();
        self.soft_texts();
    }

    /// Reads each text twice at once: from the start, and after a whitespace character.
    fn after_whitespace(&mut self, skipped: &[(char, usize)]) {
        let mut seen = HashSet::new();
        for &(space, class) in skipped.iter().filter(|(it, _)| it.is_whitespace()) {
            let mut pending =
                VecDeque::from([(self.start, self.next(self.start, class), String::new())]);
            while let Some((alone, after, part)) = pending.pop_front()
                && self.take_steps()
            {
                for &rule in self.lexer.dfa.winners(alone) {
                    self.record(rule, after, Loss::BesideSkipped, |_| {
                        [format!("{space}{part}"), part.clone()]
                    });
                }
                for &(character, class) in &self.samples.characters {
                    let pair = (self.next(alone, class), self.next(after, class));
                    if pair.0 != DEAD && pair.1 != DEAD && seen.insert(pair) {
                        pending.push_back((pair.0, pair.1, format!("{part}{character}")));
                    }
                }
            }
        }
    }

    /// Tries a skipped character after the texts of each token that matches only what could be
    /// skipped too. A broader token, such as `\S+`, is meant to lose to a comment.
    fn before_skipped(&mut self, skipped: &[(char, usize)]) {
        let dfa = &self.lexer.dfa;
        let (shared, others): (Vec<_>, Vec<_>) =
            self.samples.states.iter().copied().partition(|&it| self.matches_skip(it));
        let mut is_broader = vec![false; self.lexer.rule_count];
        others.iter().flat_map(|&state| dfa.winners(state)).for_each(|&it| is_broader[it] = true);
        for state in shared {
            if !self.take_steps() {
                return;
            }
            for &rule in dfa.winners(state).iter().filter(|&&rule| !is_broader[rule]) {
                for &(character, class) in skipped {
                    self.record(rule, self.next(state, class), Loss::BesideSkipped, |samples| {
                        [format!("{}{character}", samples.text(state)), samples.text(state)]
                    });
                }
            }
        }
    }

    /// Tries a line end in each state that reads any number of letters, if it ends the match there.
    fn after_comments(&mut self) {
        let [letter, line_end] = ['a', '\n'].map(|character| self.lexer.alphabet.class(character));
        for &rule in self.lexer.dfa.winners(self.next(self.start, line_end)) {
            for state in self.samples.states.clone() {
                let end = self.next(state, line_end);
                if self.next(state, letter) == state && self.next(end, letter) == DEAD {
                    self.record(rule, end, Loss::AfterComment, |samples| {
                        [format!("{}\n", samples.text(state)), "\n".into()]
                    });
                }
            }
        }
    }

    /// Goes on from each text that a soft token with a regular expression matches.
    fn soft_texts(&mut self) {
        let Lexer { rules, dfa, .. } = self.lexer;
        for rule in (0..rules.len()).filter(|&rule| is_soft(rules, rule)) {
            let states = self.samples.states.iter().copied();
            let is_regex = matches!(rules[rule].pattern, Pattern::Regex(_));
            if !is_regex || !states.clone().any(|state| dfa.winners(state).contains(&rule)) {
                continue;
            }
            let mut is_seen = vec![false; dfa.rows.len()];
            // Where it loses to another token, the text is not its own.
            let is_own = |&state: &usize| {
                dfa.winners(state).contains(&rule)
                    || (dfa.losers(state).contains(&rule) && self.winning_skip(state).is_some())
            };
            let mut pending: VecDeque<_> =
                states.filter(is_own).map(|it| (it, it, String::new())).collect();
            pending.iter().for_each(|&(state, ..)| is_seen[state] = true);
            while let Some((matched, state, rest)) = pending.pop_front()
                && self.take_steps()
            {
                self.record(rule, state, Loss::SoftText, |samples| {
                    [samples.text(matched) + &rest, samples.text(matched)]
                });
                for &(character, class) in &self.samples.characters {
                    let next = self.next(state, class);
                    if next != DEAD && !std::mem::replace(&mut is_seen[next], true) {
                        pending.push_back((matched, next, format!("{rest}{character}")));
                    }
                }
            }
        }
    }

    /// Records a loss if the rule is a token's, and in this state the text is skipped in spite of
    /// it. `texts` gives the text and the token's part of it.
    fn record(
        &mut self,
        rule: usize,
        state: usize,
        loss: Loss,
        texts: impl FnOnce(&Samples) -> [String; 2],
    ) {
        // Any other way to lose the line end of a layout is an error, or meant to join two lines.
        let is_line_end = loss == Loss::AfterComment && self.lexer.is_line_end(rule);
        if let Some(skip) = self.winning_skip(state)
            && (self.lexer.terminal(rule).is_some() || is_line_end)
            && !self.lexer.dfa.winners(state).contains(&rule)
            && !self.found.iter().any(|it| (it.skip, it.rule) == (skip, rule))
        {
            let [text, part] = texts(&self.samples);
            self.found.push(Swallowed { skip, rule, loss, text, part });
        }
    }

    /// Counts the transitions of one state, and tells whether the limit allows them.
    fn take_steps(&mut self) -> bool {
        self.steps += self.samples.characters.len();
        self.steps <= MAX_STEPS
    }

    fn next(&self, state: usize, class: usize) -> usize {
        self.lexer.dfa.rows[state][class].into()
    }

    fn is_skip(&self, rule: usize) -> bool {
        self.lexer.rules.get(rule).is_some_and(|rule| rule.terminal.is_none())
    }

    /// The rule that skips the text of a state, unless a soft token takes it.
    fn winning_skip(&self, state: usize) -> Option<usize> {
        self.lexer.dfa.winners(state).last().copied().filter(|&rule| self.is_skip(rule))
    }

    fn matches_skip(&self, state: usize) -> bool {
        self.winning_skip(state).is_some()
            || self.lexer.dfa.losers(state).iter().any(|&it| self.is_skip(it))
    }
}
