//! Partition refinement: grouping elements by which of some sets hold them.
//!
//! It sorts characters into classes, and then for each DFA state sorts classes by where they lead,
//! so that the costly work is done once for a group.

/// A partition of the integers below a bound.
pub(super) struct Partition {
    /// The block of each element. Block 0 holds what is in no set.
    pub(super) block_of: Box<[usize]>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    /// The block that this one was split from.
    parent: usize,
    /// The label of the set that split it off.
    label: usize,
    /// The block last split from this one.
    child: usize,
}

const ROOT: Block = Block { parent: 0, label: 0, child: 0 };

impl Partition {
    pub(super) fn new(elements: usize) -> Self {
        Self { block_of: vec![0; elements].into(), blocks: vec![ROOT] }
    }

    /// A bound on the numbers of blocks. Some below it may have become empty.
    pub(super) fn block_bound(&self) -> usize {
        self.blocks.len()
    }

    /// Splits the members of a set from the other elements of their blocks.
    pub(super) fn refine(&mut self, members: &[usize], label: usize) {
        let first_new = self.blocks.len();
        // Neighbours mostly share a block, and an unoptimised `Vec` is slow to index.
        let (mut parent, mut child) = (usize::MAX, 0);
        let mut i = 0;
        while i < members.len() {
            let block = &mut self.block_of[members[i]];
            if *block != parent {
                parent = *block;
                child = self.blocks[parent].child;
                if child < first_new {
                    child = self.blocks.len();
                    self.blocks[parent].child = child;
                    self.blocks.push(Block { parent, label, child: 0 });
                }
            }
            *block = child;
            i += 1;
        }
    }

    /// Appends the labels of the sets that hold a block.
    pub(super) fn labels(&self, mut block: usize, labels: &mut Vec<usize>) {
        while block != 0 {
            let Block { parent, label, .. } = self.blocks[block];
            labels.push(label);
            block = parent;
        }
    }
}
