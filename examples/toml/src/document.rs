//! The rules that no grammar can state: where a pair or a header puts its value, and that nothing
//! is defined twice.

use std::borrow::Cow;

use indexmap::map::Entry;

use crate::value::{Origin, Table, Value};

/// A key, with those before its dots.
pub(crate) struct Path<'a> {
    /// The innermost comes first.
    parents: Vec<Cow<'a, str>>,
    key: Cow<'a, str>,
}

impl<'a> Path<'a> {
    pub(crate) fn new(key: Cow<'a, str>) -> Self {
        Self { parents: Vec::new(), key }
    }

    /// The path `parent.self`.
    pub(crate) fn within(mut self, parent: Cow<'a, str>) -> Self {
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
    pub(crate) fn insert(&mut self, path: Path<'a>, value: Value<'a>) -> Result<(), String> {
        let section = self.section.iter().fold(&mut self.root, |table, &index| {
            open_to_headers(&mut table.entries[index]).expect("a header has passed through it")
        });
        insert(section, path, value)
    }

    /// `[path]`
    pub(crate) fn open_table(&mut self, path: Path<'a>) -> Result<(), String> {
        match self.open(path, || Value::Table(Table::new(Origin::Implicit)))? {
            (_, Value::Table(table)) if table.origin == Origin::Implicit => {
                table.origin = Origin::Header;
                Ok(())
            }
            (key, value) => Err(already_defined(key, value)),
        }
    }

    /// `[[path]]`
    pub(crate) fn open_element(&mut self, path: Path<'a>) -> Result<(), String> {
        let mut is_new = false;
        let new = || {
            is_new = true;
            Value::Array(Vec::new())
        };
        match self.open(path, new)? {
            (_, Value::Array(elements)) if is_new || is_of_headers(elements) => {
                elements.push(Value::Table(Table::new(Origin::Header)));
                Ok(())
            }
            (key, value) => Err(already_defined(key, value)),
        }
    }

    /// Starts a section, and gives the entry that its header names. If there is none, `new` makes it.
    fn open(
        &mut self,
        path: Path<'a>,
        new: impl FnOnce() -> Value<'a>,
    ) -> Result<(&str, &mut Value<'a>), String> {
        self.section.clear();
        let mut table = &mut self.root;
        for key in path.parents.into_iter().rev() {
            let (index, key, value) = entry(table, key, || Value::Table(Table::default()));
            self.section.push(index);
            let kind = kind(value);
            table = open_to_headers(value)
                .ok_or_else(|| format!("a header cannot add to {key:?}, which is {kind}"))?;
        }
        let (index, key, value) = entry(table, path.key, new);
        self.section.push(index);
        Ok((key, value))
    }
}

/// `{ path = value, .. }`
pub(crate) fn inline_table<'a>(pairs: Vec<(Path<'a>, Value<'a>)>) -> Result<Table<'a>, String> {
    let mut table = Table::new(Origin::Inline);
    table.entries.reserve_exact(pairs.len());
    for (path, value) in pairs {
        insert(&mut table, path, value)?;
    }
    Ok(table)
}

fn insert<'a>(mut table: &mut Table<'a>, path: Path<'a>, value: Value<'a>) -> Result<(), String> {
    for key in path.parents.into_iter().rev() {
        let (_, key, value) = entry(table, key, || Value::Table(Table::default()));
        let kind = kind(value);
        table = match value {
            Value::Table(it) if matches!(it.origin, Origin::Implicit | Origin::DottedKey) => it,
            _ => return Err(format!("a dotted key cannot add to {key:?}, which is {kind}")),
        };
        table.origin = Origin::DottedKey;
    }
    match table.entries.entry(path.key) {
        Entry::Vacant(entry) => entry.insert(value),
        Entry::Occupied(entry) => return Err(already_defined(entry.key(), entry.get())),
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

fn already_defined(key: &str, value: &Value) -> String {
    format!("{key:?} is already defined, as {}", kind(value))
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
