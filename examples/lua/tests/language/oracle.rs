//! Agreement with Lua's own compiler and interpreter.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use fastrand::Rng;
use lr_testkit::lua::{corpus, mutate};
use lua::tree::{Expr, Number};

use crate::{BINARY, UNARY, parenthesize, with_expr};

/// What `luac` says of a chunk whose syntax is right as far as it has read.
const NOT_SYNTAX: [&str; 5] = [
    "no visible label",
    "break outside loop",
    "outside a vararg function",
    "attempt to assign to const",
    "jumps into the scope",
];

fn run(program: &str, args: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    // Lua prints nothing until it has read all it wants, and stops reading at an error.
    _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// What a Lua function makes of each of some texts, as one line each.
fn map_in_lua(function: &str, texts: &[impl AsRef<[u8]>]) -> Vec<String> {
    let escape = |text: &[u8]| text.iter().map(|byte| format!("\\{byte}")).collect::<String>();
    let calls: String =
        texts.iter().map(|text| format!("print(f'{}')\n", escape(text.as_ref()))).collect();
    let output = run("lua5.4", &["-"], format!("local f = {function}\n{calls}").as_bytes());
    let lines: Vec<_> = String::from_utf8_lossy(&output.stdout).lines().map(Into::into).collect();
    assert_eq!(lines.len(), texts.len(), "{}", String::from_utf8_lossy(&output.stderr));
    lines
}

#[test]
#[ignore = "needs RIGHTMOST_LUA"]
fn accepts_all_of_nmap() {
    for (path, text) in corpus::files() {
        if let Err(error) = lua::parser().parse(lua::chunk(text.as_bytes())) {
            panic!("{}: {error}", path.display());
        }
    }
}

#[test]
#[ignore = "needs RIGHTMOST_LUA and luac5.4"]
fn judges_mutations_as_luac_does() {
    let mut rng = Rng::with_seed(54);
    let (mut accepted, mut rejected, mut left_aside) = (0, 0, 0);
    for (path, text) in corpus::files() {
        let tokens = mutate::tokens(&text);
        for _ in 0..8 {
            let (text, at) = mutate::mutate(&mut rng, &text, &tokens);
            let text = lua::chunk(text.as_bytes());
            let complaint =
                String::from_utf8_lossy(&run("luac5.4", &["-p", "-"], text).stderr).into_owned();
            let context = format!("{} changed at byte {at}; {complaint}", path.display());
            match lua::parser().parse(text) {
                _ if NOT_SYNTAX.iter().any(|it| complaint.contains(it)) => left_aside += 1,
                Ok(_) => {
                    assert!(complaint.is_empty(), "{context}");
                    accepted += 1;
                }
                Err(error) => {
                    // luac names the line on which the token at fault ends.
                    let line = text[..error.span().end].split(|&byte| byte == b'\n').count();
                    assert!(complaint.contains(&format!("stdin:{line}:")), "{context}{error}");
                    rejected += 1;
                }
            }
        }
    }
    println!("{accepted} accepted, {rejected} rejected, {left_aside} left aside");
    assert!(accepted > 200 && rejected > 5000);
}

#[test]
#[ignore = "needs lua5.4"]
fn reads_literals_as_lua_does() {
    let mut rng = Rng::with_seed(54);
    let mut jumble = |open: &str, pieces: &str, close: &str| {
        let pieces: Vec<_> = pieces.split('|').collect();
        let inside: String = (0..rng.usize(..7)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        // In Latin-1, so that `é` is not UTF-8.
        Vec::from_iter(format!("{open}{inside}{close}").chars().map(|it| it as u8))
    };
    let mut texts = Vec::new();
    for _ in 0..3000 {
        texts.extend([
            jumble("1", "0|7|.|e|E-|e+|x|_|922337203685477580", ""),
            jumble("0x", "0|1|8|f|E|.|p|P-|p+|g|107|8000000000000", ""),
            jumble("'", "\\|\\|\\x|\\z|\\u{|}|\\u{7fF|0|25|6|Ff|a|b|f|n|r|t|v|\"|é| |\n|\r", "'"),
            jumble("[=[", "]|=|[|]]|\n|\r|\\|a|é", "]=]"),
        ]);
    }
    let describe = r#"function(text)
        local chunk = load("return " .. text)
        if not chunk then return "error" end
        local _, value = pcall(chunk)
        if type(value) == "string" then return "[" .. table.concat({value:byte(1, -1)}, ", ") .. "]" end
        return math.type(value) == "float" and "float " .. string.unpack("j", string.pack("d", value)) or value
    end"#;
    let mut values = 0;
    for (text, expected) in texts.iter().zip(map_in_lua(describe, &texts)) {
        let value = with_expr(text, |expr| match expr {
            Expr::Number(Number::Integer(value)) => Some(value.to_string()),
            Expr::Number(Number::Float(value)) => Some(format!("float {}", value.to_bits())),
            Expr::String(bytes) => Some(format!("{bytes:?}")),
            _ => None,
        });
        let text = text.escape_ascii();
        match value {
            Ok(Some(value)) => {
                assert_eq!(value, expected, "{text}");
                values += 1;
            }
            Ok(None) => assert_ne!(expected, "error", "{text}"),
            Err(error) => assert_eq!(expected, "error", "{text}: {error}"),
        }
    }
    assert!(values > 5000, "{values}");
}

#[test]
#[ignore = "needs lua5.4"]
fn groups_operators_as_lua_does() {
    let mut texts = Vec::new();
    for (second, _) in BINARY {
        texts.extend(BINARY.map(|(first, _)| format!("a {first} b {second} c")));
        texts.extend(UNARY.map(|(first, _)| format!("{first} a {second} b")));
    }
    let grouped: Vec<_> = texts.iter().map(|text| with_expr(text, parenthesize).unwrap()).collect();
    let bytecode = r#"function(text)
        local chunk = load("local a, b, c; return " .. text)
        return table.concat({string.dump(chunk, true):byte(1, -1)}, " ")
    end"#;
    let pairs = map_in_lua(bytecode, &texts).into_iter().zip(map_in_lua(bytecode, &grouped));
    for ((theirs, ours), text) in pairs.zip(grouped) {
        assert!(theirs == ours, "{text} is grouped wrongly");
    }
}
