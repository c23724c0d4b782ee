//! Layout against Python's `tokenize`, on its standard library.

use std::fs;
use std::process::Command;

use rightmost::grammar;

grammar! {
    /// Python's tokens, as far as they bear on layout. A formatted string is read by modes.
    struct Python;
    layout Newline, Indent, Dedent except "(" ")", "[" "]", "{" "}";
    skip r"[ \t\x0c]+", r"#[^\r\n]*", r"\\\r?\n";

    pattern Plain = r"(?i:[bu]|r|br|rb)?";
    pattern Formatted = r"(?i:[ft]|[ft]r|r[ft])";
    pattern Escape = r"\\(\r\n|(?s:.))";
    token Word = r"[\p{XID_Continue}]+";
    token Sign = r"[-+*/%@&|^~<>=!.,;:$?`]";
    token Short = r#"(?&Plain)('([^'\\\n]|(?&Escape))*'|"([^"\\\n]|(?&Escape))*")"#;
    token Long = r#"(?&Plain)('{3}('{0,2}([^'\\]|(?&Escape)))*'{3}|"{3}("{0,2}([^"\\]|(?&Escape)))*"{3})"#;
    token "("; token ")"; token "["; token "]"; token "{"; token "}";
    #[push(Single)] token OpenSingle = r"(?&Formatted)'";
    #[push(Double)] token OpenDouble = r#"(?&Formatted)""#;
    #[push(LongSingle)] token OpenLongSingle = r"(?&Formatted)'{3}";
    #[push(LongDouble)] token OpenLongDouble = r#"(?&Formatted)"{3}"#;

    mode Inside {
        token Text = r#"[^{\\'"]+|\{\{|\\[^{]?|['"]"#;
        #[push(Field)] token "{";
    }
    mode Single: Inside { #[pop] token Close = "'"; }
    mode Double: Inside { #[pop] token Close = "\""; }
    mode LongSingle: Inside { #[pop] token Close = r"'{3}"; }
    mode LongDouble: Inside { #[pop] token Close = r#""{3}"#; }
    mode Nested: main {
        #[push(Nested)] token "(";
        #[push(Nested)] token "[";
        #[push(Nested)] token "{";
        #[pop] token ")";
        #[pop] token "]";
        #[pop] token "}";
    }
    mode Field: Nested { #[switch(Format)] token Colon = ":"; }
    mode Format {
        token Text = r"[^{}]+";
        #[push(Field)] token "{";
        #[pop] token "}";
    }

    File -> (Newline | Indent | Dedent | Word | Sign | Short | Long | Text | Close | Colon
        | OpenSingle | OpenDouble | OpenLongSingle | OpenLongDouble
        | "(" | ")" | "[" | "]" | "{" | "}")*;
}

/// Prints a line for each variant of each file that is Python: the variant's number, the file's path and
/// its layout. A `Newline` has its line after it.
const ORACLE: &str = r#"
import io, pathlib, re, sysconfig, tokenize, warnings
warnings.simplefilter("ignore")
marks = {tokenize.NEWLINE: ";", tokenize.INDENT: "{", tokenize.DEDENT: "}"}
for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if "site-packages" in path.parts or "dist-packages" in path.parts:
        continue
    try:
        text = path.read_bytes().decode().removeprefix("\ufeff").replace("\r\n", "\n")
        compile(text, "", "exec")
    except (SyntaxError, ValueError):
        continue
    tabs = re.sub(r"(?m)^ +", lambda spaces: "\t" * len(spaces[0]), text)
    for number, variant in enumerate([text, text.replace("\n", "\r\n"), tabs, text.rstrip()]):
        layout, has_token = [], False
        for token in tokenize.generate_tokens(io.StringIO(variant, newline="").readline):
            # Before 3.12, a text that ends in a blank line gets a stray NEWLINE.
            if token.type == tokenize.NEWLINE and has_token:
                layout.append(f";{token.start[0]}")
            elif token.type in (tokenize.INDENT, tokenize.DEDENT):
                layout.append(marks[token.type])
            has_token = token.type != tokenize.NEWLINE and (has_token or token.type not in (tokenize.NL, tokenize.COMMENT))
        print(number, path, "".join(layout), sep="\t")
"#;

fn variant(text: &str, number: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let with_tabs = |line: &str| {
        let rest = line.trim_start_matches(' ');
        "\t".repeat(line.len() - rest.len()) + rest
    };
    match number {
        "0" => text,
        "1" => text.replace('\n', "\r\n"),
        "2" => text.split_inclusive('\n').map(with_tabs).collect(),
        _ => text.trim_end().to_owned(),
    }
}

fn layout(text: &str) -> String {
    let (mut layout, mut line, mut counted) = (String::new(), 1, 0);
    for token in Python.tokens(text) {
        match token.name() {
            "the end of the line" => {
                line += text[counted..token.span().start].matches('\n').count();
                counted = token.span().start;
                layout += &format!(";{line}");
            }
            "an indented block" => layout += "{",
            "the end of the block" => layout += "}",
            _ if token.is_invalid() => layout += &format!("?{:?}", &text[token.span().range()]),
            _ => {}
        }
    }
    layout
}

#[test]
#[ignore = "needs python3"]
fn the_standard_library_is_laid_out_as_tokenize_says() {
    let output = Command::new("python3").args(["-c", ORACLE]).output().expect("python3 runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    let mut wrong = Vec::new();
    for line in lines.lines() {
        let [number, path, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let found = layout(&variant(&fs::read_to_string(path).unwrap(), number));
        if found != expected {
            let same = found.bytes().zip(expected.bytes()).take_while(|(a, b)| a == b).count();
            let near =
                |all: &str| all.chars().skip(same.saturating_sub(10)).take(40).collect::<String>();
            wrong.push(format!(
                "{path}, variant {number}: {} for {}",
                near(&found),
                near(expected)
            ));
        }
    }
    println!("{} texts", lines.lines().count());
    assert!(
        lines.lines().count() > 1000 && wrong.is_empty(),
        "{} are wrong: {:#?}",
        wrong.len(),
        &wrong[..wrong.len().min(20)]
    );
}
