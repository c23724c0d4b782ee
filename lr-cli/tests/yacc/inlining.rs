//! Inlining in a yacc file keeps what the actions compute.

use std::fs;
use std::process::Command;

use lr_core::check::{Change, Effort};

use crate::bison::run_in;
use crate::{fixed_by, fixes};

/// Rules in which `w`, as given, must be inlined. `host` follows it and the shared `'b'`.
fn with(declarations: &str, host: &str, w: &str) -> String {
    format!("{declarations}%%\ns: 'p' w 'b' {host} | 'p' 'a' 'b' 'd';\nw: {w};\n")
}

#[track_caller]
fn assert_becomes(declarations: &str, host: &str, w: &str, expected: &str) {
    let fixed = fixed_by("in place of each use", &with(declarations, host, w));
    let rules = fixed.split_once("%%\ns: ").unwrap().1;
    assert_eq!(rules.strip_suffix(" | 'p' 'a' 'b' 'd';\n"), Some(expected), "{fixed}");
}

#[test]
fn references_follow_their_symbols() {
    let host = "'c' { f($1, $2, $4, @4, \"$4\"); /* $4 */ }";
    assert_becomes("", host, "'a'", &format!("'p' 'a' 'b' {host}"));
    assert_becomes(
        "",
        "'c'[c] { f($<t>4, @3, $c, $s); }",
        "'a' | 'x' 'y' | %empty",
        "'p' 'a' 'b' 'c'[c] { f($<t>4, @3, $c, $s); }\n \
         | 'p' 'x' 'y' 'b' 'c'[c] { f($<t>5, @4, $c, $s); }\n \
         | 'p' 'b' 'c'[c] { f($<t>3, @2, $c, $s); }",
    );
    assert_becomes("", "'c' { f($w, @[w]); }", "'a'", "'p' 'a' 'b' 'c' { f($2, @2); }");
}

#[test]
fn a_value_keeps_its_type() {
    let host = "'c' { f($2); }";
    assert_becomes("%type <n> w 'a'\n", host, "'a'", "'p' 'a' 'b' 'c' { f($2); }");
    assert_becomes("%type <n> w <m> 'a'\n", host, "'a'", "'p' 'a' 'b' 'c' { f($<n>2); }");
    for (declarations, variable, value) in [
        ("", "YYSTYPE", "w_value"),
        ("%type <n> w\n", "YYSTYPE", "w_value.n"),
        ("%define api.value.type union\n%type <long> w\n", "long", "w_value"),
    ] {
        let action = format!("{{ {variable} w_value; {{ {value} = 1; }} {{ f({value}); }} }}");
        assert_becomes(declarations, host, "'a' { $$ = 1; }", &format!("'p' 'a' 'b' 'c' {action}"));
    }
}

#[test]
fn the_declarations_forget_the_rule() {
    for (before, after) in [
        ("%type <n> w\n%token X\n", "%token X\n"),
        ("%type <n> s w;\n", "%type <n> s;\n"),
        ("%nterm <m> w <n> s\n", "%nterm <n> s\n"),
        ("%printer { p($$); } w <n>\n%printer { q(); } w;\n", "%printer { p($$); } <n>\n"),
    ] {
        let fixed = fixed_by("in place of each use", &with(before, "'c'", "'a'"));
        assert_eq!(fixed.split_once("%%").unwrap().0, after);
    }
}

#[test]
fn what_would_change_its_meaning_is_not_offered() {
    for (declarations, host, w) in [
        ("", "'c' { f(@2); }", "'a' | 'x' 'y'"),
        ("", "'c' { f($2); }", "'a' | %empty"),
        ("", "'c' { static int n; n++; }", "'a' | 'x'"),
        ("", "'c' { g(); } 'e' { f($2); }", "'a' { $$ = 1; }"),
        ("", "'c'", "'a' { yyclearin; }"),
        ("", "{ g(); } 'c'", "'a' | 'x'"),
        ("", "t", "'a' | 'x' 'y'; t: 'c' { f($-1); }"),
        ("%language \"java\"\n", "'c' { f($2); }", "'a' { $$ = 1; }"),
        ("%destructor { free($$); } w\n", "'c'", "'a'"),
    ] {
        let fixes = fixes(&with(declarations, host, w), Effort::Quick);
        let changes: Vec<_> = fixes.iter().flat_map(|(fix, _)| &fix.changes).collect();
        assert!(!changes.iter().any(|it| matches!(it, Change::Inline(_))), "{host} with {w}");
    }
}

#[test]
fn moving_an_action_with_effects_is_a_choice() {
    for (action, is_choice) in [
        ("", false),
        ("{ }", false),
        ("{ $$ = $1 + ONE; }", false),
        ("{ $$ = f($1); }", true),
        ("{ $$ = line; }", true),
        ("{ $$ = 1; N++; }", true),
        ("{ enter(); }", true),
    ] {
        let fixes = fixes(&with("", "'c'", &format!("'a' {action}")), Effort::Quick);
        assert_eq!(fixes[0].0.is_choice, is_choice, "{action}");
    }
}

/// Parses each argument as a string of characters, whose values are their codes.
const PROGRAM: &str = r#"%{
#include <stdio.h>
static const char *input;
static int yylex(void);
static void yyerror(const char *message) { printf("refused\n"); }
%}
%union { int n; long wide; }
%type <n> s w 'a' 'b' 'c' 'p' 'x' 'y'
%%
top: s { printf("%d\n", $1); };
RULES
%%
static int yylex(void) { return yylval.n = *input ? *input++ : 0; }
int main(int count, char **inputs) {
    while (--count) { input = *++inputs; yyparse(); }
}
"#;

fn output(text: &str, inputs: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("g.y"), text).unwrap();
    run_in(directory.path(), "bison", &["-Werror=other", "-o", "g.c", "g.y"]);
    run_in(directory.path(), "cc", &["-o", "g", "g.c"]);
    let output = Command::new(directory.path().join("g")).args(inputs.split(' ')).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// A GLR parser needs no fix, so it says what the actions meant.
#[test]
#[ignore = "needs bison and cc"]
fn the_fixed_parser_computes_what_a_glr_parser_does_of_the_original() {
    for (rules, inputs) in [
        (
            "s: 'p' w 'b' w 'c' { $$ = $1 + 3 * $2 - 5 * $4 + 7 * $5; } | 'p' 'a' 'b' 'a' 'y';
             w: 'a' { $$ = 2 * $1; } | 'x' 'y'[y] { $w = $1 - 9 * $y; } | 'y' 'x' | { $$ = 11; };",
            "pabac pxybyxc pbc pabxyc pabay",
        ),
        ("s: w 'b' 'c' | 'a' 'b' 'x'; w: 'a' { $$ += 1; } | 'x' 'y' { $$ = $2; };", "abc xybc abx"),
        ("s: w 'b' 'c' { $$ = $$ + $3; } | 'a' 'b' 'x'; w: 'a' { $$ = 3 * $$; };", "abc abx"),
        ("s: w 'b' 'c' { $$ *= $3; } | 'a' 'b' 'x'; w: 'a' { $$ = 5; } | 'y';", "abc ybc abx"),
        (
            "s: 'a' { $<wide>$ = 2 * $1; puts(\"first\"); } 'b' 'c' { $$ = $<wide>2 - $4; puts(\"last\"); }
              | 'a' 'b' w; w: 'x';",
            "abc abx",
        ),
        ("s: 'a' <n>{ $$ = 4; }[four] 'b' w { $$ = $four * $w; } | 'a' 'b' 'c'; w: 'x';", "abx abc"),
        ("s: 'a' { puts(\"seen\"); } 'b' w | 'a' 'b' 'c'; w: 'x';", "abx abc"),
    ] {
        let text = PROGRAM.replace("RULES", rules);
        let expected = output(&format!("%glr-parser\n{text}"), inputs);
        assert!(!expected.contains("refused"), "{rules}");
        let fixed = fixed_by("puts the choice off", &text);
        assert_eq!(output(&format!("%expect 0\n{fixed}"), inputs), expected, "{fixed}");
    }
}
