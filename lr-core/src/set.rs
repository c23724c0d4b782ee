//! Sets of dense ids, one bit each.
//!
//! The loops index boxed slices with `while`, since that compiles to no calls when unoptimised.

use std::fmt;

use crate::Terminal;

/// A set of the integers below a capacity. Sets that are combined must have the same capacity.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BitSet {
    words: Box<[u64]>,
}

impl BitSet {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)].into() }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, member: usize) -> bool {
        member / 64 < self.words.len() && self.words[member / 64] >> (member % 64) & 1 == 1
    }

    /// Returns whether the member is new.
    #[inline(always)]
    pub(crate) fn insert(&mut self, member: usize) -> bool {
        let word = &mut self.words[member / 64];
        let before = *word;
        *word |= 1 << (member % 64);
        *word != before
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Returns whether the set grew.
    pub(crate) fn union_with(&mut self, other: &Self) -> bool {
        let (mut gained, mut i) = (0, self.words.len());
        while i > 0 {
            i -= 1;
            gained |= other.words[i] & !self.words[i];
            self.words[i] |= other.words[i];
        }
        gained != 0
    }

    pub(crate) fn intersect_with(&mut self, other: &Self) {
        let mut i = self.words.len();
        while i > 0 {
            i -= 1;
            self.words[i] &= other.words[i];
        }
    }

    pub(crate) fn subtract(&mut self, other: &Self) {
        let mut i = self.words.len();
        while i > 0 {
            i -= 1;
            self.words[i] &= !other.words[i];
        }
    }

    pub(crate) fn intersects(&self, other: &Self) -> bool {
        let mut i = self.words.len();
        while i > 0 && self.words[i - 1] & other.words[i - 1] == 0 {
            i -= 1;
        }
        i > 0
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub(crate) fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members in ascending order.
    pub(crate) fn iter(&self) -> Members<'_> {
        Members { words: &self.words, next_word: 0, rest: 0 }
    }
}

impl fmt::Debug for BitSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[derive(Clone)]
pub(crate) struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    rest: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.rest = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// A set of one grammar's terminals, made by [`Grammar::empty_set`](crate::Grammar::empty_set).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet(pub(crate) BitSet);

impl TerminalSet {
    /// Whether the terminal is a member.
    #[inline(always)]
    pub fn contains(&self, terminal: Terminal) -> bool {
        self.0.contains(terminal.index())
    }

    /// Adds a terminal, and returns whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, terminal: Terminal) -> bool {
        self.0.insert(terminal.index())
    }

    /// Takes a terminal out.
    #[inline(always)]
    pub fn remove(&mut self, terminal: Terminal) {
        self.0.remove(terminal.index());
    }

    /// Takes every terminal out.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds the members of `other`, and returns whether any was new.
    #[inline(always)]
    pub fn union_with(&mut self, other: &Self) -> bool {
        self.0.union_with(&other.0)
    }

    /// Keeps only the members of `other`.
    pub fn intersect_with(&mut self, other: &Self) {
        self.0.intersect_with(&other.0);
    }

    /// Takes the members of `other` out.
    pub fn subtract(&mut self, other: &Self) {
        self.0.subtract(&other.0);
    }

    /// The members of both sets.
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.intersect_with(other);
        common
    }

    /// Takes the members of `other` out, and returns those that were there.
    pub(crate) fn take_common(&mut self, other: &Self) -> Self {
        let common = self.intersection(other);
        self.subtract(other);
        common
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        self.0.intersects(&other.0)
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The members in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> + Clone {
        self.0.iter().map(Terminal::new)
    }
}
