//! Strings to try on a grammar: derived at random, spoilt at random, or all the short ones.

use fastrand::Rng;
use lr_core::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// Derives random sentences from a grammar's rules, with no regard to precedence.
pub struct Sentences<'a> {
    grammar: &'a Grammar,
    /// By production: the height of its lowest tree that is free of `error`, if it has one.
    heights: Vec<Option<usize>>,
}

impl<'a> Sentences<'a> {
    /// Prepares to derive from any rule of the grammar.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut heights = vec![None; grammar.production_count()];
        let mut derives = vec![false; grammar.nonterminal_count()];
        for height in 0.. {
            let is_ready = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(terminal) => Some(terminal) != grammar.error_terminal(),
                Symbol::Nonterminal(nonterminal) => derives[nonterminal.index()],
            };
            let open = grammar.productions().filter(|id| heights[id.index()].is_none());
            let ready: Vec<_> =
                open.filter(|&id| grammar.production(id).rhs.iter().all(is_ready)).collect();
            if ready.is_empty() {
                break;
            }
            for id in ready {
                heights[id.index()] = Some(height);
                derives[grammar.production(id).lhs.index()] = true;
            }
        }
        Self { grammar, heights }
    }

    /// A sentence of `start`, from about `size` free choices and then the lowest trees. A `$end`
    /// in a rule is left out of it.
    pub fn derive(&self, rng: &mut Rng, start: Nonterminal, size: usize) -> Vec<Terminal> {
        let mut form = vec![Symbol::from(start)];
        for step in 0.. {
            let open: Vec<_> =
                (0..form.len()).filter_map(|at| Some((at, form[at].nonterminal()?))).collect();
            let Some((at, nonterminal)) = rng.choice(open) else { break };
            let production = self.choose(rng, nonterminal, step < size);
            form.splice(at..=at, self.grammar.production(production).rhs.iter().copied());
        }
        form.iter().filter_map(|symbol| symbol.terminal()).filter(|&t| t != Terminal::END).collect()
    }

    fn choose(&self, rng: &mut Rng, nonterminal: Nonterminal, freely: bool) -> ProductionId {
        let all = self.grammar.alternatives(nonterminal).iter();
        let mut usable: Vec<_> =
            all.filter_map(|&id| Some((self.heights[id.index()]?, id))).collect();
        let (lowest, _) = *usable.iter().min().expect("the rule derives a sentence");
        usable.retain(|&(height, _)| freely || height == lowest);
        usable[rng.usize(..usable.len())].1
    }
}

/// The terminals that input can hold.
fn alphabet(grammar: &Grammar) -> Vec<Terminal> {
    grammar.terminals().skip(1).filter(|&t| Some(t) != grammar.error_terminal()).collect()
}

/// The sentence with one token inserted, removed or replaced.
pub fn mutate(rng: &mut Rng, grammar: &Grammar, sentence: &[Terminal]) -> Vec<Terminal> {
    let mut mutant = sentence.to_vec();
    let at = rng.usize(..=sentence.len());
    let removed = usize::from(at < sentence.len() && rng.u8(..3) > 0);
    let inserted = rng.choice(alphabet(grammar)).filter(|_| removed == 0 || rng.bool());
    mutant.splice(at..at + removed, inserted);
    mutant
}

/// Every string of at most `length` tokens, from the shortest.
pub fn strings(grammar: &Grammar, length: usize) -> Vec<Vec<Terminal>> {
    let (mut all, alphabet) = (vec![Vec::new()], alphabet(grammar));
    let mut next = 0;
    while let Some(string) = all.get(next).filter(|string| string.len() < length).cloned() {
        all.extend(alphabet.iter().map(|&terminal| [&string[..], &[terminal]].concat()));
        next += 1;
    }
    all
}
