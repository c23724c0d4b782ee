//! A grammar in textbook notation, spelled so that it reads back the same.

use std::collections::{HashMap, HashSet};

use lr_core::{Grammar, Nonterminal, Symbol, Terminal};

use super::{Plain, read, scan};

/// Writes these rules of a grammar, one to a line. `literals` has the text of terminals whose
/// names are not that.
pub(crate) fn write(
    grammar: &Grammar,
    rules: &[Nonterminal],
    literals: &HashMap<Terminal, String>,
) -> String {
    let names = rule_names(grammar, rules);
    let spell = |is_bare: &dyn Fn(&str) -> bool| {
        let symbol = |&symbol: &Symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => names[&nonterminal].clone(),
            Symbol::Terminal(terminal) => {
                let text = literals.get(&terminal).map_or(grammar.name(terminal), String::as_str);
                if is_bare(text) { text.to_owned() } else { quote(text) }
            }
        };
        let rule = |nonterminal: &Nonterminal| {
            let alternatives = grammar.alternatives(*nonterminal).iter().map(|&id| {
                let symbols: Vec<_> = grammar.production(id).rhs.iter().map(symbol).collect();
                if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") }
            });
            line(&names[nonterminal], &alternatives.collect::<Vec<_>>())
        };
        rules.iter().map(rule).collect::<String>()
    };

    // The reader is the judge of which terminals can do without quotes.
    let quoted = spell(&|_| false);
    let meaning = productions(&quoted);
    let is_plain = |text: &str| scan::word(text) == Some(text) || "()[]{},+-*/=".contains(text);
    let unquoted = [spell(&|_| true), spell(&is_plain)];
    unquoted.into_iter().find(|text| productions(text) == meaning).unwrap_or(quoted)
}

fn line(name: &str, alternatives: &[String]) -> String {
    let width: usize = alternatives.iter().map(|it| it.chars().count() + " | ".len()).sum();
    let bar = if name.len() + width <= 100 { " | " } else { "\n    | " };
    format!("{name} -> {}\n", alternatives.join(bar))
}

fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_debug().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn productions(text: &str) -> Option<Vec<String>> {
    let grammar = read(text, &[], &mut Vec::new())?.grammar;
    Some(grammar.productions().map(|id| format!("{:?}", grammar.production(id).rhs)).collect())
}

/// A name for each rule that can stand before an arrow, which `Item+` and `$@1` cannot.
fn rule_names(grammar: &Grammar, rules: &[Nonterminal]) -> HashMap<Nonterminal, String> {
    let mut taken: HashSet<_> = rules.iter().map(|&it| grammar.name(it).to_owned()).collect();
    let mut mend = |name: &str| {
        let plain = Plain::new(name).text;
        if scan::name(&plain) == Some(name) && !name.starts_with(char::is_numeric) {
            return name.to_owned();
        }
        let spelled = plain.replace("++", "+").replace('+', " list ");
        let words = spelled.split(|c| !scan::is_letter(c)).filter(|word| !word.is_empty());
        let stem = words.collect::<Vec<_>>().join("-");
        let candidates = (1..).map(|index| match index {
            1 if !stem.is_empty() => format!("<{stem}>"),
            _ => format!("<{stem}{index}>"),
        });
        candidates.into_iter().find(|it| taken.insert(it.clone())).unwrap_or_default()
    };
    rules.iter().map(|&rule| (rule, mend(grammar.name(rule)))).collect()
}
