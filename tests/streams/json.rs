//! JSON and mutations of it, cut at random.

use std::path::Path;
use std::{env, fs};

use rightmost::{ErrorKind, Parser, Span, grammar};

use crate::{chunks, gist, streamed};

grammar! {
    /// Its value spells out each token with its span.
    struct Json;
    type Value = String;

    skip r"[ \t\r\n]+";
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => finite($text)?;
    token Quoted: String = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
        => format!("{}@{:?}", $text, $span);

    #[label = "a value"]
    Value -> ("null" | "true" | "false") => format!("{:?}", $span)
           | Number => $1.to_string()
           | Quoted
           | "[" Value ** "," "]" => format!("{:?}@{:?}", $2.concat(), $span)
           | "{" Member ** "," "}" => format!("{{{}}}", $2.concat());
    Member -> Quoted ":" Value => $1 + &$3;
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|it: &f64| it.is_finite()).ok_or("the number is too large")
}

fn parser() -> Parser<Json> {
    // Quoting the members of arrays doubles their backslashes at each level.
    Json.parser().max_depth(24)
}

/// Holds a stream against `parse` on a text and on mutations of it. Returns how many were valid.
fn compare(original: &[u8], mutations: usize, random: &mut fastrand::Rng) -> usize {
    let mut valid = 0;
    for round in 0..=mutations {
        let text = if round == 0 { original.to_vec() } else { mutated(original, random) };
        let longest = [1, 2, 7, 100][round % 4];
        let streamed = streamed!(parser(), chunks(&text, longest, random)).map_err(gist);
        let shown = text.escape_ascii();
        valid += usize::from(streamed.is_ok());
        match str::from_utf8(&text) {
            Ok(text) => assert_eq!(streamed, parser().parse(text).map_err(gist), "{shown}"),
            Err(invalid) => {
                // Either the valid part has an error of its own, or the stream gets to its end.
                let (at, error) = (invalid.valid_up_to(), streamed.unwrap_err());
                let before = parser().parse(str::from_utf8(&text[..at]).unwrap()).map_err(gist);
                let end = invalid.error_len().map_or(text.len(), |length| at + length);
                let is_invalid = (error.1, error.2) == (ErrorKind::InvalidUtf8, Span::new(at, end));
                assert!(is_invalid || before == Err(error), "{shown}");
            }
        }
    }
    valid
}

fn mutated(text: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let pieces =
        ["\"", "\\", ",", "[", "}", "\r\n", "é", "😀", "\u{feff}", "1e999", "-", "tru", " "];
    let mut text = text.to_vec();
    let at = random.usize(..=text.len());
    match random.u8(..4) {
        0 => text.truncate(at),
        1 => drop(text.drain(at..text.len().min(at + random.usize(1..4)))),
        2 => text.insert(at, random.u8(..)),
        _ => drop(text.splice(at..at, random.choice(pieces).unwrap().bytes())),
    }
    text
}

#[test]
fn a_document_and_its_mutations() {
    let member = "\"é😀\\u00e9\": [-1.5e3, null,\r\n true, {\"a\\n\": \"中\"}, 10]";
    let text = format!("\u{feff}{{{}}}\r\n", [member; 8].join(",\r\n"));
    let valid = compare(text.as_bytes(), 2000, &mut fastrand::Rng::with_seed(1));
    assert!((100..1000).contains(&valid), "{valid}");
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn the_conformance_files_and_their_mutations() {
    let corpus = env::var("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS is set");
    let folder = fs::read_dir(Path::new(&corpus).join("json/conformance")).unwrap();
    let mut paths = Vec::from_iter(folder.map(|file| file.unwrap().path()));
    paths.sort();
    let random = &mut fastrand::Rng::with_seed(2);
    let valid: usize = paths.iter().map(|path| compare(&fs::read(path).unwrap(), 60, random)).sum();
    assert!(paths.len() > 300 && valid > 500, "{} files, {valid} valid texts", paths.len());
}
