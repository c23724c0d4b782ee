//! JSON to parse: the corpus's files if they are at hand, and a generated document.

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

use crate::Failure;

const KEYS: &[&str] =
    &["id", "name", "created_at", "url", "tags", "description", "x", "y", "retry_count", "owner"];
const WORDS: &[&str] = &[
    "the",
    "of",
    "a",
    "parser",
    "table",
    "reads",
    "every",
    "token",
    "once",
    "and",
    "stack",
    "2026",
    "rightmost",
    "derivation",
    "naïve",
    "構文",
    r"\n",
    r#"\"so\""#,
    r"\u00e9",
];

/// The name and the text of each input.
pub fn all() -> Result<Vec<(&'static str, String)>, Failure> {
    let mut inputs = Vec::new();
    if let Some(corpus) = env::var_os("RIGHTMOST_CORPUS") {
        for name in ["canada", "citm_catalog"] {
            let path = Path::new(&corpus).join(format!("json/large/{name}.json"));
            let text = fs::read_to_string(&path).map_err(|e| format!("{}: {e}", path.display()))?;
            inputs.push((name, text));
        }
    }
    inputs.push(("generated", document(2_000_000)));
    Ok(inputs)
}

/// An array of records, without spare whitespace, of about so many bytes.
pub fn document(bytes: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = format!("[{}", object(&mut rng, 3));
    while text.len() < bytes {
        text += ",";
        text += &object(&mut rng, 3);
    }
    text + "]"
}

fn object(rng: &mut Rng, depth: usize) -> String {
    let keys = &KEYS[rng.usize(3..KEYS.len())..];
    let members =
        keys.iter().chain(&KEYS[..2]).map(|key| format!(r#""{key}":{}"#, value(rng, depth)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

fn value(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 8 } else { 10 }) {
        0 => ["null", "true", "false"][rng.usize(..3)].into(),
        1 | 2 => (rng.u32(..) >> rng.u32(..32)).to_string(),
        3 => format!("{:.3}", rng.f64() * 360.0 - 180.0),
        4..=7 => {
            let words = (0..rng.usize(1..8)).map(|_| WORDS[rng.usize(..WORDS.len())]);
            format!(r#""{}""#, words.collect::<Vec<_>>().join(" "))
        }
        8 => {
            let items = (0..rng.usize(..6)).map(|_| value(rng, depth - 1));
            format!("[{}]", items.collect::<Vec<_>>().join(","))
        }
        _ => object(rng, depth - 1),
    }
}
