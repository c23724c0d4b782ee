//! The examples in the manual are what the command prints.

use crate::run;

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
        let [command, file, args @ ..] = &words[..] else { panic!("{call}") };
        let given = manual.split_once(&format!("`{file}`:\n\n```text\n")).expect(file).1;
        assert_eq!(
            run(command, given.split("```").next().unwrap(), args).stdout,
            rest.split("```").next().unwrap()
        );
    }
}
