//! The grammar once templates are substituted, and before its choices are spelled out.

use std::rc::Rc;

use lr_core::{Nonterminal, Role};
use proc_macro2::Span;

use super::term::Sequence;
use crate::diagnostic::Site;
use crate::model::{Action, Explanation};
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
}

pub(super) struct Rule {
    pub name: Rc<str>,
    pub role: Role,
    pub ty: Type,
    pub label: Option<String>,
    pub site: Site,
}

pub(super) struct Alternative {
    pub rule: Nonterminal,
    pub sequence: Sequence,
    pub site: Site,
    /// Its `#[prec]`, if no other alternative shares that.
    pub precedence: Option<Span>,
    /// The index of the statement that it comes from.
    pub statement: usize,
}
