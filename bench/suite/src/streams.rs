//! A gigabyte of JSON lines, from a reader and from memory.

use rightmost::grammar;

use crate::race::Track;
use crate::{Failure, json};

pub const FROM_MEMORY: &str = "parse";
pub const FROM_READER: &str = "parse_reader";

const WORKLOAD: &str = "streams/json-lines";

grammar! {
    /// Adds up the numbers and the lengths of the strings. Its actions cost next to nothing, so
    /// they hide none of what the stream costs.
    pub struct Lines;
    type Value = f64;

    skip r"[ \t\r]+";
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;
    token Text: f64 = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
        => $text.len() as f64;

    All -> () => 0.0 | All Element "\n" => $1 + $2;
    Element -> ("null" | "true" | "false" | "[" "]" | "{" "}") => 1.0
             | Number | Text | "[" Elements "]" | "{" Members "}";
    Elements -> Element | Elements "," Element => $1 + $3;
    Members -> Text ":" Element => $1 + $3 | Members "," Text ":" Element => $1 + $3 + $5;
}

/// Ten megabytes of lines, a hundred times over.
pub fn gigabyte() -> String {
    json::lines(10_000_000).repeat(100)
}

pub fn race(track: &mut Track) -> Result<(), Failure> {
    if !track.wants(WORKLOAD) {
        return Ok(());
    }
    let text = gigabyte();
    let from_memory = || Lines.parse(&text).ok();
    let from_reader = || Lines.parser().parse_reader(text.as_bytes()).ok();
    if track.compares_results() && from_memory() != from_reader() {
        return Err(format!("{FROM_MEMORY} and {FROM_READER} disagree on {WORKLOAD}").into());
    }
    track.race(WORKLOAD, text.len(), &[(FROM_MEMORY, &from_memory), (FROM_READER, &from_reader)])
}
