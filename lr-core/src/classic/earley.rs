//! Earley's parser, which finds a tree where a table with conflicts would guess wrong.
//!
//! Each item remembers the first way that it was reached. That way uses only older items, so the
//! links form one finite tree even if the grammar has cycles.

use std::collections::{HashMap, HashSet};

use super::{MAX_STEPS, Reason, Stop, Tree};
use crate::{Grammar, Item, Nonterminal, Symbol, Terminal};

/// The limit on attempts to add an item.
const MAX_WORK: usize = 5_000_000;

/// Finds one tree of a sentential form, from the entry point with this index. Precedence plays no
/// part.
///
/// # Errors
///
/// If the input is no sentential form, or the search is too long.
pub fn parse(grammar: &Grammar, entry: usize, input: &[Symbol]) -> Result<Tree, Stop> {
    let start = grammar.item(grammar.augmented(entry), 0);
    let mut chart = Chart::default();
    let mut scanned = vec![Entry { item: start, origin: 0, previous: None, child: None }];
    let mut first = 0;
    for position in 0..=input.len() {
        first = chart.entries.len();
        scanned = chart.fill(grammar, scanned, position, input.get(position).copied())?;
        if scanned.is_empty() && position < input.len() {
            return Err(Reason::Unexpected.at(position));
        }
    }
    let accepted = chart.entries[first..].iter().find(|entry| entry.item == start.advance());
    let accepted = accepted.ok_or(Reason::Unexpected.at(input.len()))?;
    chart.tree(grammar, accepted).ok_or(Reason::TooLong.at(input.len()))
}

/// An item in one of the chart's sets.
#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    /// The position at which its production began.
    origin: usize,
    /// The entry with the dot one symbol back.
    previous: Option<usize>,
    /// The complete entry for the symbol before the dot, unless that symbol was input.
    child: Option<usize>,
}

#[derive(Default)]
struct Chart {
    /// All the sets, one after another.
    entries: Vec<Entry>,
    /// The entries of each position that have their dot before each nonterminal.
    waiting: HashMap<(usize, Nonterminal), Vec<usize>>,
    work: usize,
}

impl Chart {
    /// Makes the set of one position from its first entries, and returns those of the next.
    fn fill(
        &mut self,
        grammar: &Grammar,
        mut pending: Vec<Entry>,
        position: usize,
        ahead: Option<Symbol>,
    ) -> Result<Vec<Entry>, Stop> {
        let (mut seen, mut scanned) = (HashSet::new(), Vec::new());
        // What was completed without input, for the entries that come to wait for it later.
        let mut empty = HashMap::new();
        while let Some(entry) = pending.pop() {
            self.work += 1;
            if self.work > MAX_WORK {
                return Err(Reason::TooLong.at(position));
            }
            if !seen.insert((entry.item, entry.origin)) {
                continue;
            }
            let index = self.entries.len();
            self.entries.push(entry);
            let advance = |previous: usize, child| {
                let Entry { item, origin, .. } = self.entries[previous];
                Entry { item: item.advance(), origin, previous: Some(previous), child }
            };

            let Some(symbol) = grammar.next_symbol(entry.item) else {
                let lhs = grammar.production(grammar.item_production(entry.item)).lhs;
                if entry.origin == position {
                    empty.entry(lhs).or_insert(index);
                }
                let parents = self.waiting.get(&(entry.origin, lhs)).into_iter().flatten();
                pending.extend(parents.map(|&parent| advance(parent, Some(index))));
                continue;
            };
            match ahead {
                Some(ahead) if ahead == symbol => scanned.push(advance(index, None)),
                // A rule that names the end of the input does not use it up.
                None if symbol == Terminal::END.into() => pending.push(advance(index, None)),
                _ => {}
            }
            let Symbol::Nonterminal(nonterminal) = symbol else { continue };
            pending.extend(empty.get(&nonterminal).map(|&child| advance(index, Some(child))));
            let waiting = self.waiting.entry((position, nonterminal)).or_default();
            waiting.push(index);
            if waiting.len() == 1 {
                pending.extend(grammar.alternatives(nonterminal).iter().rev().map(|&id| {
                    let item = grammar.item(id, 0);
                    Entry { item, origin: position, previous: None, child: None }
                }));
            }
        }
        Ok(scanned)
    }

    /// Follows the links from the accepting entry, unless the tree is too large.
    fn tree(&self, grammar: &Grammar, accepted: &Entry) -> Option<Tree> {
        enum Task<'a> {
            /// Build the subtrees for the symbols before the entry's dot.
            Expand(&'a Entry),
            Shift(Symbol),
            Reduce(Item),
        }
        let mut tree = Tree::default();
        let mut tasks = vec![Task::Expand(accepted)];
        while let Some(task) = tasks.pop() {
            match task {
                _ if tree.nodes().len() > MAX_STEPS => return None,
                Task::Shift(symbol) => tree.shift(symbol),
                Task::Reduce(item) => tree.reduce(grammar, grammar.item_production(item)),
                Task::Expand(Entry { previous: None, .. }) => {}
                Task::Expand(&Entry { previous: Some(previous), child, .. }) => {
                    let previous = &self.entries[previous];
                    match child.map(|child| &self.entries[child]) {
                        Some(child) => {
                            tasks.extend([Task::Reduce(child.item), Task::Expand(child)])
                        }
                        None => tasks.extend(grammar.next_symbol(previous.item).map(Task::Shift)),
                    }
                    tasks.push(Task::Expand(previous));
                }
            }
        }
        Some(tree)
    }
}
