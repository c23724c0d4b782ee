//! JSON to parse: the corpus's files if they are at hand, and generated documents.

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

use crate::input::Input;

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

/// Words in scripts whose characters take one, two, three and four bytes.
const SCRIPTS: &[&str] = &[
    "a table says when to shift and when to reduce, and the stack keeps what was read so far",
    "la grammaire décrit où chaque règle débute et à quel moment l'analyse s'arrête",
    "таблица решает когда сдвигать а когда сворачивать и стек хранит прочитанное",
    "構文解析器は 入力を 左から右へ 読み、 規則に 従って 木を 作ります。",
    "it parses 🎉 and the tests pass ✅ so ship it 🚀",
];

/// Every form of JSON, with strings and indentation that are longer than a machine word.
const SAMPLE: &str = r#"{"a key of some length": [-0.5e+10, 0, 12E3, true, false, null, {}, []],
                   "": "naïve 構文 🎉 \"\\\/\b\f\n\r\t and \u00e9 at last"}"#;

pub struct Inputs {
    /// What the parsers race on.
    pub valid: Vec<Input>,
    /// Small texts, valid or not, on which they must agree.
    pub(super) edited: Input,
}

impl Inputs {
    /// The generated inputs, and the corpus's if it is at hand.
    pub fn at_hand() -> Self {
        let mut valid = Vec::new();
        match env::var_os("RIGHTMOST_CORPUS") {
            Some(corpus) => {
                valid.extend(["canada", "citm_catalog"].map(|name| file(corpus.as_ref(), name)));
            }
            None => println!("Real JSON is left out, since RIGHTMOST_CORPUS is not set"),
        }
        valid.extend([
            Input::new("json/generated", || Ok(vec![document(2_000_000)])),
            Input::new("json/strings", || Ok(vec![messages(4_000_000)])),
            Input::new("short/json", || Ok(short_objects(50_000))),
        ]);
        Self { valid, edited: Input::new("edited JSON", || Ok(edits(SAMPLE))) }
    }
}

fn file(corpus: &Path, name: &str) -> Input {
    let path = corpus.join(format!("json/large/{name}.json"));
    Input::new(format!("json/{name}"), move || {
        Ok(vec![fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?])
    })
}

/// The text cut off at each character, and with each dropped or replaced by each one of ASCII.
fn edits(text: &str) -> Vec<String> {
    let mut edits = vec![text.to_owned()];
    for (at, character) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        edits.extend([before.to_owned(), format!("{before}{after}")]);
        edits.extend(('\0'..='\x7f').map(|other| format!("{before}{other}{after}")));
    }
    edits
}

/// An indented array of about so many bytes, most of them in strings of 20 to 100 words.
fn messages(bytes: usize) -> String {
    let scripts = Vec::from_iter(SCRIPTS.iter().map(|words| Vec::from_iter(words.split(' '))));
    let (mut rng, mut text) = (Rng::with_seed(2), String::from("["));
    while text.len() < bytes {
        let script = &scripts[rng.usize(..scripts.len())];
        let words = (0..rng.usize(20..=100)).map(|_| match rng.u8(..50) {
            0 => r"\n",
            _ => script[rng.usize(..script.len())],
        });
        let message = Vec::from_iter(words).join(" ");
        let id = rng.u32(..);
        text +=
            &format!("\n    {{\n        \"id\": {id},\n        \"text\": \"{message}\"\n    }},");
    }
    text.pop();
    text + "\n]"
}

/// Objects of two members and about 40 bytes.
fn short_objects(count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    let object = |_| {
        let key = KEYS[rng.usize(1..KEYS.len())];
        format!(r#"{{"id":{},"{key}":{}}}"#, rng.u16(..), value(&mut rng, 0))
    };
    (0..count).map(object).collect()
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

/// The same records, one on each line.
pub fn lines(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < bytes {
        text += &object(&mut rng, 3);
        text += "\n";
    }
    text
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
