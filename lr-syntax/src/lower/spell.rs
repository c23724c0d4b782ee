//! Spelling out the choices of an alternative as plain productions, without their product.
//!
//! A production for every combination adds no conflict, and lets precedence reach through. Where
//! the combinations so far, times those of the next choice, would pass sixteen, the
//! whole rest of the alternative becomes a *fragment*: a rule that all combinations so far end in.
//!
//! ```text
//! R -> a? b? c? d? e? f?      R -> a b c d F | a b c F | … | F      F -> e f | e | f | ()
//! ```
//!
//! A fragment is reduced just where the whole alternative would be, before the same tokens and
//! with the same precedence, so it adds no conflict either. Its value is a tuple of the values and
//! spans that the production before it needs.
//!
//! There is one exception. If two combinations can end the same input, and precedence lets a shift
//! win over both, then spelled out they never compete. With a fragment they are reduced in a later
//! state that has no such shift, and show as a reduce/reduce conflict.

use std::collections::HashMap;
use std::rc::Rc;

use lr_core::{Nonterminal, Precedence, Role, Symbol};

use super::draft::{Draft, Position};
use super::frame::{Part, UNIT};
use super::instances::{Alternative, Rule};
use super::term::{Shape, Term};
use crate::diagnostic::{Diagnostic, Extent, Result, Site};
use crate::limit;
use crate::model::{Action, Value};
use crate::resolve::{Scope, TokenValue};
use crate::types::Type;

/// A production.
pub(super) struct Spelling {
    pub rule: Nonterminal,
    pub symbols: Vec<(Symbol, Extent)>,
    pub value: Value,
    /// Its level, where a `#[prec]` or a terminal outside it gives that.
    pub precedence: Option<Precedence>,
}

pub(super) struct Speller<'a> {
    pub scope: &'a Scope<'a>,
    pub span_type: &'a Type,
    pub rules: &'a mut Vec<Rule>,
    pub actions: &'a mut Vec<Action>,
    /// The symbols and fields of all productions so far.
    pub size: usize,
}

/// What is left to do for one alternative.
struct Work<'t> {
    site: Site,
    drafts: Vec<Draft<'t>>,
    /// By where they begin and the level that they inherit.
    fragments: HashMap<(Position, Option<Precedence>), Nonterminal>,
}

impl Speller<'_> {
    /// The productions of an alternative, and then those of its fragments.
    pub(super) fn spell(
        &mut self,
        alternative: &Alternative,
        wanted: bool,
    ) -> Result<Vec<Spelling>> {
        let Alternative { rule, site, .. } = *alternative;
        let drafts = vec![Draft::root(rule, &alternative.sequence, wanted)];
        let mut work = Work { site, drafts, fragments: HashMap::new() };
        let mut spellings = Vec::new();
        while let Some(draft) = work.drafts.pop() {
            spellings.push(self.finish(draft, &mut work)?);
            if spellings.len() + work.drafts.len() > limit::SPELLINGS {
                let title = format!(
                    "this alternative spells out to more than the limit of {} productions",
                    limit::SPELLINGS
                );
                return Err(Diagnostic::error(site.extent, title)
                    .help("give a part of it a rule of its own, or remove an `#[inline]`"));
            }
        }
        spellings.sort_by_key(|spelling| spelling.rule);
        Ok(spellings)
    }

    /// Spells the rest of a draft by the first of each choice. The others join the work.
    fn finish<'t>(&mut self, mut draft: Draft<'t>, work: &mut Work<'t>) -> Result<Spelling> {
        loop {
            if self.size > limit::GRAMMAR_SIZE {
                return Err(super::too_many_symbols(work.site.extent));
            }
            let frame = draft.top();
            let Some(term) = frame.sequence.terms.get(frame.next()) else {
                match self.close(&mut draft) {
                    Some(spelling) => return Ok(spelling),
                    None => continue,
                }
            };
            self.size += 1;
            match &term.shape {
                Shape::Symbol(symbol) => self.push(&mut draft, *symbol, term),
                Shape::Choice(_) if draft.should_cut(term) => return Ok(self.cut(draft, work)),
                Shape::Choice(choice) => {
                    self.size += (choice.sequences.len() - 1) * (draft.symbols.len() + 1);
                    if self.size <= limit::GRAMMAR_SIZE {
                        let others = choice.sequences[1..].iter().rev();
                        work.drafts.extend(others.map(|sequence| draft.clone().enter(sequence)));
                    }
                    draft = draft.enter(&choice.sequences[0]);
                }
            }
        }
    }

    fn push(&mut self, draft: &mut Draft, symbol: Symbol, term: &Term) {
        let at = draft.symbols.len();
        let token = symbol.terminal().map(|terminal| &self.scope.tokens[terminal.index()]);
        if let Some(token) = token {
            (draft.level, draft.level_is_declared) = (token.level(), false);
        }
        draft.symbols.push((symbol, term.extent));
        let frame = draft.top();
        let value = match token.map(|token| &token.value) {
            _ if !frame.reads(frame.next()) || term.ty.is_unit() => UNIT,
            Some(TokenValue::Constant(text)) => Value::Text(text.clone()),
            _ => Value::Symbol(at),
        };
        frame.parts.push(Part { value, span: Value::Span(at..at + 1) });
    }

    /// Ends the innermost sequence, and gives the production if that was the last.
    fn close(&mut self, draft: &mut Draft) -> Option<Spelling> {
        let frame = draft.frames.pop()?;
        if frame.sequence.precedence.is_some() {
            (draft.level, draft.level_is_declared) = (frame.sequence.precedence, true);
        }
        let value = if let Some(first) = frame.inherited {
            for (part, at) in frame.parts.iter().zip(first..) {
                let export = frame.export(at);
                draft.fields.extend(export.value.map(|_| part.value.clone()));
                draft.fields.extend(export.span.then(|| part.span.clone()));
            }
            if !draft.frames.is_empty() {
                return None;
            }
            Value::Tuple(std::mem::take(&mut draft.fields))
        } else {
            let part = frame.close(draft.symbols.len(), self.actions);
            if let Some(outer) = draft.frames.last_mut() {
                outer.parts.push(part);
                return None;
            }
            part.value
        };
        let precedence = draft.level.filter(|_| draft.level_is_declared);
        Some(Spelling {
            rule: draft.rule,
            symbols: std::mem::take(&mut draft.symbols),
            value,
            precedence,
        })
    }

    /// Ends a draft with the fragment for its rest. A new fragment joins the work.
    fn cut<'t>(&mut self, mut draft: Draft<'t>, work: &mut Work<'t>) -> Spelling {
        let (level, terms) = (draft.level_for_rest(), draft.rest());
        let fresh = Nonterminal::new(self.rules.len());
        let rule = *work.fragments.entry((draft.position(), level)).or_insert(fresh);

        let symbol = draft.symbols.len();
        let mut types = Vec::new();
        let mut field = |ty| {
            types.push(ty);
            Value::Field { symbol, index: types.len() - 1 }
        };
        let mut parts = Vec::new();
        for (frame, rest) in draft.frames_with_rest() {
            let part = |at| {
                let export = frame.export(at);
                let value = export.value.map_or(UNIT, &mut field);
                let span = if export.span {
                    field(self.span_type.clone())
                } else {
                    Value::Span(symbol..symbol + 1)
                };
                Part { value, span }
            };
            parts.push(rest.map(part).collect::<Vec<_>>());
        }
        if rule == fresh {
            let (name, ty) = (fragment_name(&terms), Type::tuple(&types));
            self.rules.push(Rule { name, role: Role::Fragment, ty, label: None, site: work.site });
            work.drafts.push(draft.fragment(rule, level));
        }
        self.size += terms.len();

        draft.symbols.push((rule.into(), terms[0].extent));
        let spelling = parts.into_iter().find_map(|parts| {
            draft.top().parts.extend(parts);
            self.close(&mut draft)
        });
        // Nothing can be shifted after a fragment, so this production needs no level.
        Spelling { precedence: None, ..spelling.expect("the last frame ends the production") }
    }
}

/// The terms as a group, shortened if they are many.
fn fragment_name(terms: &[&Term]) -> Rc<str> {
    const SHOWN: usize = 4;
    let names: Vec<_> = terms.iter().take(SHOWN).map(|term| &*term.name).collect();
    format!("({}{})", names.join(" "), if terms.len() > SHOWN { " …" } else { "" }).into()
}
