//! A node as it is stored, in 16 bytes.

use crate::tables::FORM_BITS;

/// A node in the array of a tree, which is in preorder.
///
/// The leaves cover the input without a gap, so a node ends where the one after its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) tag: Tag,
    pub(super) start: u32,
    /// The index of its parent. The root is its own.
    pub(super) parent: u32,
    /// The index after its last descendant.
    pub(super) after: u32,
}

/// What a node is: its role, its form in the grammar's outline, and the field that it has in its parent.
#[derive(Clone, Copy)]
pub(super) struct Tag(u32);

/// A node's kind, which also tells whether a repair has made up all of a phrase.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Rule,
    Token,
    Trivia,
    InsertedRule,
    InsertedToken,
    Deleted,
    Abandoned,
}

const ROLE_BITS: u32 = 3;

impl Tag {
    #[inline(always)]
    pub(super) fn new(role: Role, form: usize, field: usize) -> Self {
        Self(((field as u32) << FORM_BITS | form as u32) << ROLE_BITS | role as u32)
    }

    #[inline(always)]
    pub(super) fn with_role(self, role: Role) -> Self {
        Self(self.0 >> ROLE_BITS << ROLE_BITS | role as u32)
    }

    #[inline(always)]
    pub(super) fn role(self) -> Role {
        match self.0 % (1 << ROLE_BITS) {
            0 => Role::Rule,
            1 => Role::Token,
            2 => Role::Trivia,
            3 => Role::InsertedRule,
            4 => Role::InsertedToken,
            5 => Role::Deleted,
            _ => Role::Abandoned,
        }
    }

    #[inline(always)]
    pub(super) fn form(self) -> usize {
        (self.0 >> ROLE_BITS) as usize % (1 << FORM_BITS)
    }

    #[inline(always)]
    pub(super) fn field(self) -> usize {
        (self.0 >> (ROLE_BITS + FORM_BITS)) as usize
    }
}
