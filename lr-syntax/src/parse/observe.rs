//! What can be told about an action from its tokens, without parsing it as Rust.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Ident};

use super::cursor::{Cursor, Token};
use crate::code::Usage;

/// Macros of the standard library, which hide no `return`.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "eprintln",
    "format",
    "matches",
    "panic",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
];

/// The methods that ask of an `Option` or a `Vec` only how much it holds.
const COUNTING: &[&str] = &["is_empty", "is_none", "is_some", "len"];

/// The functions, methods and macros that actions call most, and that are taken to return.
const RETURNING: &[&str] = &[
    "clone",
    "collect",
    "extend",
    "format",
    "from",
    "insert",
    "into",
    "into_iter",
    "iter",
    "len",
    "new",
    "parse",
    "push",
    "to_owned",
    "to_string",
    "unwrap",
    "vec",
];

/// What the tokens of one action have shown so far.
#[derive(Default)]
pub(super) struct Observations {
    pub usage: Usage,
    /// Whether `macro_rules` has been seen, which has uses of its own for `$`.
    pub defines_macro: bool,
    /// The words that could be variables.
    words: HashSet<String>,
    /// The words, and the names for `$` forms, that stand somewhere without a method of
    /// [`COUNTING`].
    read: HashSet<String>,
}

impl Observations {
    /// Records what a token tells, given what stands before and after it.
    pub(super) fn note(&mut self, token: &Token, before: &[Token], after: Cursor) {
        self.usage.has_try |= token.mark() == '?';
        let is_member = before.iter().rev().take_while(|it| it.mark() == '.').count() == 1;
        match &*token.text {
            "self" if !after.at("::") => {
                self.usage.receiver = self.usage.receiver.or(Some(token.span()))
            }
            "return" => (self.usage.has_return, self.usage.may_diverge) = (true, true),
            "loop" | "match" => self.usage.may_diverge = true,
            "macro_rules" => self.defines_macro = true,
            word if token.is_word() && !is_member => {
                self.words.insert(unraw(word));
                self.note_variable(word, after);
            }
            _ => {}
        }
    }

    /// Records what a pair of brackets tells, given what stands before it.
    pub(super) fn note_brackets(&mut self, group: &Token, before: &[Token]) {
        self.usage.has_unknown_macro |= ends_in_unknown_macro(before);
        let callee = match before {
            [.., name, bang] if bang.mark() == '!' && name.is_word() => name,
            [.., last]
                if group.is_group(Delimiter::Parenthesis)
                    && matches!(last.mark(), ' ' | '>' | '?') =>
            {
                last
            }
            _ => return,
        };
        let is_constructor = callee.text.starts_with(char::is_uppercase);
        self.usage.may_diverge |= !is_constructor && !RETURNING.contains(&&*callee.text);
    }

    /// Records a use of a variable, given what stands after it.
    pub(super) fn note_variable(&mut self, name: &str, after: Cursor) {
        if !(after.at(".") && COUNTING.contains(&after.ahead(1).text())) {
            self.read.insert(unraw(name));
        }
    }

    /// Whether the action spells out this name, and so could declare it anew.
    pub(super) fn is_written(&self, name: &Ident) -> bool {
        self.words.contains(&unraw(&name.to_string()))
    }

    /// Whether the action uses this variable, other than to ask how much it holds.
    pub(super) fn is_read(&self, name: &Ident) -> bool {
        self.read.contains(&unraw(&name.to_string()))
    }
}

fn unraw(word: &str) -> String {
    word.trim_start_matches("r#").into()
}

/// Whether brackets after these tokens may hold what is no Rust.
pub(super) fn takes_any_tokens(tokens: &[Token]) -> bool {
    ends_in_unknown_macro(tokens) || matches!(tokens, [.., name, _] if name.text == "stringify")
}

/// Whether brackets after these tokens hold the arguments of a macro that is not a plain one.
fn ends_in_unknown_macro(tokens: &[Token]) -> bool {
    matches!(tokens, [.., name, bang]
        if bang.mark() == '!' && name.is_word() && !PLAIN_MACROS.contains(&&*name.text))
}

/// Whether an expression is plainly not `()`: a literal, a constructor or arithmetic.
pub(super) fn gives_value(tokens: &[Token]) -> bool {
    let is_path = |tokens: &[Token]| tokens.iter().all(|it| it.is_word() || it.mark() == ':');
    match tokens {
        [] => false,
        [only] => only.is_literal() || matches!(&*only.text, "true" | "false"),
        [name, bang, _] if bang.mark() == '!' => matches!(&*name.text, "vec" | "format"),
        [path @ .., name, arguments]
            if is_path(path) && arguments.is_group(Delimiter::Parenthesis) =>
        {
            name.text.starts_with(char::is_uppercase)
                && path.first().is_none_or(|it| it.text != "return")
        }
        [_, rest @ ..] => {
            let is_statement = |it: &Token| {
                it.mark() == '=' || it.text == "return" || it.is_group(Delimiter::Brace)
            };
            rest.iter().any(|it| matches!(it.mark(), '+' | '-' | '*' | '/'))
                && !tokens.iter().any(is_statement)
        }
    }
}
