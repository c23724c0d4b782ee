//! What a document means.

use std::borrow::Cow;

use indexmap::IndexMap;

use crate::datetime::Datetime;

/// The value of a key, or an element of an array.
#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// It borrows from the text, unless it has an escape.
    String(Cow<'a, str>),
    /// One that does not fit is an error.
    Integer(i64),
    /// It may be infinite, or not a number.
    Float(f64),
    /// `true` or `false`.
    Boolean(bool),
    /// A date, a time or both.
    Datetime(Datetime),
    /// Written in brackets, or as an array of tables.
    Array(Vec<Value<'a>>),
    /// Written in braces, under a header or by dotted keys.
    Table(Table<'a>),
}

/// Keys with their values.
#[derive(Clone, Debug, Default)]
pub struct Table<'a> {
    /// In the order of the text.
    pub entries: IndexMap<Cow<'a, str>, Value<'a>, foldhash::fast::RandomState>,
    pub(crate) origin: Origin,
}

/// What defined a table, which decides what may add to it later.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Nothing yet: a header has only passed through it, as `[a.b]` does through `a`.
    #[default]
    Implicit,
    Header,
    DottedKey,
    Inline,
}

impl Table<'_> {
    pub(crate) fn new(origin: Origin) -> Self {
        Self { entries: IndexMap::default(), origin }
    }
}
