//! The module of `#![tree(..)]`: its types, and the nodes that each of them takes.
//!
//! A node is known by its form in the grammar's [`Outline`](lr_core::pack::Outline).

use proc_macro2::{Ident, TokenStream};

/// The contents of the module.
#[derive(Default)]
pub struct Views {
    /// The variants of `Kind`, in the order by which forms number them.
    pub kinds: Vec<Item>,
    /// The other types.
    pub views: Vec<View>,
}

/// An index into [`Views::views`].
pub type ViewId = usize;

/// The name and the documentation of a type, a variant or a method.
pub struct Item {
    /// Its name, placed where the grammar declares it.
    pub name: Ident,
    /// Its `#[doc]` attributes.
    pub docs: TokenStream,
}

/// A type that holds a node.
pub struct View {
    /// What it is called.
    pub item: Item,
    /// What it offers.
    pub body: Body,
}

/// The two shapes of a view.
pub enum Body {
    /// A struct.
    Struct {
        /// The forms that it takes.
        forms: Vec<usize>,
        /// A method for each binding.
        methods: Vec<Method>,
    },
    /// An enum.
    Enum(Vec<Variant>),
}

/// The method for a binding.
pub struct Method {
    /// What it is called.
    pub item: Item,
    /// The field of the children that it gives.
    pub field: usize,
    /// Their view, if they all have the same. Otherwise they are plain nodes.
    pub view: Option<ViewId>,
    /// Whether there can be more than one.
    pub is_repeated: bool,
}

/// A variant of a view.
pub struct Variant {
    /// What it is called.
    pub item: Item,
    /// The forms that it takes.
    pub forms: Vec<usize>,
    /// Whether it holds the node's only symbol, and not the node itself.
    pub holds_symbol: bool,
    /// The view of what it holds, unless that is a plain node.
    pub view: Option<ViewId>,
}
