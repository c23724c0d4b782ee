//! A template has one kind and one view, and a view for each instance if it has several.

use rightmost::{Node, grammar};

use crate::all;

grammar! {
    #![tree(ast)]
    token Name = r"[a-z]+";
    token Number = r"[0-9]+";

    File -> names:Braced<Name> numbers:Braced<Signed<Number>> last:Either<Name, "*"> Either<Number, Name+>;
    Braced<T> -> "{" items:T* "}";
    Signed<T> -> sign:"-"? value:T;
    Either<A, B> -> A | #[node(Right)] "!" value:B;
}

const TEXT: &str = "{a b} {1 -2} !* !c d";

#[test]
fn each_instance_knows_its_arguments() {
    let tree = Grammar.parser().tree(TEXT).value.unwrap();
    let file = ast::File::cast(tree.root()).unwrap();
    let names: ast::BracedName = file.names().unwrap();
    assert!(names.items().map(|it: ast::Name| it.text(TEXT)).eq(["a", "b"]));

    let numbers: ast::BracedSignedNumber = file.numbers().unwrap();
    let signed = |it: ast::Signed| (it.sign().is_some(), it.value().unwrap().text(TEXT));
    assert!(numbers.items().map(signed).eq([(false, "1"), (true, "2")]));

    let Some(ast::EitherNameStar::Right(right)) = file.last() else { panic!("{tree}") };
    assert_eq!(right.value().unwrap().text(TEXT), "*");
    assert_eq!(all(&tree, ast::RightNumberNameList::cast)[0].value().count(), 2);
}

#[test]
fn the_templates_own_view_takes_every_instance() {
    let tree = Grammar.parser().tree(TEXT).value.unwrap();
    let braced = all(&tree, ast::Braced::cast);
    assert!(braced.iter().all(|it| ast::Kind::of(it.node()) == Some(ast::Kind::Braced)));
    let items = braced.into_iter().flat_map(ast::Braced::items);
    assert!(items.map(|it: Node| it.text(TEXT)).eq(["a", "b", "1", "-2"]));
    assert!(all(&tree, ast::Right::cast).into_iter().map(|it| it.value().count()).eq([1, 2]));
}

#[test]
fn instances_that_differ_in_flags_share_a_view() {
    grammar! {
        #![tree(flags)]
        token Name = r"[a-z]";

        File -> first:Block<!> "loop" second:Block<"break">;
        Block<Break> -> "{" items:Sum<Break>* "}";
        Sum<Break> -> #[node(Add)] left:Sum<Break> "+" right:Atom<Break> | Atom<Break>;
        #[node(Sum)]
        Atom<Break> -> Name | #[node(Leave)] Break;
    }
    let text = "{ a + b } loop { c + break }";
    let tree = Grammar.parser().tree(text).value.unwrap();
    let file = flags::File::cast(tree.root()).unwrap();
    let blocks: [flags::Block; 2] = [file.first().unwrap(), file.second().unwrap()];
    let right = |sum| if let flags::Sum::Add(add) = sum { add.right() } else { None };
    let operands: Vec<_> = blocks.into_iter().flat_map(flags::Block::items).map(right).collect();
    assert!(matches!(operands[..], [Some(flags::Sum::Name(_)), Some(flags::Sum::Leave(_))]));
}
