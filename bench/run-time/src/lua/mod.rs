//! Real Lua, to a syntax tree, by the grammar of `examples/lua`.
//!
//! The three do different work, so their results can only be compared in outline. Rightmost builds
//! a tree that borrows its names, and decodes numerals and strings. full_moon builds a larger one,
//! which keeps every token and comment. luac builds no tree, but resolves names and emits
//! bytecode, and its time includes starting a process. All free what they built on the clock.

mod token;

use std::env;
use std::io::Write;
use std::process::{Command, Stdio};

use full_moon::LuaVersion;
use lr_testkit::lua::corpus;
use lua::tree::Statement;

use crate::race::{RIGHTMOST, Track};
use crate::{Failure, lexers};

pub fn race(track: &mut Track) -> Result<(), Failure> {
    if !track.wants("lua") && !track.wants("lexer/lua") {
        return Ok(());
    }
    if env::var_os("RIGHTMOST_LUA").is_none() {
        println!("lua: left out, since RIGHTMOST_LUA is not set");
        return Ok(());
    }
    let files: Vec<_> =
        corpus::files().into_iter().map(|(_, text)| lua::decode(text.into_bytes())).collect();
    let texts: Vec<_> = files.iter().map(String::as_str).collect();
    lexers::race::<lua::Lua, token::Token>(track, "lua", &texts)?;
    if !track.wants("lua") {
        return Ok(());
    }

    if texts.iter().any(|text| by_rightmost(text) != by_full_moon(text)) {
        return Err("Rightmost and full_moon count different statements in a file".into());
    }
    let all = |parse: fn(&str) -> Option<usize>| texts.iter().try_for_each(|t| parse(t).map(drop));
    // luac 5.4.4 crashes on several files, and a process for each would be all that was measured.
    let chunk: String =
        texts.iter().map(|text| format!("_ = function(...) {text}\nend\n")).collect();
    track.race(
        "lua",
        texts.iter().map(|text| text.len()).sum(),
        &[
            (RIGHTMOST, &|| all(by_rightmost)),
            ("full_moon", &|| all(by_full_moon)),
            ("luac5.4 -p", &|| by_luac(&chunk)),
        ],
    )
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
