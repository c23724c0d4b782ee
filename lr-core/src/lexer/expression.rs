//! Patterns as expressions over numbered sets of characters, less what a lexer cannot honour.
//!
//! The walks here and in the NFA recurse, but no deeper than [`MAX_DEPTH`] allows.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::Pattern;
use super::alphabet::Sets;
use super::error::Problem;

/// How deeply groups, classes and operators may nest in a pattern.
pub(super) const MAX_DEPTH: u32 = 250;

pub(super) enum Expression {
    /// One character of the set with this index.
    Set(usize),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: usize,
        max: Option<usize>,
    },
}

impl Expression {
    pub(super) fn new(pattern: &Pattern, sets: &mut Sets) -> Result<Self, Problem> {
        match pattern {
            Pattern::Literal(text) | Pattern::CaselessLiteral(text) if text.is_empty() => {
                Err(Problem::EmptyLiteral)
            }
            Pattern::Literal(text) => Ok(Self::literal(text, false, sets)),
            Pattern::CaselessLiteral(text) => Ok(Self::literal(text, true, sets)),
            Pattern::Regex(source) if has_backreference(source) => Err(Problem::Backreference),
            Pattern::Regex(source) => {
                // Octal escapes are on for the sake of `\0`, which Rust's own strings have.
                let mut parser = ParserBuilder::new().nest_limit(MAX_DEPTH).octal(true).build();
                let hir = parser.parse(source)?;
                let expression = Self::lower(&hir, sets)?;
                if hir.properties().minimum_len() == Some(0) {
                    return Err(Problem::MatchesEmpty);
                }
                Ok(expression)
            }
        }
    }

    fn literal(text: &str, caseless: bool, sets: &mut Sets) -> Self {
        let mut parts = Vec::with_capacity(text.len());
        for character in text.chars() {
            parts.push(Self::Set(sets.character(character, caseless)));
        }
        Self::Sequence(parts)
    }

    fn lower(hir: &Hir, sets: &mut Sets) -> Result<Self, Problem> {
        let mut lower_all = |parts: &[Hir]| -> Result<Vec<Self>, Problem> {
            parts.iter().map(|part| Self::lower(part, sets)).collect()
        };
        Ok(match hir.kind() {
            HirKind::Empty => Self::Sequence(Vec::new()),
            HirKind::Concat(parts) => Self::Sequence(lower_all(parts)?),
            HirKind::Alternation(parts) => Self::Choice(lower_all(parts)?),
            HirKind::Capture(group) => Self::lower(&group.sub, sets)?,
            // The parser has refused whatever is not UTF-8, so bytes convert without loss.
            HirKind::Literal(text) => Self::literal(&String::from_utf8_lossy(&text.0), false, sets),
            HirKind::Class(class) if class.is_empty() => return Err(Problem::EmptyClass),
            HirKind::Class(Class::Unicode(class)) => {
                Self::Set(sets.add(class.iter().map(|r| (r.start(), r.end())).collect()))
            }
            HirKind::Class(Class::Bytes(class)) => Self::Set(
                sets.add(class.iter().map(|r| (r.start().into(), r.end().into())).collect()),
            ),
            HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => {
                return Err(Problem::Lazy);
            }
            HirKind::Repetition(repeat) => Self::Repeat {
                body: Box::new(Self::lower(&repeat.sub, sets)?),
                min: repeat.min as usize,
                max: repeat.max.map(|max| max as usize),
            },
            HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF)
            | HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => {
                return Err(Problem::Anchor);
            }
            HirKind::Look(_) => return Err(Problem::WordBoundary),
        })
    }

    /// The number of sets and operators once counted repetitions are written out.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Set(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().fold(1, |size, part| size.saturating_add(part.size()))
            }
            Self::Repeat { body, min, max } => {
                body.size().saturating_add(1).saturating_mul(max.unwrap_or(*min).max(1))
            }
        }
    }
}

/// Whether a pattern has an escape such as `\1`, which the parser would take for octal.
fn has_backreference(source: &str) -> bool {
    let mut characters = source.chars();
    while characters.any(|character| character == '\\') {
        if let Some('1'..='9') = characters.next() {
            return true;
        }
    }
    false
}
