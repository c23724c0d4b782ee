//! The parser that follows a lexer, for the tokens that depend on what can come next.

use lr_core::{ForkingInterpreter, Grammar, Interpreter, ParseTable, Terminal};

/// A parser that has taken the tokens so far.
pub(super) enum Prefix<'a> {
    Plain(Interpreter<'a>),
    Forking(ForkingInterpreter<'a>),
    /// It has refused one, and so takes no more.
    Refused,
}

impl<'a> Prefix<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a ParseTable, entry: usize) -> Self {
        match table.forks() {
            [] => Self::Plain(Interpreter::new(grammar, table, entry)),
            _ => Self::Forking(ForkingInterpreter::new(grammar, table, entry)),
        }
    }

    pub(super) fn expects(&self, token: Terminal) -> bool {
        match self {
            Self::Plain(parser) => parser.clone().take(token),
            Self::Forking(parser) => parser.expects(token),
            Self::Refused => false,
        }
    }

    pub(super) fn take(&mut self, token: Terminal) {
        let is_taken = match self {
            Self::Plain(parser) => parser.take(token),
            Self::Forking(parser) => parser.take(token).is_ok(),
            Self::Refused => false,
        };
        if !is_taken {
            *self = Self::Refused;
        }
    }
}
