//! The built-in lexer: from literals and regular expressions to one DFA.
//!
//! Each pattern becomes an expression over sets of characters. The sets cut Unicode into a few
//! classes, and the NFA and the DFA read those in place of bytes, so `\p{XID_Continue}` costs no
//! more states than `[a-z]`.
//!
//! ```
//! use lr_core::Terminal;
//! use lr_core::lexer::{Lexer, Pattern, Rule, Spec};
//!
//! let (name, keyword) = (Terminal::new(1), Terminal::new(2));
//! let rule = |pattern, token| Rule { pattern, terminal: Some(token), soft: false, scanner: None };
//! let rules = vec![
//!     rule(Pattern::Regex(r"\w+".into()), name),
//!     rule(Pattern::Literal("if".into()), keyword),
//! ];
//! let lexer = Lexer::new(&Spec { rules, skip_whitespace: true }).unwrap();
//!
//! let first = lexer.next("if iffy", 0, |_| true);
//! let second = lexer.next("if iffy", first.end, |_| true);
//! assert_eq!((first.terminal, second.terminal), (Some(keyword), Some(name)));
//! ```

mod alphabet;
mod dfa;
mod encode;
mod error;
mod expression;
mod nfa;
mod partition;
mod run;
mod sample;
mod shadow;
mod spec;
mod swallow;

#[doc(hidden)]
pub use encode::Tables;
pub use error::Error;
pub use run::Lexeme;
pub use shadow::Shadowed;
pub use spec::{Pattern, Rule, Spec};
pub use swallow::{Loss, Swallowed};

use alphabet::{Alphabet, Sets};
use dfa::Dfa;
use error::Problem;
use expression::Expression;
use nfa::Nfa;

/// A longest-match lexer.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// The rules of the spec. The automaton's one rule beyond them, if any, skips whitespace.
    rules: Vec<Rule>,
    alphabet: Alphabet,
    dfa: Dfa,
}

impl Lexer {
    /// Builds the lexer.
    ///
    /// # Errors
    ///
    /// One for each pattern that a lexer cannot use, or else one for a limit that was passed.
    pub fn new(spec: &Spec) -> Result<Self, Vec<Error>> {
        let mut sets = Sets::new();
        let (mut expressions, mut errors) = (Vec::new(), Vec::new());
        for (index, rule) in spec.rules.iter().enumerate() {
            match Expression::new(&rule.pattern, &mut sets) {
                Ok(expression) => expressions.push(expression),
                Err(problem) => errors.push(Error { rule: Some(index), problem }),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let whitespace = spec.skip_whitespace.then(|| sets.whitespace());

        let (alphabet, classes) = Alphabet::new(&sets)
            .ok_or_else(|| vec![Error { rule: None, problem: Problem::TooManyClasses }])?;
        let mut nfa = Nfa::new(&expressions, classes).map_err(|error| vec![error])?;
        if let Some(whitespace) = whitespace {
            nfa.add_whitespace(whitespace);
        }
        let dfa = Dfa::new(&nfa, alphabet.len(), &spec.rules).map_err(|error| vec![error])?;
        Ok(Self { rules: spec.rules.clone(), alphabet, dfa })
    }

    /// The token that a rule of the automaton makes, or `None` if it skips.
    fn terminal(&self, rule: usize) -> Option<crate::Terminal> {
        self.rules.get(rule)?.terminal
    }
}
