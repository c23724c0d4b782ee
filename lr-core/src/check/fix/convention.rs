//! How tightly operators bind in common usage, going by their spelling and by the shape of their
//! alternatives: a first guess, which the author is asked to check.

use std::cmp::Ordering;

use super::operators;
use crate::{Grammar, Item, Nonterminal, ProductionId, Symbol, Terminal, Verdict};

/// Below every operator: `then`, `else`, and other forms that reach as far right as they can.
pub(super) const LOOSEST: u32 = 0;
const SEPARATOR: u32 = 1;
const ASSIGNMENT: u32 = 2;
const CONDITIONAL: u32 = 3;
const NOT: u32 = 6;
const COMPARISON: u32 = 7;
/// `^` where it is exclusive or.
const XOR: u32 = 9;
/// An infix operator of no known meaning.
const UNKNOWN: u32 = 12;
/// A prefix operator.
pub(super) const PREFIX: u32 = 15;
const POWER: u32 = 16;
/// A prefix in brackets.
pub(super) const CAST: u32 = 17;
/// One operand after another, as in `f x`.
pub(super) const APPLICATION: u32 = 18;
/// A postfix operator, a call or an index.
pub(super) const TIGHTEST: u32 = 19;

/// Spellings and usual token names by rank, from the loosest.
const OPERATORS: [&str; 17] = [
    "",
    ", ; comma",
    "= := += -= *= /= assign",
    "? : =>",
    "|| or oror",
    "&& and andand",
    "not",
    "== != <> < <= > >= eq ne neq lt le leq gt ge geq",
    "|",
    "xor",
    "&",
    "<< >> shl shr shiftleft shiftright",
    "",
    "+ - plus minus add sub",
    "* / % times star mul slash div divide mod",
    "",
    "^ ** pow",
];

/// The signs that bind tightly as a prefix. Others, such as `..` and `=>`, often reach far.
const PREFIXES: [&str; 8] = ["-", "+", "!", "~", "*", "&", "++", "--"];

/// An operator's place in the conventional order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rank {
    /// Higher ranks bind tighter.
    pub(super) value: u32,
    /// Whether most languages agree on it.
    pub(super) is_usual: bool,
}

impl Rank {
    fn usual(value: u32) -> Self {
        Self { value, is_usual: true }
    }

    fn guessed(value: u32) -> Self {
        Self { value, is_usual: false }
    }

    /// Whether it is a guess at one end of the order, which if wrong is likely at the other.
    pub(super) fn is_either_end(self) -> bool {
        !self.is_usual && matches!(self.value, LOOSEST | APPLICATION | TIGHTEST)
    }

    /// Whether operators of this rank group to the right.
    pub(super) fn groups_right(self) -> bool {
        matches!(self.value, LOOSEST | ASSIGNMENT | CONDITIONAL | NOT | PREFIX | POWER | CAST)
    }

    /// What convention says of reducing a production of this rank before a token of another.
    pub(super) fn against(self, token: Self) -> Verdict {
        match self.value.cmp(&token.value) {
            Ordering::Less => Verdict::Shift,
            Ordering::Equal if self.groups_right() => Verdict::Shift,
            Ordering::Equal | Ordering::Greater => Verdict::Reduce,
        }
    }

    /// The rank of an infix operator, if its name is a usual one. Of a name such as `OR_ASSIGN`,
    /// the last known word counts.
    pub(super) fn of_name(grammar: &Grammar, token: Terminal) -> Option<Self> {
        let spelled = spelling(grammar.name(token));
        let has = |names: &[&str]| {
            grammar.terminals().any(|it| names.contains(&spelling(grammar.name(it))))
        };
        match spelled {
            "^" if has(&["&"]) => return Some(Self::guessed(XOR)),
            // It is a function's type in one language, and a member in the next.
            "->" => return Some(Self::guessed(LOOSEST)),
            "." => return Some(Self::guessed(TIGHTEST)),
            "=" if has(&["<"]) && !has(&["==", "EQ"]) => return Some(Self::guessed(COMPARISON)),
            _ => {}
        }
        spelled.rsplit('_').find_map(|word| {
            let lists =
                |known: &&str| known.split_whitespace().any(|it| it.eq_ignore_ascii_case(word));
            OPERATORS.iter().position(lists).map(|rank| Self::usual(rank as u32))
        })
    }

    /// The rank of the token that an item shifts.
    pub(super) fn of_shift(grammar: &Grammar, item: Item, token: Terminal) -> Self {
        let production = grammar.production(grammar.item_production(item));
        let named = || Self::of_name(grammar, token);
        match (grammar.dot(item), &*production.rhs) {
            // A rule of operators. Spellings tell only of those that stand between operands.
            (0, [_]) if is_postfix(grammar, production.lhs) => Self::guessed(TIGHTEST),
            (0, [_]) => named().unwrap_or(Self::guessed(APPLICATION)),
            (1, [.., Symbol::Nonterminal(_)]) => named().unwrap_or(Self::guessed(UNKNOWN)),
            // `e == null` has the shape of `e.name`, and `e;` that of `e!`.
            (1, [Symbol::Nonterminal(_), _, rest @ ..]) if !is_word(grammar, token) => named()
                .filter(|it| it.is_usual && (!rest.is_empty() || it.value == SEPARATOR))
                .map_or(Self::usual(TIGHTEST), |it| Self::guessed(it.value)),
            (0, _) => Self::guessed(APPLICATION),
            (1, _) => Self::guessed(TIGHTEST),
            _ => Self::guessed(LOOSEST),
        }
    }

    /// The rank of a production. `is_shifted` tells the tokens that also come after an operand.
    pub(super) fn of_production(
        grammar: &Grammar,
        id: ProductionId,
        is_shifted: &dyn Fn(Terminal) -> bool,
    ) -> Self {
        let production = grammar.production(id);
        let hidden = operators::hidden(grammar, id);
        let own = production.rhs.iter().rev().find_map(|symbol| symbol.terminal());
        let Some(token) = hidden.tokens.first().copied().or(own) else {
            let is_application =
                production.rhs.len() > 1 && production.rhs[0] == production.lhs.into();
            return Self::guessed(if is_application { APPLICATION } else { LOOSEST });
        };
        let named = Self::of_name(grammar, token);
        match *production.rhs {
            [Symbol::Terminal(open), .., Symbol::Terminal(close), Symbol::Nonterminal(_)]
                if spelling(grammar.name(open)) == "(" && spelling(grammar.name(close)) == ")" =>
            {
                Self::usual(CAST)
            }
            [_, Symbol::Nonterminal(_)] if !is_word(grammar, token) => {
                Self { value: PREFIX, is_usual: PREFIXES.contains(&spelling(grammar.name(token))) }
            }
            [_, Symbol::Nonterminal(_)] if is_shifted(token) => Self::usual(PREFIX),
            [Symbol::Nonterminal(first), _, .., Symbol::Nonterminal(last)]
                if first == last || production.rhs.len() == 3 =>
            {
                named.unwrap_or(Self::guessed(UNKNOWN))
            }
            // In a longer prefix, such as a closure's `|x|`, the last token is mere punctuation.
            [Symbol::Terminal(_), _, _, ..] => {
                named.filter(|it| it.value == ASSIGNMENT).unwrap_or(Self::guessed(LOOSEST))
            }
            _ => named.unwrap_or(Self::guessed(LOOSEST)),
        }
    }
}

/// Whether a rule is the whole of what follows an operand of another kind in some alternative.
fn is_postfix(grammar: &Grammar, rule: Nonterminal) -> bool {
    grammar.productions().any(|id| match *grammar.production(id).rhs {
        [Symbol::Nonterminal(operand), Symbol::Nonterminal(last)] => {
            last == rule && operand != rule
        }
        _ => false,
    })
}

/// A token's name without its quotes.
fn spelling(name: &str) -> &str {
    name.trim_matches(['"', '\''])
}

fn is_word(grammar: &Grammar, token: Terminal) -> bool {
    spelling(grammar.name(token)).starts_with(char::is_alphabetic)
}

/// Whether a token of this name closes a bracket.
pub(super) fn is_closing(name: &str) -> bool {
    matches!(spelling(name), ")" | "]" | "}")
}
