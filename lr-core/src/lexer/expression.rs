//! Patterns as expressions over numbered sets of characters, less what a lexer cannot honour.
//!
//! The walks here and in the NFA recurse, but no deeper than [`MAX_DEPTH`](super::named::MAX_DEPTH) allows.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::alphabet::Sets;
use super::error::{Error, Problem};
use super::named::Expander;
use super::{Context, Pattern, Rule, Unit};

pub(super) enum Expression {
    /// One character of the set with this index.
    Set(usize),
    /// One character in UTF-8, for a lexer of bytes: any of these sequences of sets.
    Encoded(Vec<Vec<usize>>),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: usize,
        max: Option<usize>,
    },
}

/// The expression of each rule. If a named pattern has an error, no rule is looked at.
pub(super) fn of_rules(
    rules: &[Rule],
    context: &Context,
    sets: &mut Sets,
) -> Result<Vec<Expression>, Vec<Error>> {
    let (mut names, mut errors) = (Expander::new(context), Vec::new());
    for index in 0..context.patterns.len() {
        let lower =
            |hir| Expression::lower(&hir, &mut Sets::new(context.unit)).map_err(|it| (index, it));
        if let Err((culprit, problem)) = names.alone(index).and_then(lower)
            && culprit == index
        {
            errors.push(Error { rule: None, named_pattern: Some(index), problem });
        }
        if names.is_exhausted() {
            break;
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let (mut names, mut expressions) = (Expander::new(context), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        match Expression::new(&rule.pattern, &mut names, sets) {
            Ok(expression) => expressions.push(expression),
            Err(problem) => errors.push(Error::new(Some(index), problem)),
        }
        if names.is_exhausted() {
            break;
        }
    }
    if errors.is_empty() { Ok(expressions) } else { Err(errors) }
}

impl Expression {
    fn new(pattern: &Pattern, names: &mut Expander, sets: &mut Sets) -> Result<Self, Problem> {
        match pattern {
            Pattern::Literal(text) | Pattern::CaselessLiteral(text) => {
                let is_caseless = matches!(pattern, Pattern::CaselessLiteral(_));
                match text.chars().max() {
                    None => Err(Problem::EmptyLiteral),
                    Some(last) if last > sets.unit.last() => Err(Problem::NoByte(last)),
                    Some(_) => Ok(Self::literal(text, is_caseless, sets)),
                }
            }
            Pattern::Regex(source) => {
                let hir = names.expand(source)?;
                let expression = Self::lower(&hir, sets)?;
                if hir.properties().minimum_len() == Some(0) {
                    return Err(Problem::MatchesEmpty);
                }
                Ok(expression)
            }
        }
    }

    /// `\r?\n`.
    pub(super) fn line_end(sets: &mut Sets) -> Self {
        Self::Choice(vec![Self::literal("\n", false, sets), Self::literal("\r\n", false, sets)])
    }

    fn literal(text: &str, caseless: bool, sets: &mut Sets) -> Self {
        let mut parts = Vec::with_capacity(text.len());
        for character in text.chars() {
            parts.push(Self::Set(sets.character(character, caseless)));
        }
        Self::Sequence(parts)
    }

    fn encoded(class: &ClassUnicode, sets: &mut Sets) -> Self {
        let sequences = class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
        let mut set = |range: &Utf8Range| sets.add(vec![(range.start.into(), range.end.into())]);
        Self::Encoded(sequences.map(|it| it.as_slice().iter().map(&mut set).collect()).collect())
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
            // In a lexer of characters, the parser has refused whatever is not UTF-8.
            HirKind::Literal(text) => Self::literal(&sets.unit.decode(&text.0), false, sets),
            HirKind::Class(class) if class.is_empty() => return Err(Problem::EmptyClass),
            HirKind::Class(Class::Unicode(class)) if sets.unit == Unit::Byte => {
                Self::encoded(class, sets)
            }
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
            Self::Encoded(sequences) => sequences.iter().map(Vec::len).sum(),
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().fold(1, |size, part| size.saturating_add(part.size()))
            }
            Self::Repeat { body, min, max } => {
                body.size().saturating_add(1).saturating_mul(max.unwrap_or(*min).max(1))
            }
        }
    }
}
