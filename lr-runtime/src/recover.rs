//! Panic mode: going on after a syntax error by the grammar's `error` rules, as yacc does.
//!
//! Each recovery ends with a token that will be shifted, or gives up, so the parse always advances.

use alloc::vec::Vec;

use crate::Span;
use crate::error::{Error, Log};
use crate::grammar::Semantics;
use crate::guarded::Guarded;
use crate::input::{Lookahead, Source};
use crate::machine::Stop;
use crate::stack::Settings;
use crate::tables::{Action, END, Table};

/// Until so many tokens have been shifted after an error, another is taken for its echo.
const QUIET_SHIFTS: usize = 3;

/// The outcome of a parse that goes on after errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Recovered<T, E = crate::BoxError> {
    /// The value, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order found. There is at least one if there is no value.
    pub errors: Vec<Error<E>>,
}

/// Parses a source. Returns its errors, and whether the start rule's value is left in `values`.
pub(crate) fn recover<'input, G: Semantics<'input>>(
    grammar: &mut G,
    values: &mut G::Values,
    mut source: impl Source<Token = G::Token>,
    settings: Settings,
) -> (bool, Vec<Error<G::Error>>) {
    let mut machine = Guarded::new(G::language().table, settings);
    let mut log = Log::new(settings);
    let mut quiet = 0_usize;
    let mut lookahead = source.next(|terminal| machine.accepts(terminal));
    let stop = loop {
        match machine.feed(grammar, values, &mut lookahead) {
            Ok(()) => {
                quiet = quiet.saturating_sub(1);
                lookahead = source.next(|terminal| machine.accepts(terminal));
            }
            Err(Stop::Refused) => {
                if quiet == 0 {
                    let (stack, oracle) = machine.states_and_oracle();
                    log.refusal(source.refusal(G::language(), stack, &lookahead), oracle);
                }
                quiet = QUIET_SHIFTS;
                let resumed = resume(&mut machine, grammar, values, &mut source, &mut lookahead);
                if let Err(stop) = resumed {
                    break stop;
                }
            }
            Err(stop) => break stop,
        }
    };

    let is_accepted = matches!(stop, Stop::Accepted);
    let mut errors = log.into_errors(source.text());
    if let Stop::Fatal(fatal) = stop {
        errors.push(fatal.into_error(source.text()));
    }
    (is_accepted, errors)
}

/// Drops symbols until `error` can be shifted, and then tokens until one can follow it.
fn resume<'input, G: Semantics<'input>>(
    machine: &mut Guarded,
    grammar: &mut G,
    values: &mut G::Values,
    source: &mut impl Source<Token = G::Token>,
    lookahead: &mut Lookahead<G::Token>,
) -> Result<(), Stop<G::Error>> {
    let error = G::language().error_terminal.ok_or(Stop::Refused)?;

    // What was complete before the error is kept. Yacc's default reductions see to that, but no
    // empty production is a default here, so those that `error` itself calls for are made too.
    for terminal in [lookahead.terminal, error] {
        if (terminal != error || machine.accepts(error))
            && let Err(stop @ Stop::Fatal(_)) =
                machine.reduce(grammar, values, terminal, lookahead.span)
        {
            return Err(stop);
        }
    }

    let mut skipped = Span::new(lookahead.span.start, lookahead.span.start);
    let state = loop {
        let top = machine.states()[machine.states().len() - 1];
        if let Action::Shift(state) = G::language().table.action(top, error) {
            break state;
        }
        skipped = skipped.join(machine.discard::<G>(values).ok_or(Stop::Refused)?);
    };
    machine.open_error(error, state, lookahead.span)?;

    source.reconsider(lookahead, |terminal| machine.accepts(terminal));
    while !machine.accepts(lookahead.terminal) {
        if lookahead.terminal == END {
            return Err(Stop::Refused);
        }
        skipped = skipped.join(lookahead.span);
        *lookahead = source.next(|terminal| machine.accepts(terminal));
    }
    machine.close_error(error, skipped);
    G::shift_error(values, skipped);
    Ok(())
}
