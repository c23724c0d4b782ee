//! Parsing tokens as they arrive.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use core::{fmt, mem};

use crate::error::{ActionError, Erased, Error, Problem};
use crate::grammar::{Semantics, Start};
use crate::input::{Classifier, IntoToken, Token};
use crate::machine::{self, Actions, Given, Obstacle, Stop};
use crate::recovery::{diagnosis, expected};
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
    /// What has gone wrong for good, if anything has.
    failure: Option<Failure<G::Error>>,
    has_refused: bool,
    /// Whether a question went far down the stack. One that has only `&self` cannot leave shortcuts
    /// for the next, so the next token does that before it changes the stack.
    wants_shortcuts: AtomicBool,
}

/// It holds no `E` as such, so that the parser is `Send` and `Sync` whether or not `E` is.
enum Failure<E> {
    /// A reduction failed before the next token was known. The first token that fits reports it.
    Pending(Obstacle<Box<(Problem, Option<Erased<E>>)>>),
    /// The parse has ended with this.
    Reported(Box<Problem>),
}

impl<'input, G: Start<'input, ENTRY>, const ENTRY: usize> PushParser<'input, G, ENTRY> {
    pub(crate) fn new(grammar: G, settings: Settings) -> Self {
        let mut parser = Self {
            stack: Stack::new(G::language().table, settings),
            actions: Actions::new(grammar),
            classifier: Classifier::default(),
            failure: None,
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
    /// If the token cannot come next. It is then dropped, no action runs, and another may be fed. Only
    /// where a guard refuses it may it have ended some phrases first.
    ///
    /// Also if an action fails, or the input is ambiguous or passes a limit. That ends the parse: every later call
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
        let terminals = expected::terminals_in_order(G::language()).filter(|&it| self.fits(it));
        terminals.map(|terminal| G::language().token_name(terminal)).collect()
    }

    /// Whether the tokens so far are a whole sentence.
    pub fn can_finish(&self) -> bool {
        self.fits(END)
    }

    /// The grammar's struct, as the actions so far have left it.
    pub fn grammar(&self) -> &G {
        &self.actions.grammar
    }

    /// The same, to change it or to take out what the actions have put there.
    pub fn grammar_mut(&mut self) -> &mut G {
        &mut self.actions.grammar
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
        if let Some(Failure::Reported(_)) = self.failure {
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
            self.record_shortcuts();
        }
        // An open fork finds out by itself, and a token that it refuses changes nothing.
        let table = G::language().table;
        if self.failure.is_some()
            || !table.is_open_fork(self.stack.top())
                && !Cursor::new(&mut self.stack).accepts(table, token.terminal)
        {
            return Err(self.error_for(token));
        }
        Ok(())
    }

    /// Runs the loop before the first token or on the end. That is out of line, so that only `feed`
    /// has a copy of the loop inlined.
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
        // An error whose type cannot be hidden cannot be kept for the next token either.
        let waits = |production| G::error_traits().eraser.is_none() && G::can_fail(production);
        match machine::run(G::language, stack, &mut Given { value, waits }, actions, token) {
            (Stop::Refused, Some(token)) if G::language().table.has_forks() => {
                Err(self.error_for(token))
            }
            (Stop::Paused | Stop::Accepted | Stop::Refused, _) => Ok(()),
            (Stop::Failed(error), _) => Err(self.end_with(error)),
            (Stop::FailedFork(problem), _) => Err(self.end_with(Error::new(*problem, None))),
            (Stop::Blocked(obstacle), ahead) => self.block(obstacle, ahead),
        }
    }

    /// Ends the parse at an obstacle, or keeps that for the next token if none is ahead of it.
    #[cold]
    fn block(
        &mut self,
        obstacle: Obstacle<Error<G::Error>>,
        ahead: Option<Token>,
    ) -> Result<(), Error<G::Error>> {
        let Some(Token { span, .. }) = ahead else {
            self.failure = Some(Failure::Pending(obstacle.map(|it| Box::new(it.into_erased()))));
            return Ok(());
        };
        Err(self.end_with(diagnosis::obstacle_error(obstacle, &self.stack, span)))
    }

    /// Tries every token on the stack, for the shortcuts that this leaves.
    #[cold]
    fn record_shortcuts(&mut self) {
        expected::tokens(G::language(), &mut self.stack);
        *self.wants_shortcuts.get_mut() = false;
    }

    /// The error for a token that is refused, or comes after a failure.
    #[cold]
    fn error_for(&mut self, token: Token) -> Error<G::Error> {
        let (language, stack) = (G::language(), &mut self.stack);
        if let Some(Failure::Reported(problem)) = &self.failure {
            return Error::new(Problem::clone(problem), None);
        }
        if stack.accepts(language.table, token.terminal)
            && let Some(Failure::Pending(obstacle)) = self.failure.take()
        {
            let obstacle = obstacle.map(|it| Error::new(it.0, it.1.map(ActionError::Erased)));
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
        self.failure = Some(Failure::Reported(Box::new(error.problem().clone())));
        error
    }
}

impl<'input, G: Semantics<'input>, const ENTRY: usize> fmt::Debug for PushParser<'input, G, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").finish_non_exhaustive()
    }
}
