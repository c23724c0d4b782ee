//! The grammar once templates are substituted, and before its choices are spelled out.

use std::collections::HashSet;
use std::rc::Rc;

use lr_core::{Nonterminal, Role};
use proc_macro2::Span;

use super::term::Sequence;
use crate::ast::AlternativeId;
use crate::diagnostic::Site;
use crate::model::{Action, Explanation};
use crate::resolve::{Meaning, Scope};
use crate::sites::Repetition;
use crate::types::Type;

pub(crate) struct Instances {
    /// By nonterminal.
    pub(super) rules: Vec<Rule>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) entries: Vec<Nonterminal>,
    /// By terminal.
    pub(super) token_types: Vec<Type>,
    pub(super) span_type: Type,
    pub(super) actions: Vec<Action>,
    pub(super) explanations: Vec<Explanation>,
    pub(super) repetitions: Vec<Repetition>,
    /// The ids of the directives in the rules that are used.
    pub(super) directives: HashSet<u32>,
}

pub(super) struct Rule {
    pub name: Rc<str>,
    pub role: Role,
    pub ty: Type,
    pub label: Option<String>,
    pub site: Site,
    /// The index of its first statement, if it has any.
    pub statement: Option<usize>,
    /// Whether its arguments are only fixed tokens and `!`, of which a view has nothing to know.
    pub has_fixed_arguments: bool,
}

impl Rule {
    /// A repetition or a fragment.
    pub(super) fn helper(name: Rc<str>, role: Role, ty: Type, site: Site) -> Self {
        Self { name, role, ty, label: None, site, statement: None, has_fixed_arguments: true }
    }

    /// The rule of the scope that it is, or is an instance of.
    pub(super) fn source(&self, scope: &Scope) -> Option<usize> {
        match scope.named(&scope.file.rules[self.statement?].name.text)? {
            Meaning::Rule(rule) => Some(rule),
            Meaning::Token(_) => None,
        }
    }
}

pub(super) struct Alternative {
    pub rule: Nonterminal,
    pub sequence: Sequence,
    pub site: Site,
    /// Its `#[prec]`, if no other alternative shares that.
    pub precedence: Option<Span>,
    /// The index of the statement that it comes from.
    pub statement: usize,
    /// Where it is written, unless it is a repetition's.
    pub written: Option<AlternativeId>,
}
