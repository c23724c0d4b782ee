//! Thompson's NFA over classes of characters.
//!
//! Each expression is built from its end, given the node that follows it, so only loops are patched.

use std::collections::HashMap;

use super::error::{Error, Problem};
use super::expression::Expression;

/// The limit on the summed [`Expression::size`] of all patterns.
pub(super) const MAX_SIZE: usize = 200_000;

#[derive(Clone, Copy)]
pub(super) enum Node {
    /// Reads a character of a set.
    Step { set: usize, next: usize },
    /// Goes on to both nodes without reading.
    Fork(usize, usize),
    /// The rule with this index has matched.
    Accept(usize),
}

pub(super) struct Nfa {
    /// The nodes of one rule lie together, after its `Accept`.
    pub(super) nodes: Vec<Node>,
    /// The classes in each set.
    pub(super) sets: Vec<Vec<usize>>,
    /// The first node of each rule.
    starts: Vec<usize>,
    /// The `Accept` node of each rule.
    accepts: Vec<usize>,
}

impl Nfa {
    pub(super) fn new(rules: &[Expression], sets: Vec<Vec<usize>>) -> Result<Self, Error> {
        let sizes: Vec<usize> = rules.iter().map(Expression::size).collect();
        if sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size)) > MAX_SIZE {
            let largest = (0..sizes.len()).max_by_key(|&rule| sizes[rule]);
            let rule = largest.filter(|&rule| sizes[rule] > MAX_SIZE / 100);
            return Err(Error::new(rule, Problem::TooLong));
        }
        let mut nfa = Self { nodes: Vec::new(), sets, starts: Vec::new(), accepts: Vec::new() };
        for rule in rules {
            nfa.add_rule(rule);
        }
        Ok(nfa)
    }

    /// Adds a rule for whitespace to those of a mode. It takes runs of the characters that start no
    /// other rule, and the others singly, so that it never swallows the start of a token.
    pub(super) fn add_whitespace(&mut self, whitespace: usize, rules: &mut Vec<usize>) {
        let mut free = self.sets[whitespace].clone();
        for &node in Closure::new(self).of(&mut self.starts_of(rules)) {
            if let Node::Step { set, .. } = self.nodes[node] {
                free.retain(|class| self.sets[set].binary_search(class).is_err());
            }
        }
        let is_all = free.len() == self.sets[whitespace].len();
        let body = Box::new(Expression::Set(self.sets.len()));
        self.sets.push(free);
        let run = Expression::Repeat { body, min: 1, max: None };
        let single = Expression::Set(whitespace);
        rules.push(self.starts.len());
        self.add_rule(&if is_all { run } else { Expression::Choice(vec![run, single]) });
    }

    /// The first node of each of these rules.
    pub(super) fn starts_of(&self, rules: &[usize]) -> Vec<usize> {
        rules.iter().map(|&rule| self.starts[rule]).collect()
    }

    pub(super) fn rule_count(&self) -> usize {
        self.starts.len()
    }

    /// The rule that a node belongs to.
    pub(super) fn rule(&self, node: usize) -> usize {
        self.accepts.partition_point(|&accept| accept <= node) - 1
    }

    fn add_rule(&mut self, expression: &Expression) {
        let accept = self.push(Node::Accept(self.starts.len()));
        let start = self.add(expression, accept);
        self.accepts.push(accept);
        self.starts.push(start);
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Sequences that end alike share those nodes, and so those states of the DFA.
    fn add_encoded(&mut self, sequences: &[Vec<usize>], next: usize) -> usize {
        let (mut steps, mut first) = (HashMap::new(), None);
        for sets in sequences {
            let start = sets.iter().rfold(next, |next, &set| {
                *steps.entry((set, next)).or_insert_with(|| self.push(Node::Step { set, next }))
            });
            first = Some(first.map_or(start, |others| self.push(Node::Fork(start, others))));
        }
        first.expect("an empty class is refused")
    }

    /// Returns the node that matches `expression` and goes on to `next`.
    fn add(&mut self, expression: &Expression, next: usize) -> usize {
        match expression {
            &Expression::Set(set) => self.push(Node::Step { set, next }),
            Expression::Encoded(sequences) => self.add_encoded(sequences, next),
            Expression::Sequence(parts) => {
                parts.iter().rfold(next, |next, part| self.add(part, next))
            }
            Expression::Choice(parts) => {
                let first = self.add(&parts[0], next);
                parts[1..].iter().fold(first, |others, part| {
                    let start = self.add(part, next);
                    self.push(Node::Fork(start, others))
                })
            }
            &Expression::Repeat { ref body, min, max: Some(max) } => {
                let optional = (min..max).fold(next, |rest, _| {
                    let start = self.add(body, rest);
                    self.push(Node::Fork(start, next))
                });
                (0..min).fold(optional, |rest, _| self.add(body, rest))
            }
            &Expression::Repeat { ref body, min, max: None } => {
                let again = self.push(Node::Fork(next, next));
                let start = self.add(body, again);
                self.nodes[again] = Node::Fork(start, next);
                if min == 0 { again } else { (1..min).fold(start, |rest, _| self.add(body, rest)) }
            }
        }
    }
}

/// Follows forks, reusing its memory from one call to the next.
pub(super) struct Closure<'a> {
    nodes: &'a [Node],
    /// The last call that saw each node.
    seen: Box<[usize]>,
    call: usize,
    found: Vec<usize>,
    /// How many nodes all calls have visited.
    pub(super) steps: usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let seen = vec![0; nfa.nodes.len()].into();
        Self { nodes: &nfa.nodes, seen, call: 0, found: Vec::new(), steps: 0 }
    }

    /// The `Step` and `Accept` nodes that `pending` leads to, ascending. It is left empty.
    pub(super) fn of(&mut self, pending: &mut Vec<usize>) -> &[usize] {
        self.call += 1;
        self.found.clear();
        while let Some(node) = pending.pop() {
            self.steps += 1;
            if self.seen[node] != self.call {
                self.seen[node] = self.call;
                if let Node::Fork(first, second) = self.nodes[node] {
                    pending.push(first);
                    pending.push(second);
                } else {
                    self.found.push(node);
                }
            }
        }
        self.found.sort_unstable();
        &self.found
    }
}
