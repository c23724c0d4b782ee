//! How each symbol and level is written in the `grammar!`.
//!
//! A name that Rust takes stays as it is. Any other is mended, and then gets a number if it would
//! be confused with another. The same goes for the texts that tokens match.

use std::collections::{HashMap, HashSet};

use lr_core::{Nonterminal, ProductionId, Role, Symbol, Terminal};

use crate::input::Loaded;

/// The keywords of every edition, and the symbol that `grammar!` predefines.
const RESERVED: &str = "Self abstract as async await become box break const continue crate do \
    dyn else enum error extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

pub(super) struct Names {
    symbols: HashMap<Symbol, String>,
    levels: HashMap<ProductionId, String>,
    /// The terminals that need a `token` statement, each with the text that it matches.
    pub(super) declared: Vec<(Terminal, String)>,
}

impl Names {
    pub(super) fn new(loaded: &Loaded) -> Self {
        let grammar = &loaded.grammar;
        let mut names =
            Self { symbols: HashMap::new(), levels: HashMap::new(), declared: Vec::new() };
        names.spell_tokens(loaded);

        let rules = grammar.nonterminals().filter(|&rule| grammar.role(rule) != Role::Start);
        let named: Vec<Symbol> =
            names.declared.iter().map(|it| it.0.into()).chain(rules.map(Symbol::from)).collect();
        let originals = named.iter().map(|&symbol| grammar.name(symbol));
        let mut identifiers =
            Unique::new(originals.chain(loaded.levels.values().map(String::as_str)));
        let hosts = hosts(loaded);
        for symbol in named {
            let identifier = match symbol.nonterminal().and_then(|rule| hosts.get(&rule)) {
                Some(&host) => identifiers.fresh(&format!("{}_action", mend(grammar.name(host)))),
                None => identifiers.keep_or_mend(grammar.name(symbol)),
            };
            names.symbols.insert(symbol, identifier);
        }

        let mut written: HashMap<_, _> = grammar
            .terminals()
            .map(|it| (Some(grammar.name(it)), names.symbol(it).to_owned()))
            .collect();
        for id in grammar.productions() {
            if grammar.production(id).declared_precedence.is_some() {
                let original = loaded.levels.get(&id).map(String::as_str);
                let name = written.entry(original).or_insert_with(|| match original {
                    Some(original) => identifiers.keep_or_mend(original),
                    None => identifiers.fresh("LOWEST"),
                });
                names.levels.insert(id, name.clone());
            }
        }
        names
    }

    /// Gives each token a text of its own. Literals choose first.
    fn spell_tokens(&mut self, loaded: &Loaded) {
        let grammar = &loaded.grammar;
        self.symbols.insert(Terminal::END.into(), "$end".into());
        self.symbols.extend(grammar.error_terminal().map(|error| (error.into(), "error".into())));
        let used: HashSet<_> =
            grammar.productions().flat_map(|id| &grammar.production(id).rhs).collect();

        let mut tokens: Vec<_> =
            grammar.terminals().filter(|&it| !self.symbols.contains_key(&it.into())).collect();
        // Of yacc's `'+'` and `"+"`, it is the character that a lexer returns for `+`.
        tokens.sort_by_key(|&it| {
            (!loaded.literals.contains_key(&it), grammar.name(it).starts_with('"'))
        });
        let mut texts = Unique::default();
        texts.taken.insert(String::new());
        for terminal in tokens {
            let literal = loaded.literals.get(&terminal);
            let text = texts.fresh(literal.map_or(grammar.name(terminal), String::as_str));
            if literal == Some(&text) && used.contains(&Symbol::from(terminal)) {
                self.symbols.insert(terminal.into(), format!("{text:?}"));
            } else {
                self.declared.push((terminal, text));
            }
        }
        self.declared.sort();
    }

    pub(super) fn symbol(&self, symbol: impl Into<Symbol>) -> &str {
        &self.symbols[&symbol.into()]
    }

    /// What a production's `#[prec(..)]` names, if it needs one.
    pub(super) fn level(&self, production: ProductionId) -> Option<&str> {
        self.levels.get(&production).map(String::as_str)
    }
}

/// For each rule that stands for a mid-rule action, the rule that the action is in.
pub(super) fn hosts(loaded: &Loaded) -> HashMap<Nonterminal, Nonterminal> {
    let grammar = &loaded.grammar;
    let mut hosts = HashMap::new();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let rules = production.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        let actions = rules.filter(|&rule| grammar.name(rule).starts_with("$@"));
        hosts.extend(actions.map(|action| (action, production.lhs)));
    }
    hosts
}

/// Hands out strings that all differ.
#[derive(Default)]
struct Unique {
    taken: HashSet<String>,
    /// The last number put after each stem.
    numbers: HashMap<String, usize>,
}

impl Unique {
    /// Sets aside the names that will be kept.
    fn new<'a>(originals: impl Iterator<Item = &'a str>) -> Self {
        let taken = originals.filter(|&name| mend(name) == name).map(String::from).collect();
        Self { taken, ..Self::default() }
    }

    fn keep_or_mend(&mut self, name: &str) -> String {
        let mended = mend(name);
        if mended == name { mended } else { self.fresh(&mended) }
    }

    fn fresh(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.into()).or_insert(1);
        let mut candidate = String::from(stem);
        while !self.taken.insert(candidate.clone()) {
            *number += 1;
            candidate = format!("{stem}{number}");
        }
        candidate
    }
}

/// The nearest identifier that `grammar!` takes.
fn mend(name: &str) -> String {
    // The quotes of a character are no primes.
    let name = name.strip_prefix('\'').map_or(name, |rest| rest.trim_end_matches('\''));
    let mut mended = String::new();
    for character in name.chars() {
        match character {
            '\'' | '′' => mended += "_prime",
            '"' | '<' | '>' => {}
            _ if unicode_ident::is_xid_continue(character) => mended.push(character),
            _ => mended.push('_'),
        }
    }
    if !mended.contains(char::is_alphanumeric) {
        mended = "symbol".into();
    } else if !mended.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first)) {
        mended.insert(0, '_');
    } else if RESERVED.split(' ').any(|word| word == mended) {
        mended.push('_');
    }
    mended
}
