//! Each match of a named `skip` is a leaf.

use fastrand::Rng;
use regex::Regex;
use rightmost::{Node, NodeKind, Tree, grammar};

use crate::jumble;

/// The name and the text of each piece of trivia.
fn trivia<'a>(tree: &Tree, text: &'a str) -> Vec<(&'static str, &'a str)> {
    let trivia = tree.root().leaves().filter(|leaf| leaf.kind() == NodeKind::Trivia);
    trivia.map(|leaf| (leaf.name(), leaf.text(text))).collect()
}

grammar! {
    skip r"\s+";
    skip Comment = r"//[^\n]*", r"/\*[^*]*\*/";
    skip Mark = "~";
    token Name = r"[a-z]+";
    File -> (Name ";")*;
}

#[test]
fn matches_that_touch_are_apart() {
    let text = "/*a*//*b*/ x~~; // c";
    let tree = Grammar.parser().tree(text).value.unwrap();
    assert_eq!(
        trivia(&tree, text),
        [
            ("Comment", "/*a*/"),
            ("Comment", "/*b*/"),
            ("", " "),
            ("Mark", "~"),
            ("Mark", "~"),
            ("", " "),
            ("Comment", "// c")
        ]
    );
    assert!(tree.to_string().contains("trivia Comment 0..5"), "{tree}");
}

#[test]
fn every_match_is_found_in_broken_text() {
    let (mut rng, named) = (Rng::with_seed(2), Regex::new(r"//[^\n]*|/\*[^*]*\*/|~").unwrap());
    for _ in 0..500 {
        let text = jumble(&mut rng, "a|;|a;| |\n|~|// c|/* ~ */|? ", 8);
        let tree = Grammar.parser().tree(&text).value.unwrap();
        let found = trivia(&tree, &text).into_iter().filter(|(name, _)| !name.is_empty());
        let expected = named.find_iter(&text).map(|it| it.as_str());
        assert!(found.map(|(_, text)| text).eq(expected), "{text:?}\n{tree}");
    }
}

#[test]
fn a_name_serves_in_modes_and_with_scanners() {
    fn nested(rest: &str) -> Option<usize> {
        let mut depth = 0;
        let is_last = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        rest.find(is_last).map(|at| at + 1)
    }
    grammar! {
        struct Quotes;
        #[scan(nested)]
        skip Comment = "{";
        #[push(Quoted)]
        token "<";
        mode Quoted {
            skip Comment = "%";
            token Text = r"[^%>]+";
            #[pop]
            token ">";
        }
        File -> ("<" Text* ">")*;
    }
    let text = "{a{b}}<{c}%d>{%}";
    let tree = Quotes.parser().tree(text).value.unwrap();
    assert_eq!(trivia(&tree, text), [("Comment", "{a{b}}"), ("Comment", "%"), ("Comment", "{%}")]);
}

#[test]
fn comments_are_found_under_layout() {
    grammar! {
        struct Blocks;
        skip r"[ ]+";
        skip Comment = r"#[^\n]*";
        layout Newline, Indent, Dedent;
        token Name = r"[a-z]+";
        File -> Line*;
        Line -> Name Newline (Indent Line+ Dedent)?;
    }
    let text = "# a\nx # b\n  # c\n  y\n# d\nz\n# e";
    let tree = Blocks.parser().tree(text).value.unwrap();
    let comments = trivia(&tree, text).into_iter().filter(|&(name, _)| name == "Comment");
    assert!(comments.map(|(_, text)| text).eq(["# a", "# b", "# c", "# d", "# e"]), "{tree}");
}

#[test]
fn the_mode_of_each_gap_is_known_through_forks_and_repairs() {
    grammar! {
        struct Lists;
        skip Outer = "%";
        #[push(Quoted)]
        token "<";
        mode Quoted {
            skip Inner = "%";
            token "t";
            #[pop]
            token ">";
        }
        File -> Item*;
        Item -> Left Text* "a" ";" | Right Text* "b" ";";
        Left -> #[fork] "x";
        Right -> "x";
        Text -> "<" "t"* ">";
    }
    let (mut rng, mut repaired) = (Rng::with_seed(3), 0);
    for _ in 0..1000 {
        let text = jumble(&mut rng, "x|x%<%t%>|%<t%>%|a;|b%;|%|?|<%|%>", 8);
        let tree = Lists.parser().tree(&text).value.unwrap();
        // An inserted token has its effect before the gap, but stands after it.
        let is_bracket = |it: Node| ["\"<\"", "\">\""].contains(&it.name());
        if tree.root().leaves().any(|it| it.kind() == NodeKind::Inserted && is_bracket(it)) {
            continue;
        }
        let mut expected = "Outer";
        for leaf in tree.root().leaves() {
            match (leaf.kind(), leaf.name()) {
                (NodeKind::Token, "\"<\"") => expected = "Inner",
                (NodeKind::Token, "\">\"") => expected = "Outer",
                (NodeKind::Trivia, name) => assert_eq!(name, expected, "{text:?}\n{tree}"),
                _ => {}
            }
        }
        repaired += usize::from(tree.root().leaves().any(|it| it.kind() == NodeKind::Deleted));
    }
    assert!(repaired > 50, "{repaired}");
}
