//! What each name means at the place that the parser has reached.

use std::collections::HashMap;
use std::fmt::{self, Display};

use rightmost::Span;

/// One declaration of one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared<'a> {
    /// As it is spelled.
    pub name: &'a str,
    /// Where the name stands.
    pub span: Span,
    /// What it is declared as.
    pub kind: Kind,
    /// The number of blocks and parameter lists around it, so 0 in the scope of the file.
    pub depth: usize,
}

/// What a name is declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name for a type.
    Typedef,
    /// Only types can tell these apart, as in `handler_t on_exit;`.
    ObjectOrFunction,
    /// In a prototype, or in the head of a function.
    Parameter,
    /// A constant of an `enum`.
    Enumerator,
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Typedef => "typedef",
            Self::ObjectOrFunction => "object or function",
            Self::Parameter => "parameter",
            Self::Enumerator => "enumerator",
        })
    }
}

/// A name, and where it stands.
pub(crate) type Identifier<'a> = (&'a str, Span);

/// The names of a block or a parameter list.
pub(crate) type Scope<'a> = Vec<(&'a str, Kind)>;

#[derive(Default)]
pub(crate) struct Scopes<'a> {
    /// The scopes that are open inside that of the file, the innermost last.
    open: Vec<Scope<'a>>,
    /// What the open scopes declare each name as, the innermost last.
    meanings: HashMap<&'a str, Vec<Kind>>,
    declared: Vec<Declared<'a>>,
}

impl<'a> Scopes<'a> {
    pub(crate) fn is_type(&self, name: &str) -> bool {
        self.meanings.get(name).and_then(|kinds| kinds.last()) == Some(&Kind::Typedef)
    }

    pub(crate) fn declare(&mut self, (name, span): Identifier<'a>, kind: Kind) {
        self.declared.push(Declared { name, span, kind, depth: self.open.len() });
        self.meanings.entry(name).or_default().push(kind);
        if let Some(scope) = self.open.last_mut() {
            scope.push((name, kind));
        }
    }

    /// Opens a new scope, or one that has been closed.
    pub(crate) fn open(&mut self, scope: Scope<'a>) {
        for &(name, kind) in &scope {
            self.meanings.entry(name).or_default().push(kind);
        }
        self.open.push(scope);
    }

    pub(crate) fn close(&mut self) -> Scope<'a> {
        let scope = self.open.pop().expect("a rule closes only the scope that it has opened");
        for (name, _) in &scope {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
        scope
    }

    /// All that was declared, in the order of the text.
    pub(crate) fn finish(mut self) -> Vec<Declared<'a>> {
        // A function is declared only after its parameters.
        self.declared.sort_by_key(|declared| declared.span.start);
        self.declared
    }
}
