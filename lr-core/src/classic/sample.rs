//! Random text that a lexer's pattern matches, so that a generated sentence can be parsed.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::lexer::{self, Context, Pattern, Unit};

/// How many more times than it must a repetition may go round.
const MAX_EXTRA: u32 = 3;
/// From this length on, repetitions go round only as often as they must.
const LONG: usize = 16;

/// Makes texts of one pattern.
#[derive(Clone, Debug)]
pub struct Sampler(Hir);

impl Sampler {
    /// Prepares for a pattern in a context, unless it is malformed.
    pub fn new(pattern: &Pattern, context: &Context) -> Option<Self> {
        match pattern {
            Pattern::Literal(text) | Pattern::CaselessLiteral(text) => {
                Some(Self(Hir::literal(context.unit.encode(text))))
            }
            Pattern::Regex(regex) => lexer::meaning(regex, context).map(Self),
        }
    }

    /// A short text that the pattern matches, in plain ASCII where there is a choice. `below(n)`
    /// must give a random number below `n`.
    pub fn text(&self, below: &mut dyn FnMut(usize) -> usize) -> Vec<u8> {
        let mut text = Vec::new();
        let mut pending = vec![&self.0];
        while let Some(hir) = pending.pop() {
            match hir.kind() {
                HirKind::Empty | HirKind::Look(_) => {}
                HirKind::Literal(literal) => text.extend(&literal.0),
                HirKind::Class(class) => {
                    let unit =
                        if let Class::Bytes(_) = class { Unit::Byte } else { Unit::Character };
                    text.extend(unit.encode(&String::from_iter(member(class, below))));
                }
                HirKind::Capture(capture) => pending.push(&capture.sub),
                HirKind::Concat(parts) => pending.extend(parts.iter().rev()),
                HirKind::Alternation(choices) => pending.push(&choices[below(choices.len())]),
                HirKind::Repetition(repetition) => {
                    let spare = repetition.max.unwrap_or(u32::MAX) - repetition.min;
                    let spare = if text.len() < LONG { spare.min(MAX_EXTRA) } else { 0 };
                    let count = repetition.min as usize + below(spare as usize + 1);
                    pending.extend(std::iter::repeat_n(&*repetition.sub, count));
                }
            }
        }
        text
    }
}

fn member(class: &Class, below: &mut dyn FnMut(usize) -> usize) -> Option<char> {
    let ranges: Vec<RangeInclusive<char>> = match class {
        Class::Unicode(class) => class.iter().map(|it| it.start()..=it.end()).collect(),
        Class::Bytes(class) => class.iter().map(|it| it.start().into()..=it.end().into()).collect(),
    };
    let members = || ranges.iter().cloned().flatten();
    let preferences = [char::is_ascii_alphanumeric, |&c: &char| matches!(c, ' '..='~')];
    let mut plain = preferences
        .iter()
        .map(|is_plain| members().take_while(char::is_ascii).filter(is_plain).collect::<Vec<_>>());
    let choices = plain.find(|it| !it.is_empty()).unwrap_or_else(|| members().take(256).collect());
    (!choices.is_empty()).then(|| choices[below(choices.len())])
}
