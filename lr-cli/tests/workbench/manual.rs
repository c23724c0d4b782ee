//! The examples in the manual are what the command prints.

use crate::{EXPRESSIONS, run};

#[test]
fn the_manual_shows_real_output() {
    let manual = include_str!("../../../docs/command-line.md");
    let mut examples: Vec<_> = manual.split("```console\n$ rightmost ").skip(1).collect();
    // The tests of `fix` pin its example.
    examples.retain(|example| !example.starts_with("fix "));
    assert!(!examples.is_empty());
    for example in examples {
        let (call, rest) = example.split_once('\n').unwrap();
        let words: Vec<_> = call.split(' ').map(|word| word.trim_matches('\'')).collect();
        let [command, "etf.txt", args @ ..] = &words[..] else { panic!("{call}") };
        assert_eq!(run(command, EXPRESSIONS, args).stdout, rest.split("```").next().unwrap());
    }
}
