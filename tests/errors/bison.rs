//! `recover` against a parser that Bison made from the same rules.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use rightmost::grammar;

grammar! {
    struct Blocks;
    type Value = u32;

    Statements -> () => 0 | Statements Statement => $1 + $2;
    Statement -> Sum ";" | "{" Statements "}" | "i" Sum Statement => $2 + $3 | error ";" => 100;
    Sum -> Sum "+" Term => $1 + $3 | Term;
    Term -> "x" => 1 | "(" Sum ")" | "(" error ")" => 10000;
}

/// Prints, for each line of its input, the offsets of the errors and then the value.
const BISON: &str = r#"
%{
#include <stdio.h>
static char line[256];
static int next;
static int yylex(void) { return line[next++] == '\n' ? 0 : line[next - 1]; }
static void yyerror(const char *message) { (void)message; printf("%d ", next - 1); }
%}
%%
top: statements YYEOF { printf("= %d", $1); YYACCEPT; };
statements: %empty { $$ = 0; } | statements statement { $$ = $1 + $2; };
statement: sum ';' | '{' statements '}' { $$ = $2; } | 'i' sum statement { $$ = $2 + $3; }
         | error ';' { $$ = 100; };
sum: sum '+' term { $$ = $1 + $3; } | term;
term: 'x' { $$ = 1; } | '(' sum ')' { $$ = $2; } | '(' error ')' { $$ = 10000; };
%%
int main(void) {
    while (fgets(line, sizeof line, stdin)) { next = 0; yyparse(); puts(""); }
    return 0;
}
"#;

fn run(folder: &Path, command: &mut Command) -> String {
    let output = command.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs bison and cc"]
fn the_same_errors_and_the_same_value() {
    let mut rng = Rng::with_seed(5);
    let pieces =
        ["x;", "x+x;", "(x);", "{x;}", "ixx;", "x", "+", "(", ")", "{", "}", ";", "i", "?"];
    let inputs: Vec<String> = (0..20_000)
        .map(|_| (0..rng.usize(..12)).map(|_| rng.choice(pieces).unwrap()).collect())
        .collect();

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison-recovery");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("blocks.y"), BISON).unwrap();
    fs::write(folder.join("inputs"), inputs.join("\n") + "\n").unwrap();
    run(&folder, Command::new("bison").args(["-o", "blocks.c", "blocks.y"]));
    run(&folder, Command::new("cc").args(["-o", "blocks", "blocks.c"]));
    let lines = File::open(folder.join("inputs")).unwrap();
    let outcomes = run(&folder, Command::new(folder.join("blocks")).stdin(lines));

    assert_eq!(outcomes.lines().count(), inputs.len());
    for (input, expected) in inputs.iter().zip(outcomes.lines()) {
        let recovered = Blocks.parser().recover(input);
        let errors = recovered.errors.iter().map(|error| format!("{} ", error.span().start));
        let outcome: String = errors.chain(recovered.value.map(|it| format!("= {it}"))).collect();
        assert_eq!(outcome, expected, "{input}");
    }
}
