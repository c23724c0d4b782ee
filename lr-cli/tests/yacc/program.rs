//! Parsers built into programs of their own, by cargo or by Bison and a C compiler.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use lr_core::{Grammar, ProductionId, Terminal};

use crate::bison::{run_in, to_yacc};

/// The productions that were reduced, or the index of the token that was refused.
pub(crate) type Outcome = Result<Vec<ProductionId>, usize>;

/// A program that answers each input with a line: `ok` and the productions that its actions
/// recorded, `error` and a position, or `ambiguous`.
pub(crate) struct Program(PathBuf);

/// Rust programs are built as the tests are, so that `--release` tests what the optimiser makes.
const IS_OPTIMISED: bool = !cfg!(debug_assertions);

const RUST_MAIN: &str = r#"
fn main() {
    let inputs = std::io::read_to_string(std::io::stdin()).unwrap();
    for input in inputs.split_terminator('\0') {
        let (index, text) = input.split_once(':').unwrap();
        let result = PARSERS[index.parse::<usize>().unwrap()](text);
        let reduced = REDUCED.take();
        match result {
            Ok(()) => println!("ok{reduced}"),
            Err(error) => println!("error {}", error.span().start),
        }
    }
}

thread_local!(static REDUCED: std::cell::RefCell<String> = Default::default());

#[allow(dead_code)]
fn record(production: usize) {
    REDUCED.with_borrow_mut(|reduced| *reduced += &format!(" {production}"));
}
"#;

const C_PROLOGUE: &str = r#"%{
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#define R(production) reduced[count++] = production;
static int reduced[1 << 20], count, position, token, is_ambiguous;
static jmp_buf refused;
static int yylex(void) { position++; return token = token && scanf("%d", &token) == 1 ? token : 0; }
static void yyerror(const char *message) {
    is_ambiguous = strstr(message, "ambiguous") != NULL;
    longjmp(refused, 1);
}
%}
%code {
int main(void) {
    while (scanf("%d", &token) == 1) {
        count = position = 0;
        if (setjmp(refused)) {
            if (is_ambiguous) printf("ambiguous\n"); else printf("error %d\n", position - 1);
            while (yylex()) {}
            continue;
        }
        yyparse();
        printf("ok");
        for (int i = 0; i < count; i++) printf(" %d", reduced[i]);
        printf("\n");
    }
}
}"#;

impl Program {
    /// Builds a fresh crate with each `grammar!` as a module, and insists on no warnings.
    pub(crate) fn rust(name: &str, grammars: &[String]) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let directory = scratch(name);
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
             [[bin]]\nname = {name:?}\npath = \"main.rs\"\n\
             [dependencies]\nrightmost.path = {root:?}\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest).unwrap();
        fs::copy(root.join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();

        let (mut main, mut parsers) = (String::from(RUST_MAIN), String::new());
        for (index, grammar) in grammars.iter().enumerate() {
            fs::write(directory.join(format!("g{index}.rs")), grammar).unwrap();
            main += &format!("mod g{index};\n");
            parsers += &format!("|text| g{index}::Grammar.parse(text), ");
        }
        main += "type Parser = fn(&str) -> Result<(), rightmost::Error>;\n";
        main += &format!("const PARSERS: &[Parser] = &[{parsers}];\n");
        fs::write(directory.join("main.rs"), main).unwrap();

        // The crates share what they depend on.
        let target = scratch("target");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline", "--target-dir"]).arg(&target);
        cargo.args(IS_OPTIMISED.then_some("--release"));
        let output = cargo.current_dir(&directory).env("CARGO_INCREMENTAL", "0").output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && messages.is_empty(), "{name}: {messages}");
        Self(target.join(if IS_OPTIMISED { "release" } else { "debug" }).join(name))
    }

    /// Builds Bison's IELR(1) parser, which stops at the first error.
    pub(crate) fn bison(name: &str, grammar: &Grammar) -> Self {
        let directory = scratch(name);
        fs::write(directory.join("parser.y"), to_yacc(grammar, C_PROLOGUE)).unwrap();
        run_in(&directory, "bison", &["-Dlr.type=ielr", "-o", "parser.c", "parser.y"]);
        run_in(&directory, "cc", &["-o", "parser", "parser.c"]);
        Self(directory.join("parser"))
    }

    /// Has the grammar with this index in a Rust program parse each list of words.
    pub(crate) fn parse_words(&self, grammar: usize, inputs: &[Vec<String>]) -> Vec<Outcome> {
        let text: String =
            inputs.iter().map(|words| format!("{grammar}:{}\0", words.join(" "))).collect();
        let word_at = |words: &[String], offset| {
            let starts =
                words.iter().scan(0, |at, word| Some(std::mem::replace(at, *at + word.len() + 1)));
            starts.take_while(|&start| start < offset).count()
        };
        let outcomes = self.run(&text, inputs.len()).into_iter().map(Option::unwrap).zip(inputs);
        outcomes.map(|(outcome, words)| outcome.map_err(|offset| word_at(words, offset))).collect()
    }

    /// Has a C program parse each list of tokens.
    pub(crate) fn parse_tokens(&self, inputs: &[Vec<Terminal>]) -> Vec<Outcome> {
        self.parse_unless_ambiguous(inputs).into_iter().map(Option::unwrap).collect()
    }

    /// The same for a GLR parser. The program reads 1, the numbers of the tokens, and then 0.
    pub(crate) fn parse_unless_ambiguous(&self, inputs: &[Vec<Terminal>]) -> Vec<Option<Outcome>> {
        let numbers = |tokens: &[Terminal]| {
            tokens.iter().map(|it| format!("{} ", 1000 + it.index())).collect::<String>()
        };
        let text: String =
            inputs.iter().map(|tokens| format!("1 {}0\n", numbers(tokens))).collect();
        self.run(&text, inputs.len())
    }

    fn run(&self, input: &str, count: usize) -> Vec<Option<Outcome>> {
        let path = self.0.with_extension("input");
        fs::write(&path, input).unwrap();
        let output = Command::new(&self.0).stdin(File::open(path).unwrap()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let outcome = |line: &str| match line.strip_prefix("error ") {
            Some(position) => Err(position.parse().unwrap()),
            None => Ok(line
                .split(' ')
                .skip(1)
                .map(|it| ProductionId::new(it.parse().unwrap()))
                .collect()),
        };
        let lines = String::from_utf8(output.stdout).unwrap();
        let outcomes: Vec<_> =
            lines.lines().map(|it| (it != "ambiguous").then(|| outcome(it))).collect();
        assert_eq!(outcomes.len(), count);
        outcomes
    }
}

fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs").join(name);
    fs::create_dir_all(&directory).unwrap();
    directory
}
