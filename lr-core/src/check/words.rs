//! Small pieces of English, and parts of a grammar as their author wrote them.

use crate::{Grammar, Item, Nonterminal, ProductionId, Symbol, Terminal};

/// A list is cut short after this many.
pub(super) const MAX_LISTED: usize = 4;

/// A line of a note is broken before it gets longer than this.
const WIDTH: usize = 90;

/// A symbol in running text.
pub(super) fn name(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    let symbol = symbol.into();
    match grammar.name(symbol) {
        _ if symbol == Terminal::END.into() => "the end of the input".into(),
        name if symbol.terminal().is_some() && name.starts_with(['"', '\'']) => name.into(),
        name => format!("`{name}`"),
    }
}

/// The alternative that a production comes from, with its rule, in backticks.
pub(super) fn written(grammar: &Grammar, id: ProductionId) -> String {
    format!("`{}`", grammar.show_alternative(id))
}

/// The same with the item's dot in it, if the production is written just as it is.
pub(super) fn written_item(grammar: &Grammar, item: Item) -> String {
    let id = grammar.item_production(item);
    let written = written(grammar, id);
    let is_plain = written == format!("`{}`", grammar.show_production(id));
    if is_plain { format!("`{}`", grammar.show_item(item)) } else { written }
}

/// Whether the author would know the production by its rule's name.
pub(super) fn is_named(grammar: &Grammar, id: ProductionId) -> bool {
    grammar.is_written(grammar.production(id).lhs)
}

/// Whether a rule stands for a mid-rule action of a yacc file, going by the name that Bison gives it.
pub(super) fn is_mid_rule_action(grammar: &Grammar, rule: Nonterminal) -> bool {
    grammar.name(rule).starts_with("$@")
}

/// `a`, `a and b`, `a, b and c`, or `a, b, c and 9 more`.
pub(super) fn list(mut items: Vec<String>) -> String {
    if items.len() > MAX_LISTED {
        let more = items.split_off(MAX_LISTED - 1).len();
        items.push(format!("{more} more"));
    }
    list_all(items)
}

/// The same, however long.
pub(super) fn list_all(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 conflict`, or `2 conflicts`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Lines set off from the text around them.
pub(super) fn indent(lines: &str) -> String {
    format!("\n    {}", lines.replace('\n', "\n    "))
}

/// Breaks the long lines of a note, apart from those that are [set off](indent).
pub(super) fn wrap(note: &str) -> String {
    let mut lines = Vec::new();
    for paragraph in note.lines() {
        let (mut line, mut is_code) = (String::new(), paragraph.starts_with(' '));
        for word in paragraph.split_inclusive(' ') {
            if !is_code && !line.is_empty() && line.chars().count() + word.chars().count() > WIDTH {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
            }
            line += word;
            is_code ^= !paragraph.starts_with(' ') && word.matches('`').count() % 2 == 1;
        }
        lines.push(line);
    }
    lines.join("\n")
}
