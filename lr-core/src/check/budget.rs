//! Work counted in steps, so that a message is the same on every machine.
//!
//! A step is about 100 ns of unoptimised code. Each kind of work has an allowance
//! of its own, so that a fruitless search for an ambiguity cannot starve the rest.

use std::cell::Cell;

use super::Effort;

/// The steps for one kind of work.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    per_cause: usize,
    total: usize,
}

impl Allowance {
    /// What one of so many causes may spend, if the others are to get as much.
    pub(super) fn share(self, causes: usize) -> Self {
        Self { total: self.total / causes, ..self }
    }
}

/// All that one check may spend.
pub(super) struct Budget {
    /// How many causes are explained and reported.
    pub(super) causes: usize,
    pub(super) examples: Allowance,
    pub(super) ambiguity: Allowance,
    pub(super) fixes: Allowance,
}

impl Budget {
    pub(super) fn new(effort: Effort) -> Self {
        let thousands = |per_cause: usize, total: usize| Allowance {
            per_cause: per_cause * 1000,
            total: total * 1000,
        };
        match effort {
            Effort::None => {
                let none = thousands(0, 0);
                Self { causes: usize::MAX, examples: none, ambiguity: none, fixes: none }
            }
            Effort::Quick => Self {
                causes: 5,
                examples: thousands(1000, 2000),
                ambiguity: thousands(1000, 4000),
                fixes: thousands(4000, 6000),
            },
            Effort::Thorough => Self {
                causes: usize::MAX,
                examples: thousands(10_000, 200_000),
                ambiguity: thousands(20_000, 300_000),
                fixes: thousands(60_000, 600_000),
            },
        }
    }
}

/// Counts the steps of the work in hand.
#[derive(Default)]
pub(super) struct Meter {
    left: Cell<usize>,
    granted: Cell<usize>,
}

impl Meter {
    /// Begins work on one cause.
    pub(super) fn open(&self, allowance: Allowance) {
        self.granted.set(allowance.per_cause.min(allowance.total));
        self.left.set(self.granted.get());
    }

    /// Ends the work, and takes what it cost out of the allowance.
    pub(super) fn close(&self, allowance: &mut Allowance) {
        allowance.total -= self.granted.get() - self.left.get();
    }

    /// Counts steps taken.
    #[inline(always)]
    pub(super) fn spend(&self, steps: usize) {
        self.left.set(self.left.get().saturating_sub(steps));
    }

    /// How many steps are left.
    pub(super) fn left(&self) -> usize {
        self.left.get()
    }

    /// Whether there are more steps left than these.
    pub(super) fn affords(&self, steps: usize) -> bool {
        self.left.get() > steps
    }

    /// Whether the work must stop, so that finding nothing proves nothing.
    pub(super) fn is_spent(&self) -> bool {
        !self.affords(0)
    }
}
