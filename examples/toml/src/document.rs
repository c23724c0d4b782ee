//! The rules that no grammar can state: where a pair or a header puts its value, and that nothing
//! is defined twice.

use std::borrow::Cow;

use indexmap::map::Entry;
use rightmost::{ErrorAt, Span};

use crate::value::{Origin, Table, Value};

pub(crate) struct Key<'a> {
    pub name: Cow<'a, str>,
    pub span: Span,
}

/// A key, with those before its dots.
pub(crate) struct Path<'a> {
    /// The innermost comes first.
    parents: Vec<Key<'a>>,
    key: Key<'a>,
}

impl<'a> Path<'a> {
    pub(crate) fn new(key: Key<'a>) -> Self {
        Self { parents: Vec::new(), key }
    }

    /// The path `parent.self`.
    pub(crate) fn within(mut self, parent: Key<'a>) -> Self {
        self.parents.push(parent);
        self
    }
}

/// The lines that have been read so far.
#[derive(Default)]
pub(crate) struct Document<'a> {
    root: Table<'a>,
    /// The way to the table of the last header: the index of an entry in each table above it.
    section: Vec<usize>,
}

impl<'a> Document<'a> {
    pub(crate) fn finish(self) -> Table<'a> {
        self.root
    }

    /// `path = value`
    pub(crate) fn insert(&mut self, path: Path<'a>, value: Value<'a>) -> Result<(), ErrorAt> {
        let section = self.section.iter().fold(&mut self.root, |table, &index| {
            open_to_headers(&mut table.entries[index]).expect("a header has passed through it")
        });
        insert(section, path, value)
    }

    /// `[path]`
    pub(crate) fn open_table(&mut self, path: Path<'a>) -> Result<(), ErrorAt> {
        let span = path.key.span;
        match self.open(path, || Value::Table(Table::new(Origin::Implicit)))? {
            (_, Value::Table(table)) if table.origin == Origin::Implicit => {
                table.origin = Origin::Header;
                Ok(())
            }
            (key, value) => Err(already_defined(span, key, value)),
        }
    }

    /// `[[path]]`
    pub(crate) fn open_element(&mut self, path: Path<'a>) -> Result<(), ErrorAt> {
        let (span, mut is_new) = (path.key.span, false);
        let new = || {
            is_new = true;
            Value::Array(Vec::new())
        };
        match self.open(path, new)? {
            (_, Value::Array(elements)) if is_new || is_of_headers(elements) => {
                elements.push(Value::Table(Table::new(Origin::Header)));
                Ok(())
            }
            (key, value) => Err(already_defined(span, key, value)),
        }
    }

    /// Starts a section, and gives the entry that its header names. If there is none, `new` makes it.
    fn open(
        &mut self,
        path: Path<'a>,
        new: impl FnOnce() -> Value<'a>,
    ) -> Result<(&str, &mut Value<'a>), ErrorAt> {
        self.section.clear();
        let mut table = &mut self.root;
        for Key { name, span } in path.parents.into_iter().rev() {
            let (index, key, value) = entry(table, name, || Value::Table(Table::default()));
            self.section.push(index);
            let kind = kind(value);
            table =
                open_to_headers(value).ok_or_else(|| cannot_add(span, "a header", key, kind))?;
        }
        let (index, key, value) = entry(table, path.key.name, new);
        self.section.push(index);
        Ok((key, value))
    }
}

/// `{ path = value, .. }`
pub(crate) fn inline_table<'a>(pairs: Vec<(Path<'a>, Value<'a>)>) -> Result<Table<'a>, ErrorAt> {
    let mut table = Table::new(Origin::Inline);
    table.entries.reserve_exact(pairs.len());
    for (path, value) in pairs {
        insert(&mut table, path, value)?;
    }
    Ok(table)
}

fn insert<'a>(mut table: &mut Table<'a>, path: Path<'a>, value: Value<'a>) -> Result<(), ErrorAt> {
    for Key { name, span } in path.parents.into_iter().rev() {
        let (_, key, value) = entry(table, name, || Value::Table(Table::default()));
        let kind = kind(value);
        table = match value {
            Value::Table(it) if matches!(it.origin, Origin::Implicit | Origin::DottedKey) => it,
            _ => return Err(cannot_add(span, "a dotted key", key, kind)),
        };
        table.origin = Origin::DottedKey;
    }
    match table.entries.entry(path.key.name) {
        Entry::Vacant(entry) => entry.insert(value),
        Entry::Occupied(entry) => {
            return Err(already_defined(path.key.span, entry.key(), entry.get()));
        }
    };
    Ok(())
}

/// The index, key and value of an entry. If there is none, `new` makes it.
fn entry<'t, 'a>(
    table: &'t mut Table<'a>,
    key: Cow<'a, str>,
    new: impl FnOnce() -> Value<'a>,
) -> (usize, &'t str, &'t mut Value<'a>) {
    let entry = table.entries.entry(key);
    let index = entry.index();
    entry.or_insert_with(new);
    let (key, value) = table.entries.get_index_mut(index).expect("it is there by now");
    (index, key, value)
}

/// The table that a header reaches through this value. In an array of tables, that is the last.
fn open_to_headers<'v, 'a>(value: &'v mut Value<'a>) -> Option<&'v mut Table<'a>> {
    let value = match value {
        Value::Array(elements) => elements.last_mut()?,
        other => other,
    };
    match value {
        Value::Table(table) if table.origin != Origin::Inline => Some(table),
        _ => None,
    }
}

/// Whether `[[headers]]` made an array.
fn is_of_headers(elements: &[Value]) -> bool {
    matches!(elements, [Value::Table(first), ..] if first.origin == Origin::Header)
}

fn already_defined(span: Span, key: &str, value: &Value) -> ErrorAt {
    ErrorAt::new(span, format!("{key:?} is already defined, as {}", kind(value)))
}

fn cannot_add(span: Span, subject: &str, key: &str, kind: &str) -> ErrorAt {
    ErrorAt::new(span, format!("{subject} cannot add to {key:?}, which is {kind}"))
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::String(_) => "a string",
        Value::Integer(_) => "an integer",
        Value::Float(_) => "a float",
        Value::Boolean(_) => "a boolean",
        Value::Datetime(_) => "a date or time",
        Value::Array(elements) if is_of_headers(elements) => "an array of tables",
        Value::Array(_) => "an array in brackets",
        Value::Table(table) => match table.origin {
            Origin::Implicit => "a table",
            Origin::Header => "a table with a header",
            Origin::DottedKey => "a table of dotted keys",
            Origin::Inline => "an inline table",
        },
    }
}
