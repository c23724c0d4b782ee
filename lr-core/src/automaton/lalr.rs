//! LALR(1) lookaheads, by DeRemer and Pennello's relations over the gotos.
//!
//! What may follow a goto `(p, A)` is what its target *reads*, directly or past nullable symbols,
//! and what follows each goto that it *includes*: `(q, B)`, where `B -> β A γ`, `β` leads from `q`
//! to `p`, and `γ` is nullable. A reduction by `A -> ω` *looks back* to each `(p, A)` from which
//! `ω` leads to it, and its lookahead is what follows those.

use super::{State, find};
use crate::digraph::close_over;
use crate::{Analysis, Grammar, Symbol, Terminal, TerminalSet};

/// Fills in the lookahead of every reduction.
pub(super) fn add_lookaheads(grammar: &Grammar, analysis: &Analysis, states: &mut [State]) {
    // Gotos are numbered state by state; this holds the number of each state's first.
    let mut first_goto = Vec::with_capacity(states.len());
    let mut count = 0;
    for state in states.iter() {
        first_goto.push(count);
        count += state.gotos.len();
    }

    let mut follows = read_sets(grammar, analysis, states);
    let mut includes = vec![Vec::new(); count];
    let mut lookbacks = Vec::new();
    for (origin, state) in states.iter().enumerate() {
        for (offset, &(lhs, _)) in state.gotos.iter().enumerate() {
            let goto = first_goto[origin] + offset;
            for &production in grammar.alternatives(lhs) {
                let rhs = &grammar.production(production).rhs;
                let mut nullable_from = rhs.len();
                while nullable_from > 0 && analysis.is_nullable(rhs[nullable_from - 1]) {
                    nullable_from -= 1;
                }

                let (mut at, mut dot) = (origin, 0);
                while dot < rhs.len() {
                    let state = &states[at];
                    at = match rhs[dot] {
                        Symbol::Terminal(on) => state.shift(on).expect(WHOLE).index(),
                        Symbol::Nonterminal(on) => {
                            let offset = state.goto_index(on).expect(WHOLE);
                            if dot + 1 >= nullable_from {
                                includes[first_goto[at] + offset].push(goto as u32);
                            }
                            state.gotos[offset].1.index()
                        }
                    };
                    dot += 1;
                }
                let reductions = &states[at].reductions;
                let reduction = find(reductions, production.index(), |r| r.production.index());
                lookbacks.push((at as u32, reduction.expect(WHOLE) as u32, goto as u32));
            }
        }
    }

    close_over(&includes, &mut follows);
    for (state, reduction, goto) in lookbacks {
        let reduction = &mut states[state as usize].reductions[reduction as usize];
        reduction.lookahead.union_with(&follows[goto as usize]);
    }
}

const WHOLE: &str = "a state with a goto on a rule has a path for each of its productions";

/// For each goto, the terminals that can be shifted after it with only empty reductions between.
fn read_sets(grammar: &Grammar, analysis: &Analysis, states: &[State]) -> Box<[TerminalSet]> {
    // What a goto reads depends on its target alone, so the relation is closed over states.
    let mut read = vec![grammar.empty_set(); states.len()];
    let mut reads = vec![Vec::new(); states.len()];
    for ((state, read), reads) in states.iter().zip(&mut read).zip(&mut reads) {
        for &(terminal, _) in &state.shifts {
            read.insert(terminal);
        }
        if state.accepts {
            read.insert(Terminal::END);
        }
        for &(nonterminal, target) in &state.gotos {
            if analysis.is_nullable(Symbol::Nonterminal(nonterminal)) {
                reads.push(target.index() as u32);
            }
        }
    }
    close_over(&reads, &mut read);
    states.iter().flat_map(|state| &state.gotos).map(|goto| read[goto.1.index()].clone()).collect()
}
