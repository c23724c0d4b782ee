//! Verdicts and names, against the cases of the corpus and against `cc`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use c::C;
use c::scopes::Kind;
use fastrand::Rng;
use rightmost::Tokenize;

/// The name, text and validity of each case.
fn cases() -> Vec<(String, String, bool)> {
    let corpus = env::var_os("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS names the corpus");
    let lines = fs::read_to_string(Path::new(&corpus).join("c/cases.jsonl")).unwrap();
    let case = |line| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let string = |field| case[field].as_str().unwrap().to_owned();
        (string("name"), string("text"), case["valid"] == true)
    };
    lines.lines().map(case).collect()
}

/// What `cc` writes for a text, or its messages if it fails.
fn cc(flags: &[&str], text: &str) -> Result<String, String> {
    let file = tempfile::NamedTempFile::with_suffix(".c").unwrap();
    fs::write(&file, text).unwrap();
    let mut cc = Command::new("cc");
    let ended =
        cc.env("LC_ALL", "C").arg("-std=c11").args(flags).arg(file.path()).output().unwrap();
    let string = |bytes| String::from_utf8(bytes).unwrap();
    if ended.status.success() { Ok(string(ended.stdout)) } else { Err(string(ended.stderr)) }
}

const STRICT: &[&str] = &["-fsyntax-only", "-pedantic-errors"];

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn the_command_passes_the_corpus() {
    let cases = cases();
    assert_eq!(cases.len(), 40);
    for (name, text, is_valid) in cases {
        let run = crate::command::run(text);
        assert_eq!(run.status, i32::from(!is_valid), "{name}: {}", run.errors);
    }
}

const HEADERS: &str = "assert complex ctype errno fenv float inttypes limits locale math setjmp \
    signal stdarg stdatomic stddef stdint stdio stdlib string threads time uchar wchar wctype \
    arpa/inet dirent dlfcn elf fcntl glob netdb netinet/tcp poll pthread pwd regex sched search \
    sys/mman sys/resource sys/socket sys/stat sys/time sys/wait termios unistd";

/// These turn the extensions that glibc's headers use into C11.
const PREPROCESS: &[&str] = &[
    "-E",
    "-D_XOPEN_SOURCE=700",
    "-D__attribute__(x)=",
    "-D__asm__(x)=",
    "-D__extension__=",
    "-D__inline=inline",
    "-D__restrict=restrict",
    "-D__signed__=signed",
    "-D__builtin_va_list=void*",
    "-D_Float128=long double",
];

/// Each word of the headers gets a declaration that compiles only if its kind is the one found.
#[test]
#[ignore = "needs cc"]
fn cc_agrees_on_every_name_in_the_system_headers() {
    let includes = HEADERS.split(' ').map(|header| format!("#include <{header}.h>\n"));
    let text = cc(PREPROCESS, &String::from_iter(includes)).unwrap();
    let names = C::default().parse(&text).unwrap();
    let in_file = names.iter().filter(|it| it.depth == 0);
    let kinds = BTreeMap::from_iter(in_file.map(|it| (it.name, it.kind)));
    assert!(kinds.len() > 2000, "only {} names", kinds.len());

    let words = C::default().tokens(&text).filter(|token| token.name() == "a name");
    let words = BTreeSet::from_iter(words.map(|token| &text[token.span().range()]));
    assert!(words.len() > kinds.len());
    let probes = words.iter().map(|word| match kinds.get(word) {
        Some(Kind::Typedef) => format!("typedef {word} *probe_{word};\n"),
        Some(Kind::Enumerator) => format!("enum {{ probe_{word} = {word} }};\n"),
        Some(_) => format!("int probe_{word} = sizeof &{word};\n"),
        None => format!("typedef struct probe {word};\n"),
    });
    let probed = format!("{text}{}", String::from_iter(probes));
    assert_eq!(cc(&["-fsyntax-only", "-fpreprocessed", "-w"], &probed), Ok(String::new()));
}

/// Expands `S` to a statement, `E` to an expression and `D` to a declaration. All of them use or hide
/// the typedef name `T`, and can be wrong only about what it means, or by declaring it twice.
fn expand(rng: &mut Rng, template: &str, depth: usize) -> String {
    const STATEMENTS: &[&str] = &[
        "E;",
        "{ D S }",
        "{ S S }",
        "if (E) S",
        "if (E) S else S",
        "while (E) S",
        "do S while (E);",
        "switch (E) S",
        "for (int T = E; E;) S",
        "for (E;; E) S",
    ];
    const EXPRESSIONS: &[&str] = &["1", "1", "1", "(T) 1", "T / 1", "sizeof(enum { T })"];
    const DECLARATIONS: &[&str] = &[
        "typedef int T;",
        "int typedef T;",
        "unsigned T = E;",
        "T T;",
        "const T x = E;",
        "int (T), y = E;",
        "int g(int T, int a[E]);",
        "int h(int (T), int a[E]);",
        "struct { int T; enum { e = sizeof(E) } m; } s;",
    ];
    let mut expand_one = |character| {
        let choices = match character {
            'S' if depth == 0 => &STATEMENTS[..1],
            'S' => STATEMENTS,
            'E' => EXPRESSIONS,
            'D' => DECLARATIONS,
            _ => return String::from(character),
        };
        let choice = choices[rng.usize(..choices.len())];
        expand(rng, choice, depth.saturating_sub(1))
    };
    template.chars().map(&mut expand_one).collect()
}

#[test]
#[ignore = "needs cc"]
fn cc_agrees_on_random_scopes() {
    let heads = ["void f(void)", "void f(int T)", "void (*f(int a))(int T)", "void f(a) T a;"];
    let (mut rng, mut verdicts) = (Rng::with_seed(1), [0, 0]);
    for head in heads.iter().cycle().take(600) {
        let text = expand(&mut rng, &format!("typedef int T; {head} {{ S }} T last;"), 2);
        let expected = cc(STRICT, &text);
        let is_about_constraints = |errors: &String| {
            ["redecl", "redefin", "conflicting", "initial declaration"]
                .iter()
                .any(|it| errors.contains(it))
        };
        if !expected.as_ref().is_err_and(is_about_constraints) {
            let found = C::default().parse(&text);
            assert_eq!(found.is_ok(), expected.is_ok(), "{text}\n{found:?}\n{expected:?}");
            verdicts[usize::from(found.is_ok())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}

/// `cc` refuses more than bad syntax, so a text that parses may fail there, but not for its syntax.
#[test]
#[ignore = "needs RIGHTMOST_CORPUS and cc"]
fn cc_agrees_on_cases_with_one_token_changed() {
    let (mut rng, mut verdicts) = (Rng::with_seed(1), [0, 0]);
    for (_, text, _) in cases() {
        let tokens = C::default().tokens(&text).map(|token| &text[token.span().range()]);
        let tokens = Vec::from_iter(tokens);
        for _ in 0..20 {
            let (mut changed, at) = (tokens.clone(), rng.usize(..tokens.len()));
            let new = rng.choice(&tokens).copied().filter(|_| rng.u8(..3) > 0);
            changed.splice(at..at + rng.usize(..2), new);
            let changed = changed.join(" ");
            let found = C::default().parse(&changed);
            match (&found, cc(STRICT, &changed)) {
                (Ok(_), Err(errors)) => {
                    let first = errors.lines().find(|line| line.contains("error: ")).unwrap();
                    assert!(!first.contains("error: expected"), "{changed}\n{errors}");
                }
                (Err(error), Ok(_)) => panic!("{changed}\n{error}"),
                _ => {}
            }
            verdicts[usize::from(found.is_ok())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}
