//! Forks and `#[prefer]`.

mod explanations;
mod interpreter;
mod prefer;

use lr_core::{Grammar, ProductionId, Symbol};

/// A derivation with brackets around each phrase, as in `[E [E n] + [E n]]`.
fn bracketed(grammar: &Grammar, reduced: &[ProductionId]) -> String {
    let mut phrases = Vec::new();
    for production in reduced.iter().map(|&id| grammar.production(id)) {
        let mut words: Vec<_> = (production.rhs.iter().rev())
            .map(|&symbol| match symbol {
                Symbol::Terminal(_) => grammar.name(symbol).to_owned(),
                Symbol::Nonterminal(_) => phrases.pop().unwrap(),
            })
            .collect();
        words.push(grammar.name(production.lhs).to_owned());
        words.reverse();
        phrases.push(format!("[{}]", words.join(" ")));
    }
    phrases.concat()
}
