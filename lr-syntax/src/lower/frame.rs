//! A sequence that is being spelled out, and the value that it gets from its parts.

use std::ops::Range;

use lr_core::pack::Slot;

use super::action;
use super::term::{Argument, Construction, Effects, Sequence, Term, Wrapper, kept_type};
use crate::model::{Action, Value};
use crate::types::Type;

#[derive(Clone)]
pub(super) struct Frame<'a> {
    pub sequence: &'a Sequence,
    /// Whether its value is read. If not, that value is `()`.
    pub wanted: bool,
    /// Whether its span is read.
    pub spanned: bool,
    /// Whether it is the written alternative, and no choice within that.
    pub is_root: bool,
    /// If it was begun in an earlier production than this fragment, the terms spelled there.
    pub inherited: Option<usize>,
    /// How its nodes come by their field in a typed tree.
    pub slot: Slot,
    /// The position in the production where it begins.
    pub start: usize,
    /// One for each of its terms that this production has spelled.
    pub parts: Vec<Part>,
}

/// A term as one production spells it.
#[derive(Clone)]
pub(super) struct Part {
    /// `()` if it is not read, though that may be the result of running actions.
    pub value: Value,
    pub span: Value,
}

/// What a fragment hands over of one term.
pub(super) struct Export {
    pub value: Option<Type>,
    pub span: bool,
}

pub(super) const UNIT: Value = Value::Tuple(Vec::new());

impl<'a> Frame<'a> {
    pub(super) fn new(sequence: &'a Sequence, wanted: bool, start: usize) -> Self {
        Self {
            sequence,
            wanted,
            spanned: false,
            is_root: false,
            inherited: None,
            slot: Slot::WHOLE,
            start,
            parts: Vec::new(),
        }
    }

    /// The position of the next term.
    pub(super) fn next(&self) -> usize {
        self.inherited.unwrap_or(0) + self.parts.len()
    }

    /// The slot of the next term.
    pub(super) fn next_slot(&self) -> Slot {
        self.sequence.slots[self.next()].within(self.slot)
    }

    /// The terms that this production has spelled.
    pub(super) fn done(&self) -> &'a [Term] {
        &self.sequence.terms[self.inherited.unwrap_or(0)..self.next()]
    }

    pub(super) fn reads(&self, at: usize) -> bool {
        self.sequence.reads(at, self.wanted)
    }

    /// Whether the span of the term at a position is needed.
    pub(super) fn spans(&self, at: usize) -> bool {
        let Construction::Call { arguments, .. } = &self.sequence.construction else {
            return self.spanned;
        };
        self.spanned
            || arguments.iter().any(|argument| {
                matches!(argument, Argument::Span(terms) if terms.contains(&at) && !self.is_whole(terms))
            })
    }

    /// Whether these terms are all the production, whose span is known without theirs.
    fn is_whole(&self, terms: &Range<usize>) -> bool {
        self.is_root && terms.len() == self.sequence.terms.len()
    }

    pub(super) fn export(&self, at: usize) -> Export {
        let term = &self.sequence.terms[at];
        let value = if self.reads(at) && !term.ty.is_unit() {
            Some(term.ty.clone())
        } else {
            (term.effects() != Effects::None).then(Type::unit)
        };
        Export { value, span: self.spans(at) }
    }

    /// Ends a frame that has all its parts, at this position in the production.
    pub(super) fn close(mut self, end: usize, actions: &mut Vec<Action>) -> Part {
        let symbols = self.start..end;
        let span = self.span(0..self.parts.len(), end);
        let mut select = |inputs: &[(Type, bool)], ty: &Type, arguments| {
            actions.push(action::selection(inputs, ty));
            Value::Call { action: actions.len() - 1, arguments, symbols: symbols.clone() }
        };
        let sequence = self.sequence;
        let value = match &sequence.construction {
            Construction::Call { action, arguments, ty, .. } => {
                let arguments = arguments.iter().map(|argument| match argument {
                    Argument::Value(at) | Argument::Effect(at) => self.take(*at),
                    Argument::Span(terms) => self.span(terms.clone(), end),
                });
                let call = Value::Call {
                    action: *action,
                    arguments: arguments.collect(),
                    symbols: symbols.clone(),
                };
                if self.wanted || ty.is_unit() {
                    call
                } else {
                    select(&[(ty.clone(), false)], &Type::unit(), vec![call])
                }
            }
            Construction::Keep(kept, wrapper) => {
                let (kept, wrapper) =
                    if self.wanted { (&kept[..], *wrapper) } else { (&[][..], Wrapper::Itself) };
                let terms = &sequence.terms;
                let is_kept = |at: usize| kept.binary_search(&at).is_ok();
                let needed: Vec<_> = (0..terms.len())
                    .filter(|&at| is_kept(at) || terms[at].effects() != Effects::None)
                    .collect();
                let mut values: Vec<_> = needed.iter().map(|&at| self.take(at)).collect();
                let value = if values.len() == 1 {
                    values.remove(0)
                } else if needed.len() == kept.len() {
                    Value::Tuple(values)
                } else {
                    let input = |&at: &usize| {
                        if is_kept(at) {
                            (terms[at].ty.clone(), true)
                        } else {
                            (Type::unit(), false)
                        }
                    };
                    select(
                        &needed.iter().map(input).collect::<Vec<_>>(),
                        &kept_type(terms, kept),
                        values,
                    )
                };
                wrap(value, wrapper)
            }
        };
        Part { value, span }
    }

    fn take(&mut self, at: usize) -> Value {
        std::mem::replace(&mut self.parts[at].value, UNIT)
    }

    fn span(&self, terms: Range<usize>, end: usize) -> Value {
        if terms.is_empty() || self.is_whole(&terms) {
            return Value::Span(self.start..end);
        }
        join(&self.parts[terms])
    }
}

/// The span of one or more parts. Halving keeps the expression shallow.
fn join(parts: &[Part]) -> Value {
    if let [only] = parts {
        return only.span.clone();
    }
    let (front, back) = parts.split_at(parts.len() / 2);
    match (join(front), join(back)) {
        (Value::Span(front), Value::Span(back)) => Value::Span(front.start..back.end),
        (front, back) => Value::Join(Box::new(front), Box::new(back)),
    }
}

fn wrap(value: Value, wrapper: Wrapper) -> Value {
    match wrapper {
        Wrapper::Itself => value,
        Wrapper::Some => Value::Option(Some(Box::new(value))),
        Wrapper::None => Value::Option(None),
        Wrapper::EmptyList => Value::List(None),
        Wrapper::List => Value::List(Some(Box::new(value))),
        Wrapper::Append => Value::Append(Box::new(value)),
    }
}
