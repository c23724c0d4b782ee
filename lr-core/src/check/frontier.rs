//! The bookkeeping of a best-first search, shared by all the searches for examples.
//!
//! A node is a string of words. Costs are small integers, so the queue is an array of buckets. Of
//! equally promising nodes the latest comes first, which follows one idea to its end.

/// Numbers strings of words in order of appearance. Unoptimised, a `HashMap` is far slower.
#[derive(Default)]
pub(super) struct Interner {
    words: Vec<u32>,
    /// By id: where its words end.
    ends: Vec<usize>,
    /// An open-addressed table of ids plus one, at most half full.
    slots: Box<[u32]>,
}

impl Interner {
    pub(super) fn intern(&mut self, key: &[u32]) -> usize {
        if self.ends.len() * 2 >= self.slots.len() {
            self.slots = vec![0; (self.slots.len() * 4).max(64)].into();
            for id in 0..self.ends.len() {
                self.slots[self.slot(self.get(id))] = id as u32 + 1;
            }
        }
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            self.words.extend_from_slice(key);
            self.ends.push(self.words.len());
            self.slots[slot] = self.ends.len() as u32;
        }
        self.slots[slot] as usize - 1
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn contains(&self, key: &[u32]) -> bool {
        !self.slots.is_empty() && self.slots[self.slot(key)] != 0
    }

    pub(super) fn get(&self, id: usize) -> &[u32] {
        &self.words[if id == 0 { 0 } else { self.ends[id - 1] }..self.ends[id]]
    }

    /// The slot that holds the key, or else the free one where it belongs.
    fn slot(&self, key: &[u32]) -> usize {
        let (mut hash, mut rest) = (1_u64, key);
        while let [word, more @ ..] = rest {
            hash = (hash ^ hash >> 29 ^ *word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            rest = more;
        }
        let mut slot = (hash >> 32) as usize % self.slots.len();
        while self.slots[slot] != 0 && self.get(self.slots[slot] as usize - 1) != key {
            slot = (slot + 1) % self.slots.len();
        }
        slot
    }
}

/// The cheapest known way to a node.
struct Arrival<Edge> {
    from: Option<usize>,
    edge: Edge,
    cost: usize,
    visited: bool,
}

/// The nodes that a search has reached, each by an `Edge`.
pub(super) struct Frontier<Edge> {
    nodes: Interner,
    arrivals: Vec<Arrival<Edge>>,
    /// The nodes to visit, by their cost plus their estimate of what is to come.
    buckets: Vec<Vec<usize>>,
    lowest: usize,
    /// The node last visited.
    current: Option<usize>,
}

impl<Edge: Copy> Frontier<Edge> {
    pub(super) fn new() -> Self {
        let nodes = Interner::default();
        Self { nodes, arrivals: Vec::new(), buckets: Vec::new(), lowest: 0, current: None }
    }

    /// Reaches a node from the one last visited, or starts there if none has been.
    pub(super) fn reach(&mut self, node: &[u32], edge: Edge, cost: usize, estimate: usize) {
        let cost = cost + self.current.map_or(0, |from| self.arrivals[from].cost);
        let arrival = Arrival { from: self.current, edge, cost, visited: false };
        let id = self.nodes.intern(node);
        match self.arrivals.get_mut(id) {
            Some(known) if known.visited || known.cost <= cost => return,
            Some(known) => *known = arrival,
            None => self.arrivals.push(arrival),
        }
        let bucket = cost + estimate;
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 1, Vec::new());
        }
        self.buckets[bucket].push(id);
        self.lowest = self.lowest.min(bucket);
    }

    /// Moves on to the most promising node not yet visited.
    pub(super) fn visit(&mut self) -> Option<&[u32]> {
        loop {
            match self.buckets.get_mut(self.lowest)?.pop() {
                None => self.lowest += 1,
                Some(id) if self.arrivals[id].visited => {}
                Some(id) => {
                    self.arrivals[id].visited = true;
                    self.current = Some(id);
                    return Some(self.nodes.get(id));
                }
            }
        }
    }

    /// The edges that lead to the node last visited, beginning with that of its start.
    pub(super) fn path(&self) -> Vec<Edge> {
        let (mut path, mut at) = (Vec::new(), self.current);
        while let Some(id) = at {
            path.push(self.arrivals[id].edge);
            at = self.arrivals[id].from;
        }
        path.reverse();
        path
    }
}
