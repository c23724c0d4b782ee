//! Where a symbol stands: in which use of which rule, and how that use came about.

use std::rc::Rc;

use super::term::Term;
use crate::ast::{Atom, Form, Name, Symbol};
use crate::diagnostic::Lints;
use crate::types::Type;

/// A rule with the arguments that it is used with.
pub(super) struct Use {
    /// An index into the rules of the scope.
    pub rule: usize,
    pub name: Rc<str>,
    pub key: Rc<str>,
    pub arguments: Vec<Term>,
    pub ty: Type,
    /// The use in whose alternatives this one first stands.
    pub parent: Option<Rc<Use>>,
}

/// A chain of templates can be thousands long, so it is dropped in a loop.
impl Drop for Use {
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut parent) = next.and_then(Rc::into_inner) {
            next = parent.parent.take();
        }
    }
}

/// Where a symbol stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub within: Option<&'a Rc<Use>>,
    pub parameters: &'a [Name],
    pub statement: usize,
    pub allowed: Lints,
    /// The levels of symbols and inlined rules around it.
    pub depth: usize,
}

impl<'a> Context<'a> {
    /// The use that it stands in, and those that led there.
    pub(super) fn chain(&self) -> impl Iterator<Item = &'a Rc<Use>> {
        std::iter::successors(self.within, |link| link.parent.as_ref())
    }

    /// Whether a symbol is a parameter, or has one within it.
    pub(super) fn has_parameter(&self, symbol: &Symbol) -> bool {
        match &symbol.form {
            Form::Atom(atom) => self.argument(atom).is_some(),
            _ => symbol.parts().into_iter().any(|part| self.has_parameter(part)),
        }
    }

    /// Whether some symbols in a row cannot match, as they need a parameter whose argument is `!`.
    pub(super) fn rules_out(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().any(|symbol| match &symbol.form {
            Form::Atom(atom) => self.argument(atom).is_some_and(Term::is_never),
            Form::Group(alternatives) => alternatives.iter().all(|it| self.rules_out(it)),
            _ => false,
        })
    }

    /// The argument that a name stands for, if it is a parameter.
    pub(super) fn argument(&self, atom: &Atom) -> Option<&'a Term> {
        let Atom::Name(name) = atom else { return None };
        let index = self.parameters.iter().position(|parameter| parameter.text == name.text)?;
        self.within?.arguments.get(index)
    }
}
