//! The views of a grammar that has bindings and nodes, but no actions or types.

use std::collections::HashSet;

use rightmost::{Node, NodeKind, Tree, grammar};

use crate::all;

grammar! {
    #![tree(ast)]
    skip r"\s+";
    skip Comment = r"//[^\n]*";
    #[label = "a name"]
    token Name = r"[a-z]+";
    token Number = r"[0-9]+";
    left "+" "-";

    File -> functions:Function*;
    Function -> "fn" name:Name "(" parameters:Name ** "," ")" result:("->" Name)? body:Expr ";"
              | error ";";
    #[label = "an expression"]
    Expr -> #[node(Binary)] left:Expr op:("+" | "-") right:Expr
          | #[node(Call)] callee:Name "[" arguments:Expr ** "," "]"
          | Number
          | "nil"
          | "<" inner:Expr ">";
}

fn tree(text: &str) -> Tree {
    Grammar.parser().tree(text).value.unwrap()
}

#[test]
fn bindings_are_methods() {
    let text = "fn f(a, b) -> t g[1, 2 - 3]; // done";
    let tree = tree(text);
    let function = ast::File::cast(tree.root()).unwrap().functions().next().unwrap();
    assert_eq!(function.name().unwrap().text(text), "f");
    assert!(function.parameters().map(|it: ast::Name| it.text(text)).eq(["a", "b"]));
    assert_eq!(function.result().map(|it: ast::Name| it.text(text)), Some("t"));

    let Some(ast::Expr::Call(call)) = function.body() else { panic!("{tree}") };
    assert_eq!((call.text(text), call.span().range()), ("g[1, 2 - 3]", 16..27));
    let arguments: Vec<_> = call.arguments().collect();
    let [ast::Expr::Number(one), ast::Expr::Binary(binary)] = arguments[..] else {
        panic!("{tree}")
    };
    assert_eq!((one.text(text), binary.right().unwrap().text(text)), ("1", "3"));
    assert_eq!(binary.op().and_then(ast::Kind::of), Some(ast::Kind::Minus));
    assert_eq!(all(&tree, ast::Comment::cast)[0].text(text), "// done");
}

#[test]
fn an_enum_takes_each_phrase_once() {
    let text = "fn f() <1> + nil;";
    let tree = tree(text);
    let shown = |expr: ast::Expr| {
        assert_eq!(ast::Expr::cast(expr.node()), Some(expr));
        match expr {
            ast::Expr::Binary(_) | ast::Expr::Call(_) => expr.node().name().to_owned(),
            ast::Expr::Number(number) => number.text(text).to_owned(),
            ast::Expr::NilKeyword(token) => token.name().to_owned(),
            ast::Expr::Other(other) => format!("around {}", other.inner().unwrap().text(text)),
        }
    };
    let all = all(&tree, ast::Expr::cast);
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), 4);
    assert!(all.into_iter().map(shown).eq(["Binary", "around 1", "1", "\"nil\""]));
}

#[test]
fn kinds_ignore_labels() {
    use ast::Kind::*;
    let tree = tree("fn f()g[1];//");
    let kinds: Vec<_> = tree.root().descendants().map(ast::Kind::of).collect();
    let head = [File, Function, FnKeyword].map(Some).into_iter().chain([None]);
    let rest = [Name, OpenParen, CloseParen, Call, Name, OpenBracket, Expr, Number, CloseBracket];
    let expected = head.chain(rest.into_iter().chain([Semicolon, Comment]).map(Some));
    assert_eq!(kinds, expected.collect::<Vec<_>>());
}

#[test]
fn what_a_repair_made_up_is_none() {
    let text = "fn (a, ) 1 + ; fn g() h[2";
    let tree = tree(text);
    let [first, second] = all(&tree, ast::Function::cast)[..] else { panic!("{tree}") };
    assert_eq!((first.name(), first.result()), (None, None));
    assert!(first.parameters().map(|it| it.text(text)).eq(["a"]));
    let Some(ast::Expr::Call(call)) = second.body() else { panic!("{tree}") };
    assert!(call.arguments().map(|it| it.text(text)).eq(["2"]));

    let tree = self::tree("fn f() ;");
    assert_eq!(all(&tree, ast::Function::cast)[0].body(), None, "{tree}");
    assert_eq!(all(&tree, ast::Expr::cast), []);
}

#[test]
fn phrases_that_no_repair_can_close_are_finished() {
    let text = format!("fn f() {}1", "g[<".repeat(200));
    let recovered = Grammar.parser().tree(&text);
    assert!(recovered.errors[0].repair().is_none());
    let tree = recovered.value.unwrap();
    assert!(tree.root().descendants().all(|node| node.kind() != NodeKind::Abandoned));
    assert_eq!(all(&tree, ast::Function::cast).len(), 1);
    assert_eq!(all(&tree, ast::Call::cast).len(), 200);
}

#[test]
fn a_deleted_token_has_a_kind_but_no_view() {
    let tree = tree("7 fn f() 1;");
    let deleted = tree.node_at(0).unwrap();
    assert_eq!(
        (deleted.kind(), ast::Kind::of(deleted)),
        (NodeKind::Deleted, Some(ast::Kind::Number))
    );
    assert_eq!(ast::Number::cast(deleted), None);
}

#[test]
fn a_view_takes_no_node_of_another_grammar() {
    grammar! {
        #![tree(other)]
        struct Other;
        token Name = r"[a-z]+";
        File -> names:Name*;
    }
    let tree = Other.parser().tree("a b").value.unwrap();
    assert_eq!(all(&tree, other::Name::cast).len(), 2);
    assert!(all(&tree, ast::Name::cast).is_empty() && all(&tree, ast::Kind::of).is_empty());
}

#[test]
fn alternatives_without_labels_are_one_struct() {
    grammar! {
        #![tree(sums)]
        struct Sums;
        token Name = r"[a-z]+";
        token Number = r"[0-9]+";
        Sum -> first:Name "=" value:Name | "+" first:Name first_too:Name? "=" value:Number;
    }
    for (text, value) in [("a = b", "b"), ("+ a = 1", "1")] {
        let tree = Sums.parser().tree(text).value.unwrap();
        let sum = sums::Sum::cast(tree.root()).unwrap();
        assert_eq!(
            (sum.first().map(|it: sums::Name| it.text(text)), sum.first_too()),
            (Some("a"), None)
        );
        assert_eq!(sum.value().map(|it: Node| it.text(text)), Some(value));
    }
}

#[test]
fn views_work_on_forks() {
    grammar! {
        #![tree(forked)]
        #![fork]
        struct Forked;
        token Name = r"[a-z]+";
        Expr -> #[node(Arrow)] "(" parameters:Parameter ++ "," ")" "=>" body:Expr
              | #[node(Tuple)] "(" items:Expr ++ "," ")"
              | Name;
        Parameter -> name:Name;
    }
    let text = "(a, b) => (c, d)";
    let tree = Forked.parser().tree(text).value.unwrap();
    let arrow = forked::Arrow::cast(tree.root()).unwrap();
    assert!(arrow.parameters().map(|it| it.name().unwrap().text(text)).eq(["a", "b"]));
    let Some(forked::Expr::Tuple(tuple)) = arrow.body() else { panic!("{tree}") };
    assert!(tuple.items().map(|it| it.text(text)).eq(["c", "d"]));
}

#[test]
fn views_work_on_the_users_tokens() {
    grammar! {
        #![tree(chars)]
        struct Chars;
        type Token = char;
        token Digit = '0'..='9';
        token "," = ',';
        List -> first:Digit rest:("," Digit)*;
    }
    let tokens = ['1', ',', '2', ',', '3'];
    let tree = Chars.parser().tree(tokens).value.unwrap();
    let list = chars::List::cast(tree.root()).unwrap();
    assert_eq!(list.first().unwrap().text(&tokens), ['1']);
    assert!(list.rest().map(|it: chars::Digit| it.text(&tokens)[0]).eq(['2', '3']));
}

#[test]
fn views_work_on_bytes() {
    grammar! {
        #![tree(frames)]
        struct Frames;
        type Input = [u8];
        skip Padding = b"\0";
        token Data = r"[\x80-\xfe]+";
        Frame -> b"\xff" data:Data b"\r\n";
    }
    let bytes = b"\xff\0\0\x80\x81\r\n";
    let tree = Frames.parser().tree(bytes).value.unwrap();
    let data = frames::Frame::cast(tree.root()).unwrap().data().unwrap();
    assert_eq!((data.text(bytes), all(&tree, frames::Padding::cast).len()), (&b"\x80\x81"[..], 2));
    let ends = [tree.node_at(0), tree.node_at(5)].map(|it| it.and_then(frames::Kind::of));
    assert_eq!(ends, [Some(frames::Kind::XFF), Some(frames::Kind::CarriageReturnLineFeed)]);
}

#[test]
fn a_binding_leaves_out_the_tokens_of_layout() {
    grammar! {
        #![tree(blocks)]
        struct Blocks;
        layout Newline, Indent, Dedent;
        token Name = r"[a-z]+";
        Line -> name:Name Newline body:(Indent Line+ Dedent)?;
    }
    let text = "a\n  b\n  c\n";
    let tree = Blocks.parser().tree(text).value.unwrap();
    let lines = blocks::Line::cast(tree.root()).unwrap().body();
    assert!(lines.map(|line| line.name().unwrap().text(text)).eq(["b", "c"]));
}
