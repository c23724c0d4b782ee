//! Parsing tokens as they arrive.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::{AtomicBool, Ordering};
use core::{fmt, mem};

use crate::error::{Error, Problem};
use crate::grammar::{Semantics, Start};
use crate::input::{Classifier, IntoToken, Token};
use crate::machine::{self, Actions, Given, Obstacle, Stop};
use crate::recovery::diagnosis;
use crate::stack::{Cursor, Outcome, Settings, Stack};
use crate::tables::END;

/// A parser that is fed one token at a time. [`Parser::push`](crate::Parser::push) makes one.
///
/// Its type is written as that of the [`Parser`](crate::Parser), with the lifetime of the tokens
/// first: `PushParser<'input, Sum>`. An alternative's action runs as soon as it is certain: with its
/// last token if nothing could lengthen it, and else with the token after it.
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
    stack: Stack,
    actions: Actions<'input, G>,
    classifier: Classifier,
    /// What has gone wrong for good, if anything has. A panic cannot leave it half changed.
    failure: AssertUnwindSafe<Option<Failure<G::Error>>>,
    has_refused: bool,
    /// Whether a question went far down the stack. One that has only `&self` cannot leave shortcuts
    /// for the next, so the next token does that before it changes the stack.
    wants_shortcuts: AtomicBool,
}

enum Failure<E> {
    /// A reduction failed before the next token was known. The first token that fits reports it.
    Pending(Obstacle<Error<E>>),
    /// The parse has ended with this.
    Reported(Box<Problem>),
}

impl<'input, G: Start<'input, ENTRY>, const ENTRY: usize> PushParser<'input, G, ENTRY> {
    pub(crate) fn new(grammar: G, settings: Settings) -> Self {
        let mut parser = Self {
            stack: Stack::new(settings),
            actions: Actions::new(grammar),
            classifier: Classifier::default(),
            failure: AssertUnwindSafe(None),
            has_refused: false,
            wants_shortcuts: AtomicBool::new(false),
        };
        // The input may begin with an empty phrase. With no token yet, a failure is only noted.
        let _ = parser.run_at_end(None);
        parser
    }

    /// Takes the next token, in any form that [`parse`](crate::Parser::parse) takes.
    ///
    /// # Errors
    ///
    /// If the token cannot come next. It is then dropped, no action runs, and another may be fed.
    ///
    /// Also if an action fails or the input nests too deeply. That ends the parse: every later call
    /// gives an error of the same kind and span. An alternative's failure is reported with the token
    /// after it, even if its action has run before that was fed.
    #[inline]
    pub fn feed(&mut self, item: impl IntoToken<G::Token>) -> Result<(), Error<G::Error>> {
        let end = self.classifier.end;
        let (token, value) = self.classifier.classify::<G>(item);
        let fed = self.admit(token).and_then(|()| self.run(Some(token), value));
        fed.inspect_err(|_| self.classifier.end = end)
    }

    /// The names of exactly the tokens that may be fed next, and of the end of the input if
    /// [`finish`](Self::finish) may be called.
    pub fn expected(&self) -> Vec<&'static str> {
        let terminals = diagnosis::terminals_in_order(G::language()).filter(|&it| self.fits(it));
        terminals.map(|terminal| G::language().token_name(terminal)).collect()
    }

    /// Whether the tokens so far are a whole sentence.
    pub fn can_finish(&self) -> bool {
        self.fits(END)
    }

    /// Ends the input and returns the value of the rule.
    ///
    /// # Errors
    ///
    /// If the input is incomplete, if an action fails, or if the parse had ended already.
    pub fn finish(mut self) -> Result<G::Value, Error<G::Error>> {
        let end = self.classifier.end();
        self.admit(end)?;
        self.run_at_end(Some(end))?;
        Ok(self.actions.finish())
    }

    fn fits(&self, terminal: usize) -> bool {
        if let Some(Failure::Reported(_)) = *self.failure {
            return false;
        }
        let (outcome, went_far) = self.stack.peek(G::language().table, terminal);
        if went_far {
            self.wants_shortcuts.store(true, Ordering::Relaxed);
        }
        outcome != Outcome::Refused
    }

    /// Fails unless the loop may run on a token.
    #[inline(always)]
    fn admit(&mut self, token: Token) -> Result<(), Error<G::Error>> {
        if *self.wants_shortcuts.get_mut() {
            self.leave_shortcuts();
        }
        if self.failure.is_some()
            || !Cursor::new(&mut self.stack).accepts(G::language().table, token.terminal)
        {
            return Err(self.turn_down(token));
        }
        Ok(())
    }

    /// The two ends of the input share a copy of the loop, and leave the other to `feed`.
    #[inline(never)]
    fn run_at_end(&mut self, end: Option<Token>) -> Result<(), Error<G::Error>> {
        self.run(end, None)
    }

    #[inline(always)]
    fn run(
        &mut self,
        token: Option<Token>,
        value: Option<G::Token>,
    ) -> Result<(), Error<G::Error>> {
        let Self { stack, actions, .. } = self;
        let (stop, ahead) = machine::run(G::language(), stack, &mut Given(value), actions, token);
        match stop {
            Stop::Paused | Stop::Accepted | Stop::Refused => Ok(()),
            Stop::BadToken(error) => Err(self.end_with(error)),
            Stop::Blocked(obstacle) => {
                *self.failure = Some(Failure::Pending(obstacle));
                ahead.map_or(Ok(()), |token| Err(self.turn_down(token)))
            }
        }
    }

    #[cold]
    fn leave_shortcuts(&mut self) {
        diagnosis::expected(G::language(), &mut self.stack);
        *self.wants_shortcuts.get_mut() = false;
    }

    /// The error for a token that is refused, or comes after a failure.
    #[cold]
    fn turn_down(&mut self, token: Token) -> Error<G::Error> {
        let (language, stack) = (G::language(), &mut self.stack);
        if let Some(Failure::Reported(problem)) = &*self.failure {
            return Error::new(Problem::clone(problem), None);
        }
        if stack.accepts(language.table, token.terminal)
            && let Some(Failure::Pending(obstacle)) = self.failure.take()
        {
            let error = diagnosis::obstacle_error(obstacle, stack, token.span);
            return self.end_with(error);
        }
        let is_first = !mem::replace(&mut self.has_refused, true);
        let problem = diagnosis::refusal(language, stack, token, &self.classifier, is_first);
        // Any number of tokens may be refused at this place.
        stack.limit_rewinding(diagnosis::LATER_REACH);
        Error::new(problem, None)
    }

    #[cold]
    fn end_with(&mut self, error: Error<G::Error>) -> Error<G::Error> {
        *self.failure = Some(Failure::Reported(Box::new(error.problem().clone())));
        error
    }
}

impl<'input, G: Semantics<'input>, const ENTRY: usize> fmt::Debug for PushParser<'input, G, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").finish_non_exhaustive()
    }
}
