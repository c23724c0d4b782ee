//! Dense ids. Each counts from zero, so it indexes a slice.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        // The macro runs unoptimised, where only `inline(always)` removes a call.
        impl $name {
            /// The id with this index.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The id's position among its kind.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A kind of token.
    Terminal;
    /// A symbol that productions define.
    Nonterminal;
    /// A production, in the order of addition. The augmented productions come last.
    ProductionId;
    /// An LR(0) item: a production with a dot in it. [`Grammar`](crate::Grammar) takes it apart.
    ///
    /// Items order by production and then by dot.
    Item;
    /// A state of an automaton. Entry point `i` starts in state `i`.
    StateId;
}

impl Terminal {
    /// The end of the input, which every grammar has.
    pub const END: Self = Self(0);
}

impl Item {
    /// The item with its dot one symbol further. The dot must not be at the end.
    #[inline(always)]
    #[must_use]
    pub const fn advance(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with its dot one symbol back. The dot must not be at the start.
    #[inline(always)]
    #[must_use]
    pub const fn retreat(self) -> Self {
        Self(self.0 - 1)
    }
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(Terminal),
    /// A phrase.
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The terminal, if this is one.
    #[inline(always)]
    pub const fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if this is one.
    #[inline(always)]
    pub const fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
