//! From the ids in which `lr-core` places its findings, back to the user's tokens.

use lr_core::check::{Finding, Options, Place};
use lr_core::{Algorithm, ConflictCounts};
use proc_macro2::Span;

use crate::diagnostic::{Diagnostic, Extent, Lints, Site, how_to_allow};
use crate::model::Model;

/// What the grammar sets, and where its parts are written.
pub(crate) struct Sites {
    /// The struct's name or else the start rule's, and what the whole grammar allows.
    pub grammar: Site,
    pub algorithm: Option<(Algorithm, Span)>,
    pub expected_conflicts: Option<(ConflictCounts, Span)>,
    /// By terminal: its declaration, and its precedence.
    pub tokens: Vec<(Site, Option<Site>)>,
    /// By rule of the lexer.
    pub patterns: Vec<Site>,
    /// By nonterminal.
    pub rules: Vec<Site>,
    /// By production.
    pub productions: Vec<ProductionSite>,
}

pub(crate) struct ProductionSite {
    pub alternative: Site,
    pub symbols: Vec<Extent>,
    /// Its `#[prec]`, unless that serves other alternatives too, by a template or inlining.
    pub precedence: Option<Span>,
}

impl Model {
    /// The options that the grammar sets for [`lr_core::check::check`].
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        if let Some((algorithm, _)) = self.sites.algorithm {
            options.algorithm = algorithm;
        }
        options.expected = self.sites.expected_conflicts.map(|(counts, _)| counts);
        options
    }

    /// A finding on this grammar with its places as spans, or `None` if it is an `allow`ed warning.
    pub fn locate(&self, finding: &Finding) -> Option<Diagnostic> {
        let site = self.site(finding.place);
        if let Some(lint) = finding.lint
            && site?.allowed.union(self.sites.grammar.allowed).contains(lint)
        {
            return None;
        }
        let extent = |site: Option<Site>| site.unwrap_or(self.sites.grammar).extent;
        let labels = finding.labels.iter();
        let notes = finding.notes.iter().cloned().chain(finding.lint.map(how_to_allow));
        Some(Diagnostic {
            lint: finding.lint,
            span: extent(site),
            title: finding.title.clone(),
            labels: labels
                .map(|label| (extent(self.site(label.place)), label.text.clone()))
                .collect(),
            notes: notes.collect(),
        })
    }

    /// Where a place is, unless the user wrote nothing for it.
    fn site(&self, place: Place) -> Option<Site> {
        let sites = &self.sites;
        let at = |span| Site { extent: (span, span), allowed: Lints::default() };
        let alternative = |id: lr_core::ProductionId| match sites.productions.get(id.index()) {
            Some(production) => production.alternative,
            None => {
                sites.rules[self.grammar.entries()[id.index() - sites.productions.len()].index()]
            }
        };
        match place {
            Place::Grammar => Some(sites.grammar),
            Place::Algorithm => Some(sites.algorithm.map_or(sites.grammar, |(_, span)| at(span))),
            Place::ExpectedConflicts => sites.expected_conflicts.map(|(_, span)| at(span)),
            Place::Rule(rule) => sites.rules.get(rule.index()).copied(),
            Place::Alternative(id) => Some(alternative(id)),
            Place::Symbol(item) => {
                let id = self.grammar.item_production(item);
                let production = sites.productions.get(id.index());
                let symbol = production.and_then(|site| site.symbols.get(self.grammar.dot(item)));
                Some(symbol.map_or(alternative(id), |&extent| Site { extent, ..alternative(id) }))
            }
            Place::Token(terminal) => Some(sites.tokens[terminal.index()].0),
            Place::Pattern(index) => sites.patterns.get(index).copied(),
            Place::TokenPrecedence(terminal) => sites.tokens[terminal.index()].1,
            Place::ProductionPrecedence(id) => {
                let span = sites.productions.get(id.index())?.precedence?;
                Some(Site { extent: (span, span), ..alternative(id) })
            }
            _ => None,
        }
    }
}
