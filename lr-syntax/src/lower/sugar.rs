//! What `?`, `*`, `+`, `**`, `++`, `!` and groups stand for.

use std::rc::Rc;

use lr_core::{Nonterminal, Role};

use super::context::Context;
use super::instances::{Alternative, Rule};
use super::instantiate::Instantiator;
use super::term::{Sequence, Shape, Term, Wrapper, written};
use crate::ast;
use crate::diagnostic::{Extent, Site};
use crate::sites::{Occurrence, Repetition};
use crate::types::Type;

/// `!`, which matches no input.
pub(super) fn never(extent: Extent) -> Term {
    Term::new(Shape::choice(Vec::new()), "!".into(), "!".into(), Type::unit(), extent, &[])
}

/// `X?`: with `X`, or without.
pub(super) fn optional(item: Term) -> Term {
    let (name, key) = (format!("{}?", item.name), format!("{}?", item.key));
    let shape = or_nothing(item.clone(), Wrapper::Some, Wrapper::None);
    let term = Term::new(shape, name.into(), key.into(), item.ty.option(), item.extent, &[&item]);
    Term { punctuation: item.punctuation, ..term }
}

fn or_nothing(term: Term, present: Wrapper, absent: Wrapper) -> Shape {
    let with = (!term.is_never()).then(|| Sequence::keeping(vec![term], vec![0], present));
    let without = Sequence::keeping(Vec::new(), Vec::new(), absent);
    Shape::choice(with.into_iter().chain([without]).collect())
}

/// `(A B | C)`, which has the type of its first alternative.
pub(super) fn group(alternatives: Vec<Vec<Term>>, extent: Extent) -> Term {
    let names: Vec<_> = alternatives.iter().map(|terms| written(terms)).collect();
    // A literal is dropped where it is written, but kept where it is a template's argument.
    let mut key = String::from("(");
    for terms in &alternatives {
        key.extend(
            terms.iter().flat_map(|term| [if term.punctuation { " -" } else { " " }, &term.key]),
        );
        key.push('|');
    }
    key.push(')');

    let (sequences, types): (Vec<_>, Vec<_>) =
        alternatives.iter().cloned().map(Sequence::by_default).unzip();
    let parts: Vec<_> = alternatives.iter().flatten().collect();
    let punctuation = match alternatives.len() {
        1 => parts.iter().all(|term| term.punctuation),
        _ => types.iter().all(|ty| ty.is_unit()),
    };
    let name = format!("({})", names.join(" | "));
    let term = Term::new(
        Shape::choice(sequences),
        name.into(),
        key.into(),
        types[0].clone(),
        extent,
        &parts,
    );
    Term { punctuation, is_fixed: term.is_fixed && alternatives.len() == 1, ..term }
}

impl Instantiator<'_> {
    /// `X+` or `X ++ S`, which is one rule wherever it is written, or else that rule or nothing.
    pub(super) fn repetition(
        &mut self,
        written: &ast::Symbol,
        item: Term,
        separator: Option<Term>,
        may_be_empty: bool,
        context: Context,
    ) -> Term {
        let (extent, element) = (written.extent, written.parts()[0]);
        let spelled = |mark: char, part: fn(&Term) -> &str| -> Rc<str> {
            match &separator {
                Some(separator) => {
                    format!("{} {mark}{mark} {}", part(&item), part(separator)).into()
                }
                None => format!("{}{mark}", part(&item)).into(),
            }
        };
        let key: Rc<str> = format!("[{}]", spelled('+', |term| &term.key)).into();
        if !self.known.contains_key(&key) {
            let rule = Nonterminal::new(self.out.rules.len());
            let (name, ty) = (spelled('+', |term| &term.name), item.ty.list(self.crate_path));
            let parts: Vec<_> = [&item].into_iter().chain(&separator).collect();
            let list = Term::new(
                Shape::Symbol(rule.into()),
                name.clone(),
                key.clone(),
                ty.clone(),
                extent,
                &parts,
            );
            let site = Site { extent, allowed: context.allowed };
            self.out.rules.push(Rule::helper(name, Role::Repetition, ty, site));

            let longer: Vec<_> =
                [&list].into_iter().chain(&separator).chain([&item]).cloned().collect();
            for (terms, wrapper) in [(vec![item.clone()], Wrapper::List), (longer, Wrapper::Append)]
            {
                let kept = vec![terms.len() - 1];
                let (sequence, statement) =
                    (Sequence::keeping(terms, kept, wrapper), context.statement);
                self.out.alternatives.push(Alternative {
                    rule,
                    sequence,
                    site,
                    precedence: None,
                    statement,
                    written: None,
                });
            }
            self.known.insert(key.clone(), list);
            self.repetitions.insert(key.clone(), self.out.repetitions.len());
            self.out.repetitions.push(Repetition {
                rule,
                element: element.written(),
                element_type: item.ty.clone(),
                is_punctuation: item.punctuation,
                is_generic: false,
                occurrences: Vec::new(),
            });
        }
        let repetition = &mut self.out.repetitions[self.repetitions[&key]];
        repetition.is_generic |= context.has_parameter(written);
        // A template's alternatives are visited once for each instance.
        if self.visited.insert(written) {
            repetition.occurrences.push(Occurrence { whole: extent, element: element.extent });
        }
        let list = Term { extent, punctuation: item.punctuation, ..self.known[&key].clone() };
        if !may_be_empty {
            return list;
        }
        Term {
            shape: or_nothing(list.clone(), Wrapper::Itself, Wrapper::EmptyList),
            name: spelled('*', |term| &term.name),
            key: format!("{key}*").into(),
            ..list
        }
    }
}
