//! Views as JSON: one object, with a field for each block that has a key.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::{Block, Matrix, Value, View};

pub(super) fn write(view: &View<'_>, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, view)?;
    writeln!(out)
}

impl Serialize for View<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for block in &self.0 {
            match block {
                Block::Note(_) | Block::Verbatim(_) => {}
                Block::Data(key, data) => map.serialize_entry(key, data)?,
                Block::Facts(facts) => {
                    facts.iter().try_for_each(|fact| map.serialize_entry(fact.key, &fact.value))?;
                    let remarks = facts.iter().filter_map(|it| Some((it.key, it.remark.as_ref()?)));
                    if remarks.clone().next().is_some() {
                        map.serialize_entry("remarks", &Object(remarks))?;
                    }
                }
                Block::Table(table) => {
                    let keys = table.columns.iter().map(|column| column.key);
                    let rows = table.rows.iter().map(|row| Object(keys.clone().zip(row)));
                    map.serialize_entry(table.key, &Array(rows))?;
                }
                Block::Matrix(matrix) => serialize_matrix(matrix, &mut map)?,
                Block::Tree(nodes) => {
                    let nodes = nodes.iter().map(|node| {
                        let text = node.text.as_ref().map(|text| &text.plain);
                        json!({ "symbol": node.symbol, "text": text, "children": node.children })
                    });
                    map.serialize_entry("tree", &Array(nodes))?;
                }
                Block::Sections { key, count, make } => {
                    map.serialize_entry(key, &Array((0..*count).map(|index| make(index).1)))?;
                }
            }
        }
        map.end()
    }
}

/// Each group is an object of rows, and each row an object of the cells that are not blank.
fn serialize_matrix<M: SerializeMap>(matrix: &Matrix<'_>, map: &mut M) -> Result<(), M::Error> {
    let mut first = 0;
    for group in &matrix.groups {
        let rows = matrix.rows.iter().map(|(label, cells)| {
            let cells = cells.iter().filter_map(move |(column, cell)| {
                Some((group.columns.get(column.checked_sub(first)?)?, cell))
            });
            (label.to_string(), Object(cells))
        });
        map.serialize_entry(group.key, &Object(rows))?;
        first += group.columns.len();
    }
    Ok(())
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent => serializer.serialize_none(),
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Prose(text) | Self::Code(text) => text.serialize(serializer),
            Self::Form(symbols) | Self::Set(symbols, _) => symbols.serialize(serializer),
            Self::List(_, values) => values.serialize(serializer),
            Self::Captioned(_, value) | Self::Marked(_, value) => value.serialize(serializer),
        }
    }
}

/// An array that is written as it is made.
struct Array<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// An object that is written as it is made.
struct Object<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}
