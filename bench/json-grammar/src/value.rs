//! The tree that every JSON parser builds.

/// A string keeps its quotes and escapes, which have been checked.
#[derive(PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}
