//! Tokens that are one of several terminals, as a guard decides.
//!
//! Such a token has a [`Guarded`] in place of its terminal, which is a number too, so that it passes
//! through readers, trials and repairs as any other. Only the table and the sink take it apart.

/// The most guards that a grammar may have.
pub(super) const MAX_GUARDS: u32 = 12;

/// The bits of a terminal, in a grammar with guards.
pub(super) const TERMINAL_BITS: u32 = 15;

const ANSWER_SHIFT: u32 = TERMINAL_BITS + MAX_GUARDS;
const IS_CERTAIN: usize = 1 << 31;

/// The condition under which a token is a certain terminal.
#[derive(Clone, Copy)]
pub struct Guard {
    /// That terminal.
    pub terminal: usize,
    /// The terminal that the built-in lexer reads in its place.
    pub base: Option<usize>,
    /// Whether it reads `self`, which only a parser that runs actions can trust.
    pub reads_self: bool,
}

/// A token that guards apply to. From the lowest bits up, it has the terminal that it is if none of
/// them holds, a bit for each of them, the index plus one of the first that held when they were last
/// asked, and whether that answer is certain.
#[derive(Clone, Copy)]
pub struct Guarded(pub(crate) usize);

impl Guarded {
    /// What stands for a terminal to which the guards with these bits apply, if any do.
    #[inline(always)]
    pub fn terminal(base: usize, guards: usize) -> usize {
        base | guards << TERMINAL_BITS
    }

    /// What stands for the token once its guards have been asked, by their indices.
    #[inline(always)]
    pub(crate) fn ask(
        self,
        guards: &[Guard],
        trusts_self: bool,
        mut holds: impl FnMut(usize) -> bool,
    ) -> usize {
        let (mut answer, mut is_certain) = (0, true);
        for (index, guard) in guards.iter().enumerate() {
            if self.has(index) {
                is_certain &= trusts_self || !guard.reads_self;
                if holds(index) {
                    answer = index + 1;
                    break;
                }
            }
        }
        let question = self.0 & ((1 << ANSWER_SHIFT) - 1);
        question | answer << ANSWER_SHIFT | if is_certain { IS_CERTAIN } else { 0 }
    }

    /// The terminal that the guards made of it when they were last asked.
    #[inline(always)]
    pub(super) fn answer(self, guards: &[Guard]) -> usize {
        let index = ((self.0 & !IS_CERTAIN) >> ANSWER_SHIFT).wrapping_sub(1);
        guards.get(index).map_or(self.base(), |guard| guard.terminal)
    }

    #[inline(always)]
    pub(crate) fn is_certain(self) -> bool {
        self.0 & IS_CERTAIN != 0
    }

    /// Every terminal that it could be.
    #[inline(always)]
    pub(crate) fn candidates(self, guards: &[Guard]) -> impl Iterator<Item = usize> {
        let applying = guards.iter().enumerate().filter(move |&(index, _)| self.has(index));
        applying.map(|(_, guard)| guard.terminal).chain([self.base()])
    }

    #[inline(always)]
    pub(super) fn base(self) -> usize {
        self.0 & ((1 << TERMINAL_BITS) - 1)
    }

    #[inline(always)]
    fn has(self, guard: usize) -> bool {
        self.0 >> TERMINAL_BITS >> guard & 1 == 1
    }
}
