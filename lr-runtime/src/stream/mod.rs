//! Parsing a text as it arrives.
//!
//! Each chunk is added to a [`Buffer`], and the parser's loop runs until the lexer needs more. The text
//! before that place is dropped now and then.

mod buffer;
mod chunk;
#[cfg(feature = "std")]
mod reader;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::{fmt, mem};

use buffer::{Buffer, InvalidUtf8, Reference};
use chunk::{Stopped, Tokens, parse_on};

use crate::error::quote::quoted;
use crate::error::{Cause, Error, Problem};
use crate::grammar::{Start, Streamable};
use crate::lexer::Suspended;
use crate::machine::{Actions, Obstacle, Stop};
use crate::recovery::diagnosis;
use crate::span::Span;
use crate::stack::{Settings, Stack};
use crate::text::{Text, TextType};

/// A long chunk is taken so many bytes at a time, so that it is never copied whole.
const PIECE: usize = 64 * 1024;

/// A parser that is fed its text in chunks. [`Parser::stream`](crate::Parser::stream) makes one.
///
/// It gives the value or the error that [`parse`](crate::Parser::parse) would on the whole text,
/// wherever that is cut. Each action runs as soon as its phrase is certain.
///
/// ```
/// rightmost::grammar! {
///     struct Sums { done: Vec<i64> }
///     token Number: i64 = r"[0-9]+" => $text.parse()?;
///
///     Lines -> Line*;
///     Line -> Number ++ "+" ";" => self.done.push($1.iter().sum());
/// }
///
/// let mut sums = Sums { done: Vec::new() };
/// let mut stream = sums.parser().stream();
/// stream.feed("1 + 2; 3")?;
/// assert_eq!(stream.grammar().done, [3]);
/// stream.feed("0 + 4;")?;
/// assert_eq!(stream.grammar().done, [3, 34]);
/// stream.finish()?;
/// # Ok::<(), rightmost::Error>(())
/// ```
#[must_use]
pub struct Stream<G: Streamable, const ENTRY: usize = 0> {
    stack: Stack,
    actions: Actions<'static, G>,
    buffer: Buffer,
    /// It is only missing while it reads, and for good if an action panics then.
    lexer: Option<Suspended>,
    state: State<G::Error>,
    max_depth: usize,
    max_buffer: usize,
}

enum State<E> {
    Running,
    /// A reduction has failed. Whether that is the error depends on the next token.
    Blocked(Obstacle<Error<E>>),
    /// The parse has ended with this.
    Failed(Box<Problem>),
}

const NO_PANIC: &str = "a stream cannot go on after an action has panicked";

impl<G: Streamable + Start<'static, ENTRY>, const ENTRY: usize> Stream<G, ENTRY> {
    pub(crate) fn new(grammar: G, settings: Settings, max_buffer: usize) -> Self {
        Self {
            stack: Stack::new(G::language().table, settings),
            actions: Actions::new(grammar),
            buffer: Buffer::like(G::Text::EMPTY.erase()),
            lexer: Some(Suspended::new()),
            state: State::Running,
            max_depth: settings.max_depth,
            max_buffer,
        }
    }

    /// Takes the next chunk. In a grammar of text it is UTF-8, and may be cut inside a character.
    ///
    /// # Errors
    ///
    /// As soon as the input is certain to be wrong, an action fails or a limit is passed. That ends the
    /// parse: every later call gives an error of the same kind and span.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<G::Error>> {
        self.check_running()?;
        let mut rest = chunk.as_ref();
        while !rest.is_empty() {
            // Stopping at the first byte too many has the limit act alike wherever the chunks are cut.
            let held = self.held();
            let room = PIECE.max(held).min((self.max_buffer - held).saturating_add(1));
            let piece;
            (piece, rest) = rest.split_at(room.min(rest.len()));
            self.take(piece)?;
        }
        Ok(())
    }

    /// Ends the input and returns the value of the rule.
    ///
    /// # Errors
    ///
    /// If the input is wrong or incomplete, if an action fails, or if the parse had ended already.
    pub fn finish(mut self) -> Result<G::Value, Error<G::Error>> {
        self.check_running()?;
        if !self.buffer.undecoded().is_empty() {
            let mut problem = self.invalid_utf8();
            problem.is_incomplete = true;
            return Err(self.end_at(problem));
        }
        self.lexer.as_mut().expect(NO_PANIC).close();
        self.run(true)?;
        Ok(self.actions.finish())
    }

    /// The grammar's struct, as the actions so far have left it.
    pub fn grammar(&self) -> &G {
        &self.actions.grammar
    }

    /// The same, to change it or to take out what the actions have put there.
    pub fn grammar_mut(&mut self) -> &mut G {
        &mut self.actions.grammar
    }

    fn check_running(&self) -> Result<(), Error<G::Error>> {
        match &self.state {
            State::Failed(problem) => Err(Error::new(Problem::clone(problem), None)),
            State::Running | State::Blocked(_) => Ok(()),
        }
    }

    fn take(&mut self, piece: &[u8]) -> Result<(), Error<G::Error>> {
        self.drop_text();
        let appended = self.buffer.append(piece);
        let (lexer, text) = (self.lexer.as_mut().expect(NO_PANIC), self.buffer.text());
        // The lexer needs the first character to know of a byte-order mark.
        if text.len() > 0 && !lexer.is_still_waiting(G::language().lexer(), text) {
            self.run(false)?;
        }
        let problem = match appended {
            Err(InvalidUtf8) => self.invalid_utf8(),
            Ok(()) if self.held() > self.max_buffer => {
                let span = Span::new(self.first_needed(), self.buffer.received());
                Problem::new(Cause::TooLong { limit: self.max_buffer }, span)
            }
            Ok(()) => return Ok(()),
        };
        Err(self.end_at(problem))
    }

    /// Parses as far as the text allows, which is to the end of a sentence if it `has_ended`.
    fn run(&mut self, has_ended: bool) -> Result<(), Error<G::Error>> {
        let Self { stack, actions, buffer, state, .. } = self;
        let lexer = self.lexer.take().expect(NO_PANIC).resume(buffer.text(), self.max_depth);
        let mut tokens = Tokens::new(lexer, buffer, has_ended);
        let stopped = match mem::replace(state, State::Running) {
            State::Blocked(obstacle) => (Stop::Blocked(obstacle), None),
            _ => loop {
                let stopped;
                (tokens, stopped) = parse_on(stack, tokens, actions);
                match stopped {
                    (Stop::Paused, _) if has_ended => tokens.given = tokens.read(stack, actions),
                    stopped => break stopped,
                }
            },
        };
        let parsed = conclude(stack, &mut tokens, actions, stopped).map(|next| *state = next);
        self.lexer = Some(tokens.lexer.suspend(G::language().lexer()));
        parsed.map_err(|error| self.end_with(error))
    }

    /// The offset from which the lexer or an open fork still needs the text.
    fn first_needed(&self) -> usize {
        let lexer = self.buffer.start() + self.lexer.as_ref().expect(NO_PANIC).first_needed();
        self.stack.start_of_fork(G::language().table).unwrap_or(lexer)
    }

    /// How many bytes are held back.
    fn held(&self) -> usize {
        self.buffer.received() - self.first_needed()
    }

    fn drop_text(&mut self) {
        let first_needed = self.first_needed();
        let lexer = self.lexer.as_mut().expect(NO_PANIC);
        let depth = self.stack.depth() + lexer.open_modes();
        let Some(length) = self.buffer.droppable(first_needed, depth) else { return };

        let mut references = Vec::from_iter(self.actions.spans.starts().map(Reference::located));
        references
            .extend(lexer.openings().chain(self.stack.phrase_starts()).map(Reference::quoted));
        if let State::Blocked(Obstacle::FailedReduction(error)) = &self.state {
            references.push(Reference::located(error.span().start));
        }
        self.buffer.drop_text(length, references);
        lexer.drop_text(length);
    }

    #[cold]
    fn invalid_utf8(&self) -> Problem {
        let (start, bytes) = (self.buffer.end(), self.buffer.undecoded());
        let mut problem = Problem::new(Cause::InvalidUtf8, Span::new(start, start + bytes.len()));
        problem.found = Some(quoted(Text::Bytes(bytes)));
        problem
    }

    /// Ends the parse at a problem of the stream itself, unless text that is no token has come first.
    #[cold]
    fn end_at(&mut self, problem: Problem) -> Error<G::Error> {
        if let Some(lexer) = self.lexer.as_mut().filter(|lexer| lexer.is_in_unreadable()) {
            lexer.close();
            if let Err(earlier) = self.run(false) {
                return earlier;
            }
        }
        self.end_with(Error::new(problem, None))
    }

    #[cold]
    fn end_with(&mut self, mut error: Error<G::Error>) -> Error<G::Error> {
        let span = error.span();
        let text = self.buffer.text_from(span.start).map(|rest| rest.up_to(span.len()));
        error.place(self.buffer.locate(span.start), text);
        self.state = State::Failed(Box::new(error.problem().clone()));
        error
    }
}

/// The state of a stream whose loop has stopped, or its error.
fn conclude<G: Streamable>(
    stack: &mut Stack,
    tokens: &mut Tokens<'_>,
    actions: &mut Actions<'static, G>,
    (stop, lookahead): Stopped<G::Error>,
) -> Result<State<G::Error>, Error<G::Error>> {
    if matches!(stop, Stop::Paused | Stop::Accepted) {
        return Ok(State::Running);
    }
    let (language, obstacle) = (G::language(), stop.into_obstacle()?);
    let Some(token) = lookahead.or_else(|| tokens.read(stack, actions)) else {
        let obstacle = obstacle.expect("only a token can be refused");
        // A server must hear of a request that has failed without waiting for the next.
        let is_certain = (0..=language.table.terminals())
            .all(|terminal| diagnosis::precedes_refusal(&obstacle, language, stack, terminal));
        return match obstacle {
            Obstacle::FailedReduction(error) if is_certain => Err(error),
            obstacle => Ok(State::Blocked(obstacle)),
        };
    };
    Err(diagnosis::error_at(language, stack, obstacle, token, tokens))
}

impl<G: Streamable, const ENTRY: usize> fmt::Debug for Stream<G, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
