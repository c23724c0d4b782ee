//! Concrete syntax trees.

use fastrand::Rng;
use rightmost::{Node, NodeKind, Tree, grammar};

grammar! {
    struct Lists;

    token Name = r"[a-zé]+";
    token Text = r"'[^'\n]*'";
    skip r"\s+", r"//[^\n]*";
    soft ">>";

    pub File -> Item*;
    pub Item -> Marks Value Tail ";";
    Marks -> () | Marks "!";
    Tail -> () | ">>" Name;
    Value -> Name | Text | Boxed<Value> | Open Value ** "," ("," ".")? ")";
    Boxed<T> -> "<" T ">";
    #[inline]
    Open -> "(";
}

/// The tree on one line, with `+` before an inserted token and `-` before a deleted one.
fn outline(node: Node<'_>, text: &str) -> String {
    let (name, source) = (node.name(), &text[node.span().range()]);
    match node.kind() {
        NodeKind::Token => source.to_owned(),
        NodeKind::Trivia => source.replace([' ', '\n'], "_"),
        NodeKind::Inserted => format!("+{name}"),
        NodeKind::Deleted => format!("-{source}"),
        _ => {
            let children: Vec<_> = node.children().map(|child| outline(child, text)).collect();
            format!("{name}[{}]", children.join(" "))
        }
    }
}

fn tree(text: &str) -> Tree {
    Lists.parser().tree(text).value.unwrap()
}

fn shown(text: &str) -> String {
    outline(tree(text).root(), text)
}

#[test]
fn only_written_rules_appear() {
    assert_eq!(
        shown("(a,<b>,.);"),
        "File[Item[Marks[] Value[( Value[a] , Value[Boxed<Value>[< Value[b] >]] , . )] Tail[] ;]]"
    );
}

#[test]
fn no_rule_but_the_root_has_outer_trivia() {
    assert_eq!(
        shown(" a ; // x\n b;\n"),
        "File[_ Item[Marks[] Value[a] Tail[] _ ;] _//_x__ Item[Marks[] Value[b] Tail[] ;] _]"
    );
    assert_eq!(shown(""), "File[]");
    assert_eq!(shown(" "), "File[_]");
}

#[test]
fn repairs_are_marked() {
    assert_eq!(shown("(a # ;"), r#"File[Item[Marks[] Value[( Value[a] +")"] Tail[] _ -# _ ;]]"#);
    assert_eq!(shown("a; #"), "File[Item[Marks[] Value[a] Tail[] ;] _ -#]");
}

#[test]
fn what_cannot_be_repaired_is_abandoned() {
    let text = format!("a;{}b", "(".repeat(30));
    let recovered = Lists.parser().tree(&text);
    assert!(recovered.errors.len() == 1 && recovered.errors[0].repair().is_none());
    let tree = recovered.value.unwrap();
    let abandoned: Vec<_> =
        tree.root().descendants().filter(|it| it.kind() == NodeKind::Abandoned).collect();
    assert_eq!(abandoned.len(), 1, "{tree}");
    assert_eq!((tree.root().name(), abandoned[0].span().end), ("File", text.len()));
}

#[test]
fn a_rule_may_begin_with_what_was_abandoned() {
    grammar! {
        File -> Item;
        Item -> Empty Value;
        Empty -> ();
        Value -> "(" Nest ")" | "a" "b" "c";
        Nest -> "(" Nest ")" | "[" Nest "]" | "x";
    }
    let text = format!(" {}a b c", "(".repeat(20));
    let tree = Grammar.parser().tree(&text).value.unwrap();
    let abandoned = tree.root().descendants().find(|it| it.kind() == NodeKind::Abandoned).unwrap();
    assert_eq!(abandoned.span().range(), 1..21, "{tree}");
    assert_eq!(abandoned.parent().unwrap().span().range(), 1..text.len(), "{tree}");
}

#[test]
fn another_entry_point_is_the_root() {
    let tree = Lists.item_parser().tree("a").value.unwrap();
    assert_eq!(outline(tree.root(), "a"), r#"Item[Marks[] Value[a] Tail[] +";"]"#);
    assert_eq!(tree.root().parent(), None);
}

#[test]
fn too_deep_an_input_has_no_tree() {
    let recovered = Lists.parser().max_depth(5).tree("<<<<<<a>>>>>>;");
    assert!(recovered.value.is_none() && recovered.errors.len() == 1);
}

#[test]
fn any_text_is_rebuilt_from_the_leaves() {
    let mut rng = Rng::with_seed(6);
    let pieces = "a;|é|'a'|'| |\r\n|// c|(|)|,|<|>|>>|!|;|#|\u{feff}|\0|<a>;|(a,b);";
    let pieces: Vec<_> = pieces.split('|').collect();
    for _ in 0..500 {
        let text: String = (0..rng.usize(..8)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let recovered = Lists.parser().tree(&text);
        assert_eq!(recovered.errors.is_empty(), Lists.parse(&text).is_ok(), "{text:?}");
        let tree = recovered.value.unwrap();
        let rebuilt: String = tree.root().leaves().map(|leaf| &text[leaf.span().range()]).collect();
        assert_eq!((&rebuilt, tree.root().span().range()), (&text, 0..text.len()), "{tree}");
    }
}
