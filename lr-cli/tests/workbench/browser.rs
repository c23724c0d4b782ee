//! The report in headless Chromium. What the page shows must be what the other commands print.

use std::process::Command;

use serde_json::{Value, json};

use crate::formats::MARKUP;
use crate::rust::LANGUAGE;
use crate::{EXPRESSIONS, column, json, run, words};

/// Opens a grammar's report with `probe.js` added, and returns what that saw.
fn visit(grammar: &str, inputs: &[&str], search: &str, state: usize) -> Value {
    let plan = json!({ "inputs": inputs, "search": search, "state": state });
    let page = format!(
        "{}<script type=application/json id=plan>{}</script><script type=module>{}</script>",
        run("report", grammar, &[]).stdout,
        plan.to_string().replace('<', "\\u003c"),
        include_str!("probe.js")
    );
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("report.html");
    std::fs::write(&file, page).unwrap();

    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    browser.args(["--disable-background-networking", "--disable-component-update"]);
    // Chromium's sandbox refuses to run as root, which is who owns a file that root has just made.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&file.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", directory.path().join("profile").display()));
    browser.args(["--enable-logging=stderr", "--virtual-time-budget=5000", "--dump-dom"]);
    let output = browser.arg(format!("file://{}", file.display())).output().expect("Chromium runs");

    let (dom, log) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(!log.contains(":CONSOLE"), "the page complained: {log}");
    let (_, result) = dom.split_once(">RESULT ").unwrap_or_else(|| panic!("no result: {log}"));
    let seen: Value =
        serde_json::from_slice(&percent_decoded(result.split(' ').next().unwrap())).unwrap();

    for (input, parse) in inputs.iter().zip(seen["parses"].as_array().unwrap()) {
        let trace = json("trace", grammar, &[input]);
        assert_eq!(parse["stacks"], json!(column(&trace["steps"], "states")), "{input}");
        assert_eq!(parse["outcome"] == "accept", trace["accepted"], "{input}");
    }
    let linked = json("states", grammar, &["--state", &state.to_string()]);
    let kernel =
        linked["states"][0]["items"].as_array().unwrap().iter().filter(|it| it["kernel"] == true);
    let items: Vec<_> = kernel.map(|item| words(&item["item"]).replace("->", "→")).collect();
    assert_eq!(seen["linked"], json!({ "title": format!("State {state}"), "items": items }));
    assert_eq!(seen["example"], "accept");
    seen
}

fn percent_decoded(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

#[test]
fn the_page_is_the_same_every_time() {
    let page = run("report", LANGUAGE, &[]).stdout;
    assert!(page.starts_with("<!doctype html>") && page == run("report", LANGUAGE, &[]).stdout);
}

#[test]
#[ignore = "needs chromium"]
fn a_small_grammar_is_drawn_and_stepped_through() {
    let seen = visit(EXPRESSIONS, &["i+i*i", "(E+T)*F", "i+)", ""], "T -> T * •", 9);
    let sections =
        "Methods Try an input Rules Sets Automaton States Table LL(1) Operator precedence";
    assert_eq!(words(&seen["sections"]), sections);
    assert_eq!(words(&seen["stations"]), "+ T * F ( E ) i");
    assert_eq!((&seen["drawnStates"], &seen["found"]), (&json!(12), &json!(["State 7"])));
    assert_eq!(seen["table"][8], json!(["8", "s6", "", "", "s11", "", "", "", "", ""]));
    assert_eq!(seen["parses"][2]["outcome"], "error expected ( i");
}

#[test]
#[ignore = "needs chromium"]
fn a_conflict_has_both_derivations_even_if_it_is_expected() {
    let grammar = "%expect 3\n%nonassoc '<'\n%%\ne: e '+' e | e '<' e | 'n';";
    let seen = visit(grammar, &["n+n+n", "n<n<n"], "conflict", 5);
    let derivations = seen["derivations"].as_array().unwrap();
    assert!(derivations.len() >= 2 && derivations[0] != derivations[1], "{derivations:?}");
    assert_eq!(seen["found"], json!(["State 5", "State 6"]));
}

#[test]
#[ignore = "needs chromium"]
fn the_page_has_the_lexer_of_a_macro() {
    let seen = visit(LANGUAGE, &["let let = [12, été+日本]", "let 1"], "0", 3);
    assert_eq!(words(&seen["parses"][0]["leaves"]), "let let = [ 12 , été + 日本 ]");
}

#[test]
#[ignore = "needs chromium"]
fn markup_in_symbols_stays_text() {
    let script = "</script><script>document.title='run'</script>";
    let seen = visit(&format!("{MARKUP} | S S"), &[&format!("{script} <img/src=x>")], "<img", 2);
    assert_eq!((&seen["title"], &seen["foreign"]), (&json!("<stdin> · Rightmost"), &json!(0)));
    for shown in [&seen["stations"], &seen["doors"], &seen["parses"][0]["leaves"]] {
        assert!([script, "<img/src=x>"].iter().all(|it| words(shown).contains(it)), "{shown}");
    }
}

#[test]
#[ignore = "needs chromium and RIGHTMOST_CORPUS"]
fn postgres_is_searched_and_linked_without_being_built_whole() {
    let grammar = std::fs::read_to_string(crate::common::corpus("grammars/postgres.y")).unwrap();
    let query = "SELECT IDENT + ICONST * ICONST FROM IDENT WHERE IDENT < ICONST";
    let seen = visit(&grammar, &[query], "a_expr BETWEEN • ", 6000);
    assert_eq!(seen["parses"][0]["outcome"], "accept");
    let found: Vec<_> = seen["found"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| words(it).replace("State ", ""))
        .collect();
    let states = json("states", &grammar, &["--state", &found.join(",")]);
    for state in states["states"].as_array().unwrap() {
        assert!(column(&state["items"], "item").iter().any(|it| it.contains("a_expr BETWEEN • ")));
    }
    assert!(seen["elements"].as_u64().unwrap() < 20_000, "{}", seen["elements"]);
}
