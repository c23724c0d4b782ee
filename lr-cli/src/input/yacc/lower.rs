//! From a yacc file whose names are resolved to the grammar that Bison builds its tables from.
//!
//! A mid-rule action becomes an empty rule, `$@1`, just before its alternative. Rules that derive
//! no sentence are dropped, since they would add states. Unreachable rules add none, and stay.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lr_core::check::{Dialect, Finding, Place};
use lr_core::{Analysis, Grammar, GrammarBuilder, Nonterminal, ProductionId, Symbol, Terminal};

use super::symbols::{END, ERROR, Meaning, Symbols};
use super::syntax::{Alternative, File, Key, Part};
use crate::diagnostic::{self, Diagnostic};
use crate::input::{Loaded, Locate, Places};

pub(super) fn lower(
    file: &File,
    symbols: &Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let whole = Lowering::new(file, symbols, &HashSet::new()).finish();
    // The file's rules are the first nonterminals, in order.
    let analysis = Analysis::new(&whole.grammar);
    let mut unproductive = HashSet::new();
    let mut can_start = true;
    for (index, name) in symbols.rules.iter().enumerate() {
        let rule = Nonterminal::new(index);
        if analysis.is_productive(rule) {
            continue;
        }
        let title = format!("`{}` derives no sentence", name.text);
        let diagnostic = if whole.grammar.entries().contains(&rule) {
            can_start = false;
            diagnostic::error(name.range.clone(), title)
        } else {
            let title = title + ", so it is dropped with the alternatives that use it";
            diagnostic::warning(name.range.clone(), title)
        };
        let why = "it has no alternative that gets by without itself, or another rule like it";
        diagnostics.push(diagnostic.note(why));
        unproductive.insert(Meaning::Rule(index));
    }
    if unproductive.is_empty() {
        return Some(whole);
    }
    can_start.then(|| Lowering::new(file, symbols, &unproductive).finish())
}

struct Lowering<'f> {
    file: &'f File<'f>,
    symbols: &'f Symbols<'f>,
    builder: GrammarBuilder,
    ids: HashMap<Meaning, Symbol>,
    places: Places,
    /// By production: where each of its symbols is written.
    written: Vec<Vec<Range<usize>>>,
    mid_rule_actions: usize,
    literals: HashMap<Terminal, String>,
    aliases: HashMap<Terminal, String>,
    actions: HashMap<ProductionId, String>,
    levels: HashMap<ProductionId, String>,
}

impl<'f> Lowering<'f> {
    /// Adds all that does not involve the `dropped` rules.
    fn new(file: &'f File, symbols: &'f Symbols, dropped: &HashSet<Meaning>) -> Self {
        let mut lowering = Self {
            file,
            symbols,
            builder: GrammarBuilder::new(),
            ids: HashMap::new(),
            places: Places::default(),
            written: Vec::new(),
            mid_rule_actions: 0,
            literals: HashMap::new(),
            aliases: HashMap::new(),
            actions: HashMap::new(),
            levels: HashMap::new(),
        };
        (0..symbols.tokens.len()).for_each(|index| lowering.add_token(index));
        for name in symbols.rules.iter().filter(|name| !dropped.contains(&symbols.meaning(name))) {
            let rule = lowering.builder.nonterminal(name.text);
            lowering.ids.insert(symbols.meaning(name), rule.into());
            lowering.places.record(Place::Rule(rule), name.range.clone());
        }
        for alternative in &file.alternatives {
            if !alternative.symbols().any(|name| dropped.contains(&symbols.meaning(name))) {
                lowering.add_alternative(alternative);
            }
        }
        lowering
    }

    fn add_token(&mut self, index: usize) {
        let token = &self.symbols.tokens[index];
        let Some(name) = token.name else { return };
        let terminal = match index {
            END => Terminal::END,
            // A name that only lends its level to alternatives is no terminal.
            _ if !token.is_in_rules && (token.is_after_prec || index == ERROR) => return,
            ERROR => self.builder.error_terminal(),
            _ => self.builder.terminal(name.text),
        };
        self.ids.insert(Meaning::Token(index), terminal.into());
        self.places.record(Place::Token(terminal), name.range.clone());
        if let Some((precedence, range)) = &token.precedence {
            self.builder.set_terminal_precedence(terminal, *precedence);
            self.places.record(Place::TokenPrecedence(terminal), range.clone());
        }
        self.aliases.extend(token.alias.map(|alias| (terminal, alias.into())));
        self.literals.extend(match &name.key {
            Key::Character(character) if index != END => Some((terminal, character.to_string())),
            Key::String(text) if index != END => Some((terminal, text.clone())),
            _ => None,
        });
    }

    fn add_alternative(&mut self, alternative: &Alternative) {
        let mut rhs = Vec::new();
        for part in &alternative.parts {
            rhs.push(match part {
                Part::Symbol(name) => self.ids[&self.symbols.meaning(name)],
                Part::Action(code, range) => self.add_mid_rule_action(code, range).into(),
            });
        }
        let id = self.builder.production(self.rule(self.symbols.meaning(&alternative.lhs)), rhs);
        self.written.push(alternative.parts.iter().map(Part::range).collect());
        self.places.record(Place::Alternative(id), alternative.range.clone());
        self.actions.extend(alternative.action.map(|code| (id, code.into())));

        if self.file.only_explicit_precedence || alternative.precedence.is_some() {
            self.builder.clear_production_precedence(id);
        }
        if let Some(name) = &alternative.precedence
            && let Meaning::Token(index) = self.symbols.meaning(name)
            && let token = &self.symbols.tokens[index]
            && let Some((precedence, _)) = token.precedence
        {
            self.builder.set_production_precedence(id, precedence);
            self.places.record(Place::ProductionPrecedence(id), name.range.clone());
            self.levels.insert(id, token.name.unwrap_or(name).text.into());
        }
    }

    fn add_mid_rule_action(&mut self, code: &str, range: &Range<usize>) -> Nonterminal {
        self.mid_rule_actions += 1;
        let rule = self.builder.nonterminal(format!("$@{}", self.mid_rule_actions));
        let id = self.builder.production(rule, []);
        self.written.push(Vec::new());
        self.places.record(Place::Rule(rule), range.clone());
        self.actions.insert(id, code.into());
        rule
    }

    fn rule(&self, meaning: Meaning) -> Nonterminal {
        self.ids[&meaning].nonterminal().expect("resolving made sure that this is a rule")
    }

    fn finish(self) -> Loaded {
        let file = self.file;
        let starts = if file.starts.is_empty() {
            std::slice::from_ref(&file.alternatives[0].lhs)
        } else {
            &file.starts
        };
        let mut entries: Vec<_> =
            starts.iter().map(|name| self.rule(self.symbols.meaning(name))).collect();
        let mut seen = HashSet::new();
        entries.retain(|&entry| seen.insert(entry));
        let grammar = self.builder.build_with_entries(&entries);

        let mut places = self.places;
        places.record(Place::Grammar, starts[0].range.clone());
        for (id, ranges) in grammar.productions().zip(self.written) {
            for (dot, range) in ranges.into_iter().enumerate() {
                places.record(Place::Symbol(grammar.item(id, dot)), range);
            }
        }
        if let Some((_, range)) = &file.algorithm {
            places.record(Place::Algorithm, range.clone());
        }
        if let Some((_, range)) = &file.expected {
            places.record(Place::ExpectedConflicts, range.clone());
        }

        let locator = Locator { places, declares_algorithm: file.algorithm.is_some() };
        let mut loaded = Loaded::new(grammar, Dialect::Yacc, locator);
        loaded.options.algorithm = file.algorithm.as_ref().map(|it| it.0).unwrap_or_default();
        loaded.options.expected = file.expected.as_ref().map(|it| it.0);
        (loaded.literals, loaded.aliases) = (self.literals, self.aliases);
        (loaded.actions, loaded.levels) = (self.actions, self.levels);
        loaded
    }
}

/// Places findings, and explains how a count that Bison accepts can be wrong here.
struct Locator {
    places: Places,
    declares_algorithm: bool,
}

impl Locate for Locator {
    fn locate(&self, grammar: &Grammar, finding: &Finding) -> Option<Diagnostic> {
        let diagnostic = self.places.locate(grammar, finding)?;
        Some(if finding.place == Place::ExpectedConflicts && !self.declares_algorithm {
            diagnostic.note("Bison counts this file's conflicts as `--algorithm lalr` does")
        } else {
            diagnostic
        })
    }
}
