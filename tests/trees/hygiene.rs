//! The module compiles whatever the grammar's names are, and wherever it stands.

use rightmost::grammar;

use crate::all;

#[test]
fn rules_may_have_the_names_of_rusts_own_items() {
    grammar! {
        #![tree(ast)]
        token u32 = r"[0-9]+";
        Node -> r#type:Option r#fn:Some* S?;
        Option -> None | #[node(Iterator)] held:Span source:node | Other | "?" "?";
        None -> "n";
        Some -> "s";
        Span -> "p";
        S -> "z";
        Other -> "o";
        node -> r#struct;
        r#struct -> u32 | "+" | Plus | "if" | "IF" | "\n" | "é" | "2" | "```";
        Plus -> "plus";
    }
    let tree = Grammar.parser().tree("p + s s").value.unwrap();
    assert_eq!(ast::Node::cast(tree.root()).unwrap().r#fn().count(), 2);
    assert!(matches!(all(&tree, ast::r#struct::cast)[..], [ast::r#struct::Plus2(_)]));

    let tree = Grammar.parser().tree("? ?").value.unwrap();
    assert!(matches!(all(&tree, ast::Option::cast)[..], [ast::Option::Other2(_)]));
    let derived = [ast::Kind::IfKeyword2, ast::Kind::LineFeed, ast::Kind::XE9, ast::Kind::Token2];
    assert_eq!(format!("{derived:?}"), "[IfKeyword2, LineFeed, XE9, Token2]");
}

mod reexported {
    pub(super) use rightmost as parsing;

    rightmost::grammar! { #![crate = parsing] #![tree(plain)] pub(super) struct Plain; S -> "a"; }
    rightmost::grammar! { #![crate = self::parsing] #![tree(own)] pub(super) struct Own; S -> "a" "a"; }

    #[no_implicit_prelude]
    pub(super) mod inner {
        ::rightmost::grammar! { #![crate = super::parsing] #![tree(outer)] pub(crate) struct Outer; S -> "b"; }
    }
}

#[test]
fn the_crates_path_may_be_relative() {
    use reexported::{Own, Plain, inner, own, plain};
    assert!(plain::S::cast(Plain.parser().tree("a").value.unwrap().root()).is_some());
    assert!(own::S::cast(Own.parser().tree("a a").value.unwrap().root()).is_some());
    assert!(inner::outer::S::cast(inner::Outer.parser().tree("b").value.unwrap().root()).is_some());
}

#[test]
fn a_macro_can_write_the_grammar() {
    macro_rules! list {
        ($(#[$doc:meta])* $module:ident, $binding:ident) => {
            grammar! { #![tree($module)] $(#[$doc])* List -> $binding:"x"*; }
        };
    }
    list! {
        /// A list.
        ast, items
    }
    let tree = Grammar.parser().tree("x x").value.unwrap();
    assert_eq!(ast::List::cast(tree.root()).unwrap().items().count(), 2);
}
