//! From split alternatives to a grammar that knows where its parts are written.

use std::collections::HashMap;

use lr_core::check::{Dialect, Place};
use lr_core::{Associativity, GrammarBuilder, Nonterminal, Precedence, Symbol, Terminal};

use super::split::{Kind, Piece};
use super::{Alternative, Plain, is_capital, scan};
use crate::diagnostic::{self, Diagnostic};
use crate::input::{Loaded, Places};

/// Builds the grammar, unless it adds an error to `diagnostics`.
pub(super) fn grammar<'a>(
    plain: &'a Plain<'a>,
    declarations: &[(Option<Associativity>, Vec<&'a str>)],
    alternatives: &[Alternative<'a>],
    start: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let mut symbols = Symbols::new(plain, alternatives);
    for (level, (associativity, words)) in (0..).zip(declarations) {
        let Some(associativity) = *associativity else { continue };
        for &word in words {
            symbols.levels.insert(symbols.text(word), (Precedence { level, associativity }, word));
        }
    }

    let (mut productions, mut is_sound) = (Vec::new(), true);
    for alternative in alternatives {
        let symbol = |piece| symbols.symbol(piece, alternative.rule, diagnostics);
        let rhs: Vec<_> = alternative.pieces.iter().map(symbol).collect();
        let id = symbols.builder.production(symbols.nonterminals[alternative.rule], rhs);
        productions.push(id);
        let Some(word) = alternative.level else { continue };
        symbols.places.record(Place::ProductionPrecedence(id), plain.range(word));
        if let Some(&(precedence, _)) = symbols.levels.get(&symbols.text(word)) {
            symbols.builder.set_production_precedence(id, precedence);
        } else {
            let error = diagnostic::error(plain.range(word), format!("`{word}` has no precedence"));
            diagnostics.push(error.note(format!("declare it in a line such as `%left {word}`")));
            is_sound = false;
        }
    }

    let Symbols { builder, mut places, nonterminals, terminals, .. } = symbols;
    let grammar = builder.build(nonterminals[start]);
    for (&id, alternative) in productions.iter().zip(alternatives) {
        places.record(Place::Alternative(id), alternative.range.clone());
        for (dot, piece) in alternative.pieces.iter().enumerate() {
            places.record(Place::Symbol(grammar.item(id, dot)), plain.range(piece.text));
        }
    }
    let mut loaded = Loaded::new(grammar, Dialect::Textbook, places);
    loaded.literals = terminals.into_iter().map(|(text, terminal)| (terminal, text)).collect();
    let levels = productions.into_iter().zip(alternatives);
    loaded.levels = levels.filter_map(|(id, it)| Some((id, it.level?.to_owned()))).collect();
    is_sound.then_some(loaded)
}

/// The symbols so far.
struct Symbols<'a> {
    plain: &'a Plain<'a>,
    builder: GrammarBuilder,
    places: Places,
    nonterminals: HashMap<&'a str, Nonterminal>,
    /// By their text.
    terminals: HashMap<String, Terminal>,
    /// By a terminal's text: its precedence, and the word that declares it.
    levels: HashMap<String, (Precedence, &'a str)>,
}

impl<'a> Symbols<'a> {
    fn new(plain: &'a Plain<'a>, alternatives: &[Alternative<'a>]) -> Self {
        let (mut builder, mut places) = (GrammarBuilder::new(), Places::default());
        let mut nonterminals = HashMap::new();
        for &Alternative { rule, .. } in alternatives {
            let id = *nonterminals.entry(rule).or_insert_with(|| builder.nonterminal(rule));
            places.record(Place::Rule(id), plain.range(rule));
            places.record(Place::Grammar, plain.range(rule));
        }
        let (terminals, levels) = (HashMap::new(), HashMap::new());
        Self { plain, builder, places, nonterminals, terminals, levels }
    }

    /// The symbol for a piece of this rule. A terminal is added at its first use.
    fn symbol(
        &mut self,
        piece: &Piece<'_>,
        rule: &str,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Symbol {
        if piece.kind == Kind::Nonterminal {
            return self.nonterminals[piece.text].into();
        }
        let text = self.text(piece.text);
        if let Some(&terminal) = self.terminals.get(&text) {
            return terminal.into();
        }

        let range = self.plain.range(piece.text);
        let is_angled = |name: &str| scan::angled(name).is_some();
        let looks_like_rule = [is_capital, is_angled].iter().any(|is| is(piece.text) && is(rule));
        if looks_like_rule && piece.kind != Kind::Named {
            let title = format!("`{text}` has no rule, so it was read as a terminal");
            let warning = diagnostic::warning(range.clone(), title);
            diagnostics.push(warning.note("give it a rule, or put it in quotes"));
        }

        let misleads = self.nonterminals.contains_key(text.as_str())
            || matches!(text.as_str(), "ε" | "•" | "$end")
            || text.contains(|c: char| c.is_whitespace() || c.is_control());
        let terminal =
            self.builder.terminal(if misleads { format!("{text:?}") } else { text.clone() });
        self.places.record(Place::Token(terminal), range);
        if let Some(&(precedence, word)) = self.levels.get(&text) {
            self.builder.set_terminal_precedence(terminal, precedence);
            self.places.record(Place::TokenPrecedence(terminal), self.plain.range(word));
        }
        self.terminals.insert(text, terminal);
        terminal.into()
    }

    /// What a terminal stands for: itself, or what is between its quotes as it was typed.
    fn text(&self, word: &str) -> String {
        if word.len() <= 2 || scan::quoted(word) != Some(word) {
            return word.to_owned();
        }
        let mut chars = self.plain.original(&word[1..word.len() - 1]).chars().peekable();
        let mut text = String::new();
        while let Some(c) = chars.next() {
            text.push(chars.next_if(|next| c == '\\' && "\\\"'".contains(*next)).unwrap_or(c));
        }
        text
    }
}
