//! Parsing tokens as they arrive.

use alloc::vec::Vec;
use core::{fmt, mem};

use crate::error::{Error, Expected, Problem, Refusal, later_refusal};
use crate::grammar::{Semantics, Start};
use crate::guarded::Guarded;
use crate::input::{Classifier, IntoToken, Lookahead};
use crate::machine::Stop;
use crate::stack::Settings;

/// A parser that is fed one token at a time. [`Parser::push`](crate::Parser::push) makes one.
///
/// Its type is written as that of the [`Parser`](crate::Parser), with the lifetime of the tokens
/// first: `PushParser<'input, Sum>`. An alternative's action runs when the token after it is fed.
///
/// ```
/// # use rightmost::grammar;
/// enum Token { Number(i64), Plus }
///
/// grammar! {
///     struct Sum;
///     type Token = Token;
///     token "+" = Token::Plus;
///     token Number: i64 = Token::Number(n) => n;
///
///     Terms: i64 -> Terms "+" Number => $1 + $3 | Number;
/// }
///
/// let mut parser = Sum.parser().push();
/// parser.feed(Token::Number(1))?;
/// assert!(parser.feed(Token::Number(9)).is_err());
/// assert_eq!(parser.expected(), ["\"+\"", "end of input"]);
/// parser.feed(Token::Plus)?;
/// assert!(!parser.can_finish());
/// parser.feed(Token::Number(2))?;
/// assert_eq!(parser.finish()?, 3);
/// # Ok::<(), rightmost::Error>(())
/// ```
#[must_use]
pub struct PushParser<'input, G: Semantics<'input>, const ENTRY: usize = 0> {
    grammar: G,
    values: G::Values,
    machine: Guarded,
    classifier: Classifier,
    has_refused: bool,
    /// What ended the parse, if anything has.
    fatal: Option<Problem>,
}

impl<'input, G: Start<'input, ENTRY>, const ENTRY: usize> PushParser<'input, G, ENTRY> {
    pub(crate) fn new(grammar: G, settings: Settings) -> Self {
        Self {
            grammar,
            values: G::NO_VALUES,
            machine: Guarded::new(G::language().table, settings),
            classifier: Classifier::default(),
            has_refused: false,
            fatal: None,
        }
    }

    /// Takes the next token, in any form that [`parse`](crate::Parser::parse) takes.
    ///
    /// # Errors
    ///
    /// If the token cannot come next. It is then dropped, no action runs, and another may be fed.
    ///
    /// Also if an action fails or the input nests too deeply. That ends the parse: every later call
    /// gives an error of the same kind and span.
    pub fn feed(&mut self, item: impl IntoToken<G::Token>) -> Result<(), Error<G::Error>> {
        let lookahead = self.classifier.classify::<G>(item);
        self.take(lookahead).map(drop)
    }

    /// The names of exactly the tokens that may be fed next, and of the end of the input if
    /// [`finish`](Self::finish) may be called.
    pub fn expected(&self) -> Vec<&'static str> {
        match self.fatal {
            Some(_) => Vec::new(),
            None => Expected::names_at(G::language(), self.machine.states()),
        }
    }

    /// Whether the tokens so far are a whole sentence.
    pub fn can_finish(&self) -> bool {
        self.fatal.is_none() && self.machine.can_finish(G::language().table)
    }

    /// Ends the input and returns the value of the rule.
    ///
    /// # Errors
    ///
    /// If the input is incomplete, if an action fails, or if the parse had ended already.
    pub fn finish(mut self) -> Result<G::Value, Error<G::Error>> {
        while !self.take(self.classifier.end())? {}
        Ok(G::finish(&mut self.values))
    }

    /// Returns whether the input has been accepted.
    fn take(&mut self, mut lookahead: Lookahead<G::Token>) -> Result<bool, Error<G::Error>> {
        if let Some(problem) = &self.fatal {
            return Err(Error::new(problem.clone(), None));
        }
        match self.machine.feed(&mut self.grammar, &mut self.values, &mut lookahead) {
            Ok(()) => Ok(false),
            Err(Stop::Accepted) => Ok(true),
            Err(Stop::Refused) => {
                let (stack, oracle) = self.machine.states_and_oracle();
                let refusal = Refusal {
                    language: G::language(),
                    stack,
                    terminal: lookahead.terminal,
                    span: lookahead.span,
                    unreadable: self.classifier.unreadable(),
                    text: None,
                };
                let is_first = !mem::replace(&mut self.has_refused, true);
                let problem = if is_first {
                    Problem::refusal(refusal)
                } else {
                    later_refusal(refusal, oracle)
                };
                Err(Error::new(problem, None))
            }
            Err(Stop::Fatal(fatal)) => {
                let error = fatal.into_error(None);
                self.fatal = Some(error.problem().clone());
                Err(error)
            }
        }
    }
}

impl<'input, G: Semantics<'input>, const ENTRY: usize> fmt::Debug for PushParser<'input, G, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").finish_non_exhaustive()
    }
}
