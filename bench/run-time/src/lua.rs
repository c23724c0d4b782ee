//! Real Lua, to a syntax tree, by the grammar of `examples/lua`.
//!
//! The three do different work, so their results can only be compared in outline. Rightmost builds
//! a tree that borrows its names, and decodes numerals and strings. full_moon builds a larger one,
//! which keeps every token and comment. luac builds no tree, but resolves names and emits
//! bytecode, and its time includes starting a process. All free what they built on the clock.

use std::io::Write;
use std::process::{Command, Stdio};

use full_moon::LuaVersion;
use lua::tree::Statement;
use suite::Failure;
use suite::names::RIGHTMOST;
use suite::race::{Entrant, Track};

use crate::{concrete, lexers};

const WORKLOAD: &str = "parse/lua/tree";

pub fn race(track: &mut Track) -> Result<(), Failure> {
    let Some(input) = suite::lua::input() else { return Ok(()) };
    if track.wants(WORKLOAD) {
        race_to_trees(track, input.texts()?)?;
    }
    concrete::race(track, &input)?;
    suite::lua::race(track, &input)?;
    lexers::race::<lua::Lua, suite::lua::Token>(track, &input)
}

fn race_to_trees(track: &mut Track, texts: &[String]) -> Result<(), Failure> {
    if track.compares_results() && texts.iter().any(|text| by_rightmost(text) != by_full_moon(text))
    {
        return Err("Rightmost and full_moon count different statements in a file".into());
    }
    let all = |parse: fn(&str) -> Option<usize>| texts.iter().try_for_each(|t| parse(t).map(drop));
    // luac 5.4.4 crashes on several files, and a process for each would be all that was measured.
    let chunk: String =
        texts.iter().map(|text| format!("_ = function(...) {text}\nend\n")).collect();
    let in_process: &[Entrant<_>] =
        &[(RIGHTMOST, &|| all(by_rightmost)), ("full_moon", &|| all(by_full_moon))];
    let luac: Entrant<_> = ("luac5.4 -p", &|| by_luac(&chunk));
    let entrants = [in_process, track.measures_children().then_some(luac).as_slice()].concat();
    track.race(WORKLOAD, texts.iter().map(String::len).sum(), &entrants)
}

/// The number of statements at the top level, apart from `;` and `return`.
fn by_rightmost(text: &str) -> Option<usize> {
    let block = lua::parser().parse(text).ok()?;
    Some(block.statements.iter().filter(|statement| !matches!(statement, Statement::Empty)).count())
}

fn by_full_moon(text: &str) -> Option<usize> {
    let tree = full_moon::parse_fallible(text, LuaVersion::lua54()).into_result().ok()?;
    Some(tree.nodes().stmts().count())
}

fn by_luac(chunk: &str) -> Option<()> {
    let mut luac = Command::new("luac5.4").args(["-p", "-"]).stdin(Stdio::piped()).spawn().ok()?;
    let sent = luac.stdin.take().and_then(|mut input| input.write_all(chunk.as_bytes()).ok());
    luac.wait().ok()?.success().then_some(sent?)
}
