//! From the place where a parser stopped to the error that its user sees.

use alloc::vec::Vec;

use crate::error::{Cause, Error, Expected, Problem, quotable};
use crate::input::{Evidence, Reader, TextReader, Token};
use crate::machine::{self, Ignore, Obstacle, Source, Stop};
use crate::position::Position;
use crate::span::Span;
use crate::stack::{Cursor, Outcome, Settings, Stack, Trial};
use crate::tables::{Action, END, Language, Mistake};

/// How many states down the stack an explanation is sought, for each error after the first.
pub(crate) const LATER_REACH: usize = 100;

/// The error of a parse that ends at its first. It takes the reader by value, so that the loop can
/// keep that in registers.
#[cold]
#[inline(never)]
pub(crate) fn first_error<R: Reader, E>(
    language: &Language,
    stack: &mut Stack,
    mut reader: R,
    (stop, lookahead): (Stop<Error<E>>, Option<Token>),
) -> Error<E> {
    let obstacle = match stop {
        Stop::BadToken(error) => return error.located(reader.text()),
        Stop::Blocked(obstacle) => Some(obstacle),
        Stop::Refused | Stop::Paused | Stop::Accepted => None,
    };
    let token =
        lookahead.unwrap_or_else(|| machine::read(&mut reader, language, &mut Cursor::new(stack)));
    let error = match obstacle {
        Some(obstacle) if comes_first(&obstacle, language, stack, token.terminal) => {
            obstacle_error(obstacle, stack, token.span)
        }
        _ => Error::new(refusal(language, stack, token, &reader, true), None),
    };
    error.located(reader.text())
}

/// Whether an obstacle is the error, and not the terminal ahead of it.
///
/// A failed action is, unless it ran only because that terminal had not been read. A lack of room is
/// only if the terminal is right, so that a method that tries tokens first says the same.
pub(crate) fn comes_first<E>(
    obstacle: &Obstacle<E>,
    language: &Language,
    stack: &mut Stack,
    terminal: usize,
) -> bool {
    let table = language.table;
    match obstacle {
        Obstacle::BadPhrase(_) => {
            stack.empty_phrases_suit(table, terminal)
                && table.action(stack.top(), terminal) != Action::Error
        }
        Obstacle::TooDeep => stack.accepts(table, terminal),
    }
}

/// The error of an obstacle that was met before the token with this span.
pub(crate) fn obstacle_error<E>(
    obstacle: Obstacle<Error<E>>,
    stack: &Stack,
    ahead: Span,
) -> Error<E> {
    match obstacle {
        Obstacle::BadPhrase(error) => error,
        Obstacle::TooDeep => Error::new(too_deep(stack, ahead), None),
    }
}

pub(crate) fn too_deep(stack: &Stack, ahead: Span) -> Problem {
    Problem::new(Cause::TooDeep { limit: stack.settings().max_depth }, ahead)
}

/// What is wrong with the token just read. Only for an input's first error may that take time in
/// proportion to the stack or the text.
#[cold]
pub(crate) fn refusal(
    language: &Language,
    stack: &mut Stack,
    Token { terminal, span }: Token,
    input: &dyn Evidence,
    is_first: bool,
) -> Problem {
    let cause = match language.token_names.get(terminal) {
        Some(_) if terminal == END => Cause::End,
        Some(name) => Cause::Token(name),
        None => Cause::Unreadable(input.unreadable()),
    };
    let is_inside_token = matches!(&cause, Cause::Unreadable(it) if it.is_inside_token());
    let mut problem = Problem::new(cause, span);
    problem.found = input.text().and_then(|text| text.get(span.range())).map(quotable);

    stack.after_last_token(|stack| {
        problem.expected = expected(language, stack);
        if let Some(explanations) = language.explanations.filter(|_| !is_inside_token) {
            let mistake = Mistake {
                below: &stack.slots()[..stack.depth()],
                top: language.table.state(stack.top()),
                terminal,
                reach: if is_first { usize::MAX } else { LATER_REACH },
            };
            problem.explanation = (explanations.search)(explanations, language.table, &mistake);
        }
    });

    let text = input.text_if_cut_off().filter(|_| is_first);
    problem.is_incomplete = terminal == END && !problem.expected.is_empty()
        || text.is_some_and(|text| is_cut_off(language, text, stack.settings()));
    problem
}

/// The terminals that input can hold, in the order of a message: literals first, the end last.
pub(crate) fn terminals_in_order(language: &Language) -> impl Iterator<Item = usize> {
    let of_kind = move |is_literal| {
        (END + 1..language.token_names.len()).filter(move |&terminal| {
            language.token_names[terminal].starts_with('"') == is_literal
                && Some(terminal) != language.error_terminal
        })
    };
    [true, false].into_iter().flat_map(of_kind).chain([END])
}

/// The tokens that a parser with this stack would get past.
pub(crate) fn expected(language: &Language, stack: &mut Stack) -> Expected {
    let label_names = language.labels.map_or(&[][..], |labels| labels.names);
    let mut expected = Expected::new(language.token_names, label_names);
    let (start, mut base) = (stack.trial(), stack.base(language.table));
    let (mut trial, mut begun) = (Trial::default(), Vec::new());
    for terminal in terminals_in_order(language) {
        trial.copy(&start);
        if base.take(&mut trial, terminal) == Outcome::Refused {
            continue;
        }
        // The state in which a rule begins with this token is among those that it was pushed onto.
        begun.clear();
        for &state in &trial.pushed {
            if let (Some(labels), []) = (language.labels, &*begun) {
                begun.extend(labels.begun(state, terminal));
            }
        }
        expected.add(terminal, &begun);
    }
    expected
}

/// Whether, up to its first error, a text has a token that more text could turn into one that fits.
///
/// That is rare and costly to ask, so it is asked only here, in a second reading.
fn is_cut_off(language: &Language, text: &str, settings: Settings) -> bool {
    let mut source = UntilCutOff(TextReader::new(text));
    let mut stack = Stack::new(Settings { max_depth: usize::MAX, ..settings });
    matches!(machine::run(language, &mut stack, &mut source, &mut Ignore, None).0, Stop::Paused)
}

struct UntilCutOff<'input>(TextReader<'input, Position>);

impl Source for UntilCutOff<'_> {
    type Value = ();

    fn next(&mut self, language: &Language, stack: &mut Cursor<'_>) -> Option<Token> {
        let accepts: &mut dyn FnMut(usize) -> bool = &mut |it| stack.accepts(language.table, it);
        let token = self.0.read(language, &mut *accepts);
        (token.terminal == END || !self.0.is_cut_off(language, token, accepts)).then_some(token)
    }

    fn value(&mut self) {}
}
