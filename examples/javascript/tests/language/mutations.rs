//! Real files with one token deleted, replaced or inserted.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use javascript::{Goal, parse};
use lr_testkit::javascript::files;
use rightmost::{NodeKind, Reporter};

use crate::{goal, tree};

/// Every keyword and mark, and a token of each other kind.
const VOCABULARY: &str = "async await break case catch class const continue debugger default \
    delete do else export extends false finally for function if import in instanceof let new null \
    of return static super switch this throw true try typeof var void while with yield { } ( ) [ ] \
    . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~ && || ?? ? ?. : = += \
    -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= => ` x #x 1 'a' /a/";

struct Mutant {
    place: String,
    text: String,
    goal: Goal,
}

/// An unoptimised build takes only one file of so many.
const STEP: usize = if cfg!(debug_assertions) { 5 } else { 1 };

/// A mutant of each file that has from 200 bytes to `longest`. New tokens are set off by spaces.
fn mutants(seed: u64, longest: usize) -> impl Iterator<Item = Mutant> {
    let (mut rng, words) = (Rng::with_seed(seed), Vec::from_iter(VOCABULARY.split(' ')));
    let files = files().into_iter().filter(move |it| (200..longest).contains(&it.text.len()));
    files.step_by(STEP).filter_map(move |file| {
        let goal = goal(file.is_module);
        let tree = parse(&file.text, goal).value?;
        let tokens = tree.root().leaves().filter(|it| it.kind() == NodeKind::Token);
        let spans = tokens.map(|it| it.span()).filter(|it| !it.is_empty());
        let (span, word) = (rng.choice(Vec::from_iter(spans))?, *rng.choice(&words)?);
        let (word, resume) = rng.choice([("", span.end), (word, span.end), (word, span.start)])?;
        let text = format!("{} {word} {}", &file.text[..span.start], &file.text[resume..]);
        let place = format!("{} with {word:?} for {}..{resume}", file.path.display(), span.start);
        Some(Mutant { place, text, goal })
    })
}

/// With `--nocapture`, this shows a sample of the reports, and the figures.
#[test]
#[ignore = "needs RIGHTMOST_NPM"]
fn nearly_all_are_repaired() {
    let (mut broken, mut repaired, mut single) = (0, 0, 0);
    for Mutant { place, text, goal } in mutants(18, 20_000) {
        let parsed = parse(&text, goal);
        let leaves = parsed.value.as_ref().unwrap().root().leaves();
        assert_eq!(leaves.map(|it| it.text(&text)).collect::<String>(), text, "{place}");
        let Some(first) = parsed.errors.first() else { continue };
        let is_repaired = parsed.errors.iter().all(|error| error.repair().is_some());
        if broken % 35 == 0 {
            let report = Reporter::new(&place, &text).render(first);
            println!("{report}\n{} errors, repaired: {is_repaired}\n", parsed.errors.len());
        }
        broken += 1;
        repaired += usize::from(is_repaired);
        single += usize::from(is_repaired && parsed.errors.len() == 1);
    }
    println!("{broken} broken, {repaired} repaired, {single} with one error");
    assert!(broken * STEP > 1500 && repaired * 100 >= broken * 98);
    assert!(single * 100 >= broken * 90, "too many errors only follow from others");
}

/// What V8 says of each script, which is nothing if it is valid.
fn complaints_of_v8(scripts: Vec<&str>) -> Vec<String> {
    let program = "const judge = text => {
            try { new vm.Script(text); return '' } catch (error) { return error.message }
        };
        JSON.stringify(JSON.parse(fs.readFileSync(0)).map(judge))";
    let mut command = Command::new("node");
    command.args(["--print", program]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("node: {error}"));
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(&scripts).unwrap()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

/// What V8 says of the early errors that are left to a compiler.
const LEFT_OUT: [&str; 4] = [
    "already been declared",
    "Duplicate parameter",
    "Private field",
    "Invalid regular expression: /",
];

#[test]
#[ignore = "needs RIGHTMOST_NPM and node"]
fn scripts_are_judged_as_v8_judges_them() {
    let mutants = (1..4).flat_map(|seed| mutants(seed, 4000));
    let mutants: Vec<_> = mutants.filter(|it| it.goal == Goal::Script).collect();
    let complaints = complaints_of_v8(mutants.iter().map(|it| &*it.text).collect());
    let (mut accepted, mut refused) = (0, 0);
    for (Mutant { place, text, goal }, complaint) in mutants.iter().zip(complaints) {
        match tree(text, *goal) {
            Ok(_) if complaint.is_empty() => accepted += 1,
            Ok(_) if LEFT_OUT.iter().any(|it| complaint.contains(it)) => {}
            Ok(_) => panic!("{place}: {complaint}"),
            Err(_) if !complaint.is_empty() => refused += 1,
            // For the sake of old pages, V8 refuses an assignment to a call only when that runs.
            Err(error) if error.starts_with("this cannot be assigned") && error.ends_with(')') => {}
            Err(error) => panic!("{place}: {error}"),
        }
    }
    println!("of {}, both accept {accepted} and refuse {refused}", mutants.len());
    assert!(accepted * STEP > 200 && refused * STEP > 2000);
}
