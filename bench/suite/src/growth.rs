//! Ten times the input, ordinary or hostile, should take ten times as long.

use rightmost::grammar;

use crate::race::Track;
use crate::{Failure, expression, forks, json};

/// The small input is parsed ten times, since the best of short runs would be luckier than the best
/// of long ones.
pub const TEN_SMALL: &str = "ten small inputs";
pub const ONE_LARGE: &str = "one ten times as large";

grammar! {
    /// Tokens that send a longest-match lexer to the end of the text, over and over.
    struct Overruns;

    skip " ", r"/\*([^*]|\*+[^*/])*\*+/";
    token Word = r"[a-z]+";
    soft Word;

    Text -> ("/" | "*" | "a" | ":" Word)*;
}

grammar! {
    /// Sums that recover at each `;`.
    struct Sums;

    Text -> (Sum ";" | error ";")*;
    Sum -> Sum "+" Atom | Atom;
    Atom -> "n" | "(" Sum ")";
}

/// Makes an input of about so many bytes.
type Generator = fn(usize) -> String;

pub fn race(track: &mut Track) -> Result<(), Failure> {
    let mut grow = |name: &str, generate: Generator, works: fn(&str) -> bool| {
        let workload = format!("growth/{name}");
        if !track.wants(&workload) {
            return Ok(());
        }
        let (small, large) = (generate(100_000), generate(1_000_000));
        let run = |text| works(text).then_some(());
        let ten_small = || (0..10).try_for_each(|_| run(&small));
        track.race(&workload, large.len(), &[(TEN_SMALL, &ten_small), (ONE_LARGE, &|| run(&large))])
    };
    let evaluates = |text: &str| expression::OnText.parse(text).is_ok();
    let overruns = |text: &str| Overruns.parse(text).is_ok();

    grow("json", json::document, |text| json::OnText.parse(text).is_ok())?;
    grow("expression", expression::program, evaluates)?;
    grow("deep nesting", |bytes| expression::nested(bytes / 2), evaluates)?;
    grow("open fork", forks::long_fork, |text| forks::Forking.parse(text).is_ok())?;
    grow("unclosed comments", |bytes| "/* ".repeat(bytes / 3), overruns)?;
    grow("refused soft tokens", |bytes| "a".repeat(bytes), overruns)?;

    let recovers = |text: &str| words_many(&Sums.parser().recover(text).errors);
    let repairs = |text: &str| words_many(&Sums.parser().check(text));
    grow("errors, recovered", |bytes| "n + n + + n;\n".repeat(bytes / 13), recovers)?;
    grow("errors, repaired", |bytes| "n + n + + n;\n".repeat(bytes / 13), repairs)?;
    grow("errors on one line", |bytes| "n + n + + n; ".repeat(bytes / 13), repairs)?;
    grow("errors nested deep", |bytes| "(n + n + + n + ".repeat(bytes / 15), repairs)?;
    grow("unreadable text", |bytes| "n + n + § n;\n".repeat(bytes / 14), repairs)
}

/// Words every error, with its line and column, and tells whether there were many.
fn words_many(errors: &[rightmost::Error]) -> bool {
    errors.iter().filter(|error| error.to_string().contains(" at line ")).count() > 1000
}
