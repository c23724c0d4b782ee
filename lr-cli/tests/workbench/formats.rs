//! Symbols stay text in every format, and columns line up.

use unicode_width::UnicodeWidthStr;

use crate::run;

pub(crate) const MARKUP: &str = r#"S -> "</script><script>document.title='run'</script>" S | "<img/src=x>" | '"' '|' '`' '\\' '&lt;' '{{data}}'"#;

#[test]
fn dot_labels_are_escaped() {
    let dot = run("states", MARKUP, &["--format", "dot"]).stdout;
    for label in
        [r#"[label="\""]"#, r#"[label="\\"]"#, r#"[label="&amp;lt;"]"#, r#"[label="<img/src=x>"]"#]
    {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
}

#[test]
fn mermaid_labels_hold_no_markup() {
    for args in
        [&["states", "-f", "mermaid"][..], &["tree", "-f", "mermaid", "\" | ` \\ &lt; {{data}}"]]
    {
        let text = run(args[0], MARKUP, &args[1..]).stdout.replace("<br>", "");
        assert!(text.contains("#34;") && text.contains("#38;lt#59;"), "{text}");
        for line in text.lines().filter(|line| line.contains('"')) {
            let [_, label, _] = line.split('"').collect::<Vec<_>>()[..] else { panic!("{line}") };
            assert!(!label.contains(['<', '>', '&', '`', '|', '\\']), "{line}");
        }
    }
}

#[test]
fn markdown_keeps_symbols_in_code_and_cells_in_place() {
    let text = run("table", MARKUP, &["--algorithm", "ll1", "--format", "markdown"]).stdout;
    assert!(text.contains("| `<img/src=x>` | `\"` | `\\|` | `` ` `` | `\\` |"), "{text}");
    let bars = |line: &str| line.replace("\\|", "").matches('|').count();
    let rows: Vec<_> = text.lines().filter(|line| line.starts_with('|')).map(bars).collect();
    assert_eq!(rows, [11; 3]);

    let prose = run("trace", MARKUP, &["<img/src=x>", "--format", "markdown"]).stdout;
    assert!(prose.contains(r"reduce S -\> \<img/src=x\>"), "{prose}");
}

#[test]
fn columns_line_up_with_wide_characters() {
    let text = run("table", "句子 → 主语 跑步 | e\u{301}\n主语 → 我 | x", &[]).stdout;
    let before_last_rule = text.lines().filter_map(|line| Some(line[..line.rfind('│')?].width()));
    let widths: Vec<_> = before_last_rule.collect();
    assert!(widths.len() > 5 && widths.iter().all(|&width| width == widths[0]), "{text}");
}

#[test]
fn a_table_too_wide_for_a_grid_is_a_list() {
    let alternatives: Vec<_> = (0..70).map(|index| format!("word{index}")).collect();
    let text =
        run("table", format!("start -> {}", alternatives.join(" | ")), &["--state", "0"]).stdout;
    assert!(text.contains("\n  0      word69  s71\n"), "{text}");
}
