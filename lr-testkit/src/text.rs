//! Grammars from and to a few lines of text.

use std::collections::HashMap;

use lr_core::{
    Associativity, Grammar, GrammarBuilder, Origin, Precedence, Preference, Role, Symbol, Terminal,
};

const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("%left", Associativity::Left),
    ("%right", Associativity::Right),
    ("%nonassoc", Associativity::Nonassoc),
    ("%precedence", Associativity::Unspecified),
];

/// Reads statements that end at a line's end or a `;`, made of words between spaces:
///
/// ```text
/// %left + -; %precedence NEG; %start E List
/// E -> E + E | - E %prec NEG | n
/// List -> () | List E
/// ```
///
/// A word that heads no rule is a terminal; `$end` and `error` are the special ones. Without
/// `%start`, the first rule is the only entry point. `%fork` marks every conflict as a fork, and an
/// alternative may end in `%prefer 2`, then in `%inlined 1`, then in `%origin 3`. Those with one
/// origin above 0 are spelled out from one written alternative. `%helper List` makes a rule one that
/// the author did not write.
pub fn grammar(text: &str) -> Grammar {
    let statements: Vec<Vec<_>> =
        text.split(['\n', ';']).map(|line| line.split_whitespace().collect()).collect();
    let mut builder = GrammarBuilder::new();
    let mut symbols = HashMap::from([("$end", Symbol::from(Terminal::END))]);
    let (mut levels, mut rules, mut entries) = (HashMap::new(), Vec::new(), Vec::new());
    let is_helper = |name| statements.iter().any(|it| it[..] == ["%helper", name]);
    for (level, statement) in (0..).zip(&statements) {
        match statement[..] {
            [] | ["%helper", _] => {}
            ["%fork"] => builder.fork_everywhere(),
            ["%start", ref names @ ..] => entries.extend(names),
            [name, "->", ref alternatives @ ..] => {
                let role = if is_helper(name) { Role::Fragment } else { Role::Rule };
                let lhs = *symbols
                    .entry(name)
                    .or_insert_with(|| builder.nonterminal_as(name, role).into());
                rules.push((lhs.nonterminal().unwrap(), alternatives));
            }
            [word, ref names @ ..] => {
                let known = ASSOCIATIVITIES.iter().find(|(known, _)| *known == word);
                let &(_, associativity) = known.unwrap_or_else(|| panic!("bad statement: {word}"));
                levels
                    .extend(names.iter().map(|&name| (name, Precedence { level, associativity })));
            }
        }
    }

    for &(lhs, alternatives) in &rules {
        for alternative in alternatives.split(|&word| word == "|") {
            let (alternative, origin) = split_number(alternative, "%origin");
            let (alternative, inlined) = split_number(alternative, "%inlined");
            let (alternative, own) = split_number(alternative, "%prefer");
            let (words, declared) = match alternative {
                [words @ .., "%prec", name] => (words, Some(levels[name])),
                words => (words, None),
            };
            let mut rhs = Vec::new();
            for &word in words.iter().filter(|&&word| word != "()") {
                let symbol = *symbols.entry(word).or_insert_with(|| match word {
                    "error" => builder.error_terminal().into(),
                    _ => builder.terminal(word).into(),
                });
                if let (Symbol::Terminal(terminal), Some(&level)) = (symbol, levels.get(word)) {
                    builder.set_terminal_precedence(terminal, level);
                }
                rhs.push(symbol);
            }
            let production = builder.production(lhs, rhs);
            builder.set_preference(production, Preference { own, inlined });
            if let Ok(alternative @ 1..) = u32::try_from(origin) {
                let written = format!("alternative {alternative}").into();
                builder.set_origin(production, Origin { alternative, written });
            }
            if let Some(level) = declared {
                builder.set_production_precedence(production, level);
            }
        }
    }
    let entries: Vec<_> =
        entries.iter().map(|name: &&str| symbols[name].nonterminal().unwrap()).collect();
    if entries.is_empty() {
        builder.build(rules[0].0)
    } else {
        builder.build_with_entries(&entries)
    }
}

/// Takes a keyword and its number off the end of an alternative. Without them the number is 0.
fn split_number<'a>(words: &'a [&'a str], keyword: &str) -> (&'a [&'a str], i32) {
    match words {
        [rest @ .., word, number] if *word == keyword => (rest, number.parse().unwrap()),
        _ => (words, 0),
    }
}

/// Text that [`grammar`] reads back, for the message of a failed test.
pub fn show(grammar: &Grammar) -> String {
    let rules = || grammar.productions().take(grammar.rule_count());
    let named =
        grammar.terminals().map(|t| (grammar.terminal_precedence(t), Some(grammar.name(t))));
    let declared = rules().map(|id| (grammar.production(id).declared_precedence, None));
    let mut levels = std::collections::BTreeMap::new();
    for (precedence, name) in named.chain(declared) {
        let Some(Precedence { level, associativity }) = precedence else { continue };
        let (word, _) = ASSOCIATIVITIES.iter().find(|(_, known)| *known == associativity).unwrap();
        let line = levels.entry(level).or_insert_with(|| format!("{word} LEVEL{level}"));
        line.extend(name.map(|name| format!(" {name}")));
    }

    let mut lines: Vec<_> = levels.into_values().collect();
    let entries: Vec<_> = grammar.entries().iter().map(|&entry| grammar.name(entry)).collect();
    lines.push(format!("%start {}", entries.join(" ")));
    lines.extend(grammar.forks_everywhere().then(|| "%fork".into()));
    let helpers = grammar.nonterminals().filter(|&it| grammar.role(it) == Role::Fragment);
    lines.extend(helpers.map(|it| format!("%helper {}", grammar.name(it))));
    for id in rules() {
        let (production, mut line) = (grammar.production(id), grammar.show_production(id));
        line.extend(production.declared_precedence.map(|it| format!(" %prec LEVEL{}", it.level)));
        let Preference { own, inlined } = production.preference;
        line.extend((own != 0).then(|| format!(" %prefer {own}")));
        line.extend((inlined != 0).then(|| format!(" %inlined {inlined}")));
        line.extend(production.origin.as_ref().map(|it| format!(" %origin {}", it.alternative)));
        lines.push(line);
    }
    lines.join("\n")
}

/// The symbol with this name.
pub fn symbol(grammar: &Grammar, name: &str) -> Symbol {
    let mut all =
        grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
    all.find(|&symbol| grammar.name(symbol) == name).unwrap_or_else(|| panic!("no symbol {name}"))
}

/// The terminals that the words name.
pub fn tokens(grammar: &Grammar, words: &str) -> Vec<Terminal> {
    words.split_whitespace().map(|word| symbol(grammar, word).terminal().unwrap()).collect()
}
