//! What a concrete syntax tree makes of each symbol and production.

use super::{Fields, Ints, Lists};

/// The bits in the number of a form.
pub(crate) const FORM_BITS: u32 = 18;

/// The form of the nodes that have no name.
pub(crate) const UNNAMED: usize = 0;

/// The nodes that a grammar's trees can have. See `lr_core::pack::Outline`.
pub struct Outline {
    pub(crate) fingerprint: u32,
    is_typed: bool,
    /// The name and the declared name of each form, end to end.
    names: &'static str,
    starts: Ints,
    kinds: Ints,
    phrases: Ints,
    slots: Lists,
    entries: Ints,
    skips: Ints,
}

/// What becomes of a production's phrases.
#[derive(Clone, Copy)]
pub(crate) enum Phrase {
    /// The one symbol stands for the phrase.
    Passed,
    /// The symbols stand in the phrase's place.
    Spliced,
    /// The phrase is a node, of the [form](Outline::form) of its production.
    Node,
}

impl Outline {
    /// Reads what `lr-core` wrote.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut fields = Fields(bytes);
        let outline = Self {
            fingerprint: fields.number() as u32,
            is_typed: fields.flag(),
            names: fields.text(),
            starts: fields.ints(),
            kinds: fields.ints(),
            phrases: fields.ints(),
            slots: fields.lists(),
            entries: fields.ints(),
            skips: fields.ints(),
        };
        assert!(
            outline.starts.len() / 2 <= 1 << FORM_BITS,
            "a grammar may have at most 262,144 tokens, rules and nodes"
        );
        outline
    }

    /// Whether the grammar has `#![tree(..)]`.
    #[inline(always)]
    pub(crate) fn is_typed(&self) -> bool {
        self.is_typed
    }

    /// The name of a form, unless it is that of a token.
    pub(crate) fn name(&self, form: usize) -> &'static str {
        self.word(2 * form)
    }

    pub(crate) fn declared_name(&self, form: usize) -> &'static str {
        self.word(2 * form + 1)
    }

    fn word(&self, index: usize) -> &'static str {
        &self.names[self.starts.get(index)..self.starts.get(index + 1)]
    }

    /// A form's variant of `Kind` in a typed tree, counted from 1, or 0.
    #[inline]
    pub(crate) fn kind(&self, form: usize) -> usize {
        self.kinds.get(form)
    }

    #[inline(always)]
    pub(crate) fn phrase(&self, production: usize) -> Phrase {
        match self.phrases.get(production) {
            0 => Phrase::Passed,
            1 => Phrase::Spliced,
            _ => Phrase::Node,
        }
    }

    /// The form of a production whose phrases are nodes.
    #[inline(always)]
    pub(crate) fn form(&self, production: usize) -> usize {
        self.phrases.get(production)
    }

    /// The field of each symbol of a production in a typed tree, given the one that they may inherit.
    #[inline(always)]
    pub(crate) fn fields(&self, production: usize, outer: usize) -> impl Iterator<Item = usize> {
        let field = move |slot| if slot % 2 == 1 && outer != 0 { outer } else { slot / 2 };
        self.slots.get(production).map(field)
    }

    /// The form of an entry point's rule.
    pub(crate) fn entry(&self, entry: usize) -> usize {
        self.entries.get(entry)
    }

    #[inline(always)]
    pub(crate) fn has_named_skips(&self) -> bool {
        self.skips.len() > 0
    }

    /// The form of a rule of the lexer, if that is a named `skip`.
    #[inline(always)]
    pub(crate) fn skip(&self, rule: usize) -> Option<usize> {
        (rule < self.skips.len()).then(|| self.skips.get(rule)).filter(|&form| form != UNNAMED)
    }
}
