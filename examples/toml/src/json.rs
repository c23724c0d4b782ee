//! The JSON of the suite toml-test, in which each scalar is a string that is tagged with its type.

use serde_json::{Value as Json, json};

use crate::datetime::Datetime;
use crate::value::{Table, Value};

/// A table as an object.
pub fn tagged(table: &Table) -> Json {
    table.entries.iter().map(|(key, value)| (&**key, tagged_value(value))).collect()
}

fn tagged_value(value: &Value) -> Json {
    let (tag, text) = match value {
        Value::Table(table) => return tagged(table),
        Value::Array(elements) => return elements.iter().map(tagged_value).collect(),
        Value::String(string) => ("string", string.to_string()),
        Value::Integer(integer) => ("integer", integer.to_string()),
        // Unlike `Display`, `Debug` gives a large or small number an exponent.
        Value::Float(float) => ("float", format!("{float:?}").to_lowercase()),
        Value::Boolean(boolean) => ("bool", boolean.to_string()),
        Value::Datetime(it @ Datetime::Offset(..)) => ("datetime", it.to_string()),
        Value::Datetime(it @ Datetime::Local(..)) => ("datetime-local", it.to_string()),
        Value::Datetime(it @ Datetime::Date(_)) => ("date-local", it.to_string()),
        Value::Datetime(it @ Datetime::Time(_)) => ("time-local", it.to_string()),
    };
    json!({ "type": tag, "value": text })
}
