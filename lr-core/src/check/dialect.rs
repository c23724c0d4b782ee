//! How each notation spells what a message tells its reader to write, and what an edit writes.

use crate::{Algorithm, Associativity, ConflictCounts, Decision};

/// The notation that a grammar was written in, and that advice is therefore given in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The `grammar!` macro.
    #[default]
    Macro,
    /// A yacc or Bison file.
    Yacc,
    /// Bare productions, as in a textbook.
    Textbook,
}

impl Dialect {
    /// The word that begins a precedence statement.
    pub fn keyword(self, associativity: Associativity) -> &'static str {
        let yacc = match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        if self == Self::Macro { &yacc[1..] } else { yacc }
    }

    /// A whole precedence statement.
    pub fn precedence(self, associativity: Associativity, names: &[&str]) -> String {
        let end = if self == Self::Macro { ";" } else { "" };
        format!("{} {}{end}", self.keyword(associativity), names.join(" "))
    }

    /// How to give a level to the alternative that is named next.
    pub(super) fn mark(self, level: &str) -> String {
        match self {
            Self::Macro => format!("write `#[prec({level})]` before"),
            Self::Yacc | Self::Textbook => format!("write `%prec {level}` after"),
        }
    }

    /// A directive before these tokens. A yacc file has it as a comment, which Bison passes over.
    pub fn attribute(self, decision: Decision, tokens: &[&str]) -> String {
        let name = decision.name();
        match self {
            Self::Macro if tokens.is_empty() => format!("#[{name}]"),
            Self::Macro => format!("#[{name}({})]", tokens.join(", ")),
            Self::Yacc | Self::Textbook => {
                // A token such as "*/" must not end the comment.
                let words = [&[name], tokens].concat().join(" ").replace("*/", r"*\057");
                format!("/* rightmost: {words} */")
            }
        }
    }

    /// How to give an [`attribute`](Self::attribute) to the alternative that is named next.
    pub(super) fn directive(self, attribute: &str) -> String {
        format!("write `{attribute}` {}", if self == Self::Macro { "before" } else { "after" })
    }

    /// What chooses among the readings of a fork.
    pub(super) fn preference(self) -> &'static str {
        if self == Self::Macro { "`#[prefer]`" } else { "`%dprec`" }
    }

    /// What makes it matter when an action runs.
    pub(super) fn effects(self) -> &'static str {
        if self == Self::Macro { "uses `self` or `?`" } else { "may have effects" }
    }

    /// How to inline the rules of a list.
    pub(super) fn inline(self, rules: &str) -> String {
        match self {
            Self::Macro => format!("write `#[inline]` before {rules}"),
            Self::Yacc | Self::Textbook => {
                format!("put the alternatives of {rules} in place of each use")
            }
        }
    }

    pub(super) fn algorithm(self, algorithm: Algorithm) -> String {
        let name = algorithm.name();
        match self {
            Self::Macro => format!("`#![algorithm({name})]`"),
            Self::Yacc => format!("`%define lr.type {name}` or `--algorithm {name}`"),
            Self::Textbook => format!("`--algorithm {name}`"),
        }
    }

    /// The declaration that accepts so many conflicts, if the notation has one.
    pub(super) fn expect(self, counts: ConflictCounts) -> Option<String> {
        Some(match (self, counts.shift_reduce, counts.reduce_reduce) {
            (Self::Macro, sr, 0) => format!("`#![expect_conflicts(shift_reduce = {sr})]`"),
            (Self::Macro, 0, rr) => format!("`#![expect_conflicts(reduce_reduce = {rr})]`"),
            (Self::Macro, sr, rr) => {
                format!("`#![expect_conflicts(shift_reduce = {sr}, reduce_reduce = {rr})]`")
            }
            (Self::Yacc, sr, 0) => format!("`%expect {sr}`"),
            (Self::Yacc, sr, rr) => format!("`%expect {sr}` and `%expect-rr {rr}`"),
            (Self::Textbook, ..) => return None,
        })
    }
}
