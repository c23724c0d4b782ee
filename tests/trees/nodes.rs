//! What a node gives in a grammar without `#![tree]`.

use fastrand::Rng;
use rightmost::{Node, grammar};

use crate::jumble;

grammar! {
    #[label = "a name"]
    token Name = r"[a-zé]+";
    skip " ";
    skip Comment = r"#[^\n]*\n?";

    File -> Value*;
    #[label = "a value"]
    Value -> Name | #[node(Pair)] "<" Value Value ">" | Listed<Value>;
    Listed<T> -> "(" T ** "," ")";
}

#[test]
fn a_label_does_not_change_the_declared_name() {
    let tree = Grammar.parser().tree("<a()>").value.unwrap();
    let names = tree.root().descendants().map(|node| (node.name(), node.declared_name()));
    assert_eq!(
        names.collect::<Vec<_>>(),
        [
            ("File", "File"),
            ("Pair", "Pair"),
            ("\"<\"", "\"<\""),
            ("Value", "Value"),
            ("a name", "Name"),
            ("Value", "Value"),
            ("Listed<Value>", "Listed"),
            ("\"(\"", "\"(\""),
            ("\")\"", "\")\""),
            ("\">\"", "\">\""),
        ]
    );
}

/// Checks the ways up and sideways against the way down.
fn check_below<'tree>(node: Node<'tree>, path: &mut Vec<Node<'tree>>) {
    assert_eq!(node.parent(), path.last().copied());
    path.push(node);
    assert!(node.ancestors().eq(path.iter().rev().copied()));
    let children: Vec<_> = node.children().collect();
    for (at, child) in children.iter().enumerate() {
        assert_eq!(child.previous_sibling(), at.checked_sub(1).map(|at| children[at]));
        assert_eq!(child.next_sibling(), children.get(at + 1).copied());
        check_below(*child, path);
    }
    path.pop();
}

#[test]
fn the_ways_among_nodes_agree() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let text = jumble(&mut rng, "a|é| |# c\n|(|)|,|<|>|?|(a,b)|<a b>", 6);
        let tree = Grammar.parser().tree(&text).value.unwrap();
        let root = tree.root();
        assert_eq!((root.previous_sibling(), root.next_sibling()), (None, None));
        check_below(root, &mut Vec::new());
        for offset in 0..text.len() + 2 {
            let leaf = root.leaves().find(|leaf| leaf.span().range().contains(&offset));
            assert_eq!(tree.node_at(offset), leaf, "{text:?} at {offset}");
        }
        assert_eq!(root.leaves().map(|leaf| leaf.text(&text)).collect::<String>(), text);
    }
}

#[test]
fn text_is_a_piece_of_whatever_was_parsed() {
    grammar! {
        struct Digits;
        type Token = u32;
        token Small = 0..10;
        token Large = 10..;
        Runs -> Run*;
        Run -> Small* Large;
    }
    let tokens = vec![1, 2, 30, 40];
    let tree = Digits.parser().tree(tokens.iter().copied()).value.unwrap();
    let runs: Vec<_> = tree.root().children().map(|run| run.text(&tokens)).collect();
    assert_eq!(runs, [&[1, 2, 30][..], &[40]]);

    let tree = Grammar.parser().tree("a é").value.unwrap();
    assert_eq!(tree.node_at(3).unwrap().text("a é".as_bytes()), "é".as_bytes());
}
