//! Left corners: the nonterminals that can begin what a nonterminal derives.

use crate::digraph::close_over;
use crate::set::BitSet;
use crate::{Analysis, Grammar, Nonterminal, Symbol};

/// The nonterminals that derive a form which begins with themselves.
pub fn left_recursive(grammar: &Grammar, analysis: &Analysis) -> Vec<Nonterminal> {
    let corners = |nonterminal| {
        let sides = grammar.alternatives(nonterminal).iter().map(|&id| &grammar.production(id).rhs);
        sides.flat_map(|rhs| direct(rhs, |symbol| analysis.is_nullable(symbol))).collect()
    };
    let mut recursive = cycles(&grammar.nonterminals().map(corners).collect::<Vec<_>>()).concat();
    recursive.sort_unstable();
    recursive
}

/// The nonterminals of a right side that only nullable symbols precede.
pub(super) fn direct(
    rhs: &[Symbol],
    is_nullable: impl Fn(Symbol) -> bool,
) -> impl Iterator<Item = Nonterminal> {
    let nullable = rhs.iter().take_while(|&&symbol| is_nullable(symbol)).count();
    rhs.iter().take(nullable + 1).filter_map(|symbol| symbol.nonterminal())
}

/// The groups of mutually left-recursive nonterminals, given the direct left corners of each.
pub(super) fn cycles(corners: &[Vec<Nonterminal>]) -> Vec<Vec<Nonterminal>> {
    let edges: Vec<Vec<_>> =
        corners.iter().map(|row| row.iter().map(|it| it.index() as u32).collect()).collect();
    let mut reach = vec![BitSet::new(edges.len()); edges.len()];
    for (set, row) in reach.iter_mut().zip(corners) {
        row.iter().for_each(|corner| _ = set.insert(corner.index()));
    }
    close_over(&edges, &mut reach);

    let mut grouped = BitSet::new(edges.len());
    let mut groups = Vec::new();
    for first in (0..edges.len()).filter(|&it| reach[it].contains(it)) {
        if !grouped.contains(first) {
            let members = reach[first].iter().filter(|&it| reach[it].contains(first));
            groups.push(
                members.inspect(|&it| _ = grouped.insert(it)).map(Nonterminal::new).collect(),
            );
        }
    }
    groups
}
