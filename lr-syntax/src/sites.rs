//! Where each part of the plain grammar is written.

use std::rc::Rc;

use lr_core::Nonterminal;
use proc_macro2::Span;

use crate::ast::{AlternativeId, File};
use crate::diagnostic::{Extent, Site};
use crate::types::Type;

pub(crate) struct Sites {
    pub file: Rc<File>,
    /// The struct's name or else the start rule's, and what the whole grammar allows.
    pub grammar: Site,
    /// By terminal: its declaration, and its precedence.
    pub tokens: Vec<(Site, Option<Site>)>,
    /// By rule of the lexer.
    pub patterns: Vec<Site>,
    /// By mode: its name, if it has a block.
    pub modes: Vec<Option<Site>>,
    /// By nonterminal.
    pub rules: Vec<RuleSite>,
    /// By production.
    pub productions: Vec<ProductionSite>,
    pub repetitions: Vec<Repetition>,
}

pub(crate) struct RuleSite {
    pub name: Site,
    /// Its first statement, as an index into [`File::rules`], unless it is a helper.
    pub statement: Option<usize>,
}

pub(crate) struct ProductionSite {
    pub alternative: Site,
    /// The alternative that it comes from, unless it is a repetition's.
    pub written: Option<AlternativeId>,
    pub symbols: Vec<Extent>,
    /// Its `#[prec]`, unless that serves other alternatives too, by a template or inlining.
    pub precedence: Option<Span>,
}

/// The rule for `X+` or `X ++ S`, which all the repetitions of that element share.
pub(crate) struct Repetition {
    pub rule: Nonterminal,
    /// The element as it is written.
    pub element: String,
    pub element_type: Type,
    /// Whether an alternative without an action leaves out its value.
    pub is_punctuation: bool,
    /// Whether it names a template's parameter somewhere, where other elements can stand too.
    pub is_generic: bool,
    pub occurrences: Vec<Occurrence>,
}

/// A place where a repetition is written.
pub(crate) struct Occurrence {
    pub whole: Extent,
    pub element: Extent,
}
