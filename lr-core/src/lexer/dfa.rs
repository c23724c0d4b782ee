//! The subset construction, within limits on states and on work.

use std::cmp::Reverse;
use std::ops::Range;

use super::error::{Error, Problem};
use super::nfa::{Closure, Nfa, Node};
use super::partition::Partition;
use super::{Context, Pattern, Rule};

/// The limit on states. A keyword takes about five.
pub(super) const MAX_STATES: usize = 30_000;
/// The limit on work. A step is about what one cell of the table costs.
pub(super) const MAX_STEPS: usize = 30_000_000;
/// The steps that one node of a closure costs, since it is also sorted and looked up.
const STEPS_PER_NODE: usize = 16;

/// The state from which nothing matches.
pub(super) const DEAD: usize = 0;

/// The state in which every token of a mode starts. No transition leads to it.
pub(super) const fn start(mode: usize) -> usize {
    DEAD + 1 + mode
}

/// States are numbered breadth first, so a later one needs no shorter a text to reach.
#[derive(Clone, Debug)]
pub(super) struct Dfa {
    /// For each state, the next state on each class.
    pub(super) rows: Vec<Box<[u16]>>,
    /// For each state, the rules that have matched, best first.
    matches: Vec<Vec<usize>>,
    /// For each state, how many of its matches can win: the soft ones that lead, and one more.
    winners: Vec<usize>,
    /// The start states of all modes.
    pub(super) starts: Range<usize>,
}

impl Dfa {
    /// `modes` has the rules of the NFA that apply in each.
    pub(super) fn new(
        nfa: &Nfa,
        modes: &[Vec<usize>],
        class_count: usize,
        rules: &[Rule],
        context: &Context,
    ) -> Result<Self, Error> {
        let starts = start(0)..start(modes.len());
        let mut dfa = Self { rows: Vec::new(), matches: Vec::new(), winners: Vec::new(), starts };
        let mut subsets = Subsets::new(nfa, modes);
        // The rules that meet in a state are of one lineage, so the deeper mode is the nearer.
        let depths: Vec<_> = (0..modes.len()).map(|mode| context.lineage(mode).count()).collect();
        let rank = |index: usize| match rules.get(index) {
            Some(rule) => {
                let depth = depths[context.placement(index).mode];
                (Reverse(depth), matches!(rule.pattern, Pattern::Regex(_)))
            }
            None => (Reverse(0), true),
        };
        while dfa.rows.len() < subsets.all.len() {
            let (row, mut matches) =
                subsets.expand(dfa.rows.len(), class_count).map_err(|problem| {
                    Error::new(subsets.culprit().filter(|&rule| rule < rules.len()), problem)
                })?;
            // Nodes ascend by rule, and the sort is stable.
            matches.sort_by_key(|&rule| rank(rule));
            let hard = matches.iter().position(|&rule| !is_soft(rules, rule));
            dfa.winners.push(hard.map_or(matches.len(), |hard| hard + 1));
            dfa.matches.push(matches);
            dfa.rows.push(row);
        }
        Ok(dfa)
    }

    /// The rules that may win in a state, best first. Only the last can be one that is not soft.
    pub(super) fn winners(&self, state: usize) -> &[usize] {
        &self.matches[state][..self.winners[state]]
    }

    /// The rules that match in a state but never win there.
    pub(super) fn losers(&self, state: usize) -> &[usize] {
        &self.matches[state][self.winners[state]..]
    }
}

/// Whether the parser may refuse a rule of the automaton. It is never asked about skipped text.
pub(super) fn is_soft(rules: &[Rule], rule: usize) -> bool {
    rule < rules.len() && rules[rule].soft && rules[rule].terminal.is_some()
}

/// The sets of NFA nodes found so far. Each is a state of the DFA.
struct Subsets<'a> {
    nfa: &'a Nfa,
    closure: Closure<'a>,
    all: Vec<Box<[usize]>>,
    /// The first state after the start states, to which no transition may lead.
    first_interned: usize,
    /// The states by a hash of their nodes, which is quicker unoptimised than a `HashMap`.
    buckets: Box<[Vec<u16>]>,
    /// The state that is the closure of a single node, or `DEAD` if that is not known yet.
    of_node: Box<[u16]>,
    steps: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa, modes: &[Vec<usize>]) -> Self {
        let mut closure = Closure::new(nfa);
        let mut all = vec![Box::default()];
        all.extend(modes.iter().map(|rules| closure.of(&mut nfa.starts_of(rules)).into()));
        let (buckets, of_node) = (vec![Vec::new(); 61].into(), vec![0; nfa.nodes.len()].into());
        Self { nfa, closure, first_interned: all.len(), all, buckets, of_node, steps: 0 }
    }

    /// The transitions of a state, and the rules that match in it.
    fn expand(
        &mut self,
        state: usize,
        class_count: usize,
    ) -> Result<(Box<[u16]>, Vec<usize>), Problem> {
        let mut partition = Partition::new(class_count);
        let mut matches = Vec::new();
        for &node in &self.all[state] {
            match self.nfa.nodes[node] {
                Node::Step { set, next } => {
                    let classes = &self.nfa.sets[set];
                    partition.refine(classes, next);
                    self.steps += classes.len();
                    self.check_limits()?;
                }
                Node::Accept(rule) => matches.push(rule),
                Node::Fork(..) => unreachable!("a closure holds no fork"),
            }
        }
        self.steps += class_count;

        let mut row: Box<[u16]> = vec![DEAD as u16; class_count].into();
        let mut targets: Box<[u16]> = vec![DEAD as u16; partition.block_bound()].into();
        let mut pending = Vec::new();
        let mut class = 0;
        while class < class_count {
            let block = partition.block_of[class];
            if block != 0 && targets[block] == DEAD as u16 {
                partition.labels(block, &mut pending);
                targets[block] = self.target(&mut pending);
                self.check_limits()?;
            }
            row[class] = targets[block];
            class += 1;
        }
        Ok((row, matches))
    }

    fn check_limits(&self) -> Result<(), Problem> {
        if self.all.len() > MAX_STATES {
            Err(Problem::TooManyStates)
        } else if self.steps + self.closure.steps * STEPS_PER_NODE > MAX_STEPS {
            Err(Problem::TooManySteps)
        } else {
            Ok(())
        }
    }

    /// The state that is the closure of `pending`, which is left empty.
    fn target(&mut self, pending: &mut Vec<usize>) -> u16 {
        let [node] = pending[..] else { return self.intern(pending) };
        if self.of_node[node] == DEAD as u16 {
            self.of_node[node] = self.intern(pending);
        }
        pending.clear();
        self.of_node[node]
    }

    fn intern(&mut self, pending: &mut Vec<usize>) -> u16 {
        if self.all.len() > 2 * self.buckets.len() {
            self.buckets = vec![Vec::new(); 8 * self.buckets.len() + 1].into();
            for (state, nodes) in self.all.iter().enumerate().skip(self.first_interned) {
                self.buckets[hash(nodes) % self.buckets.len()].push(state as u16);
            }
        }
        let nodes = self.closure.of(pending);
        let bucket = &mut self.buckets[hash(nodes) % self.buckets.len()];
        for &state in &*bucket {
            if *self.all[state as usize] == *nodes {
                return state;
            }
        }
        let state = self.all.len() as u16;
        bucket.push(state);
        self.all.push(nodes.into());
        state
    }

    /// The rule to blame for an explosion: the one whose own nodes differ most among the latest
    /// states, unless none stands out.
    fn culprit(&self) -> Option<usize> {
        const SAMPLE: usize = 128;
        // By rule.
        let mut shapes: Vec<Vec<usize>> = Vec::new();
        for mut nodes in self.all.iter().rev().take(SAMPLE).map(|nodes| &nodes[..]) {
            while let Some(&first) = nodes.first() {
                let rule = self.nfa.rule(first);
                let own;
                (own, nodes) = nodes.split_at(nodes.partition_point(|&n| self.nfa.rule(n) == rule));
                shapes.resize(shapes.len().max(rule + 1), Vec::new());
                let shape = hash(own);
                if !shapes[rule].contains(&shape) {
                    shapes[rule].push(shape);
                }
            }
        }
        let (rule, shapes) = shapes.iter().enumerate().max_by_key(|(_, shapes)| shapes.len())?;
        (shapes.len() > SAMPLE.min(self.all.len()) / 16).then_some(rule)
    }
}

fn hash(nodes: &[usize]) -> usize {
    let (mut hash, mut i) = (0_u64, 0);
    while i < nodes.len() {
        hash = (hash ^ hash >> 29 ^ nodes[i] as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        i += 1;
    }
    (hash >> 32) as usize
}
