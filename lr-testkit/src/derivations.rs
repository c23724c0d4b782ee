//! Counting derivations by brute force over all substrings, in the manner of CYK.

use lr_core::{Grammar, Symbol};

/// The number of trees in which `start` derives `form`, where 2 stands for two or more.
///
/// The form may hold nonterminals, which are then leaves. Precedence plays no part, and `$end` is
/// a terminal like any other.
pub fn derivations(
    grammar: &Grammar,
    start: impl Into<Symbol>,
    form: &[impl Into<Symbol> + Copy],
) -> usize {
    Chart::new(grammar, form).symbol(start.into(), 0, form.len())
}

const MANY: usize = 2;

/// The counts for every part of a form.
pub(crate) struct Chart {
    form: Vec<Symbol>,
    /// By start, end and nonterminal: its trees that have a production at the root.
    counts: Vec<Vec<Vec<usize>>>,
}

impl Chart {
    pub(crate) fn new(grammar: &Grammar, form: &[impl Into<Symbol> + Copy]) -> Self {
        let form: Vec<Symbol> = form.iter().map(|&symbol| symbol.into()).collect();
        let ends = form.len() + 1;
        let mut chart =
            Self { counts: vec![vec![vec![0; grammar.nonterminal_count()]; ends]; ends], form };
        for length in 0..ends {
            for from in 0..ends - length {
                // Empty and unit productions make the counts of one substring depend on each other.
                loop {
                    let mut counts = vec![0; grammar.nonterminal_count()];
                    for production in grammar.productions().map(|id| grammar.production(id)) {
                        let count = &mut counts[production.lhs.index()];
                        *count =
                            MANY.min(*count + chart.string(&production.rhs, from, from + length));
                    }
                    if counts == chart.counts[from][from + length] {
                        break;
                    }
                    chart.counts[from][from + length] = counts;
                }
            }
        }
        chart
    }

    pub(crate) fn symbol(&self, symbol: Symbol, from: usize, to: usize) -> usize {
        let as_leaf = usize::from(to == from + 1 && self.form[from] == symbol);
        MANY.min(as_leaf + symbol.nonterminal().map_or(0, |n| self.counts[from][to][n.index()]))
    }

    pub(crate) fn string(&self, symbols: &[Symbol], from: usize, to: usize) -> usize {
        // By length: the ways in which the symbols so far derive that much, starting at `from`.
        let mut ways = vec![0; to - from + 1];
        ways[0] = 1;
        for &symbol in symbols {
            for end in (0..ways.len()).rev() {
                let splits = (0..=end).filter(|&split| ways[split] > 0);
                let sum: usize = splits
                    .map(|split| ways[split] * self.symbol(symbol, from + split, from + end))
                    .sum();
                ways[end] = MANY.min(sum);
            }
            if ways.iter().all(|&count| count == 0) {
                return 0;
            }
        }
        ways[to - from]
    }
}
