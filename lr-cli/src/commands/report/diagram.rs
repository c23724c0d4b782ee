//! The railroad diagram of a rule, with direct left recursion drawn as a loop.

use lr_core::{Nonterminal, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Terminal,
};

use crate::subject::Subject;

type Track = Box<dyn Node>;

/// The diagram as SVG, which the page styles.
pub(super) fn draw(subject: &Subject, rule: Nonterminal) -> String {
    let grammar = subject.grammar();
    let sides: Vec<_> =
        grammar.alternatives(rule).iter().map(|&id| &*grammar.production(id).rhs).collect();
    let is_recursive = |side: &&[Symbol]| side.len() > 1 && side[0] == rule.into();
    let starts: Vec<_> = sides.iter().copied().filter(|side| !is_recursive(side)).collect();
    let tails: Vec<_> = sides.iter().copied().filter(is_recursive).map(|side| &side[1..]).collect();

    // Where each tail is a separator and then the start again, the loop goes round the start.
    let separators = |start: &[Symbol]| -> Option<Vec<_>> {
        tails.iter().map(|tail| tail.strip_suffix(start).filter(|it| it.len() <= 1)).collect()
    };
    let body: Track = if tails.is_empty() || starts.is_empty() {
        choice(subject, &sides)
    } else if let [start @ [_, ..]] = starts[..]
        && let Some(separators) = separators(start)
    {
        Box::new(Repeat::new(sequence(subject, start), choice(subject, &separators)))
    } else {
        let more = Optional::new(Repeat::new(choice(subject, &tails), Empty));
        Box::new(Sequence::new(vec![choice(subject, &starts), Box::new(more)]))
    };

    let mut diagram = Diagram::new(Sequence::<Track>::new(vec![
        Box::new(SimpleStart),
        body,
        Box::new(SimpleEnd),
    ]));
    let width = diagram.width().to_string();
    diagram.attr("width".into()).or_insert(width);
    diagram.to_string()
}

fn choice(subject: &Subject, sides: &[&[Symbol]]) -> Track {
    match sides {
        [only] => sequence(subject, only),
        _ => Box::new(Choice::new(sides.iter().map(|side| sequence(subject, side)).collect())),
    }
}

fn sequence(subject: &Subject, symbols: &[Symbol]) -> Track {
    let station = |&symbol: &Symbol| -> Track {
        let name = subject.name(symbol).to_owned();
        let Symbol::Nonterminal(rule) = symbol else { return Box::new(Terminal::new(name)) };
        Box::new(Link::new(NonTerminal::new(name), format!("#rule-{}", rule.index())))
    };
    match symbols {
        [] => Box::new(Empty),
        [only] => station(only),
        _ => Box::new(Sequence::new(symbols.iter().map(station).collect())),
    }
}
