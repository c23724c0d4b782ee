//! A binding gives a view the nodes whose values it gives an action.

use fastrand::Rng;
use rightmost::{Node, NodeKind, grammar};

use crate::{all, jumble};

// `Options` has more combinations than are spelled out, so its bindings reach into fragments. `Name+`
// is one rule, which has another field in each place.
grammar! {
    #![tree(ast)]
    type Value = String;
    token Name: String = r"[a-c]" => $text.into();
    token Number: String = r"[0-9]" => $text.into();

    File -> items:Item* => items.concat();
    Item -> #[node(Options)]
            "o" a:("!" Name)? b:("?" Name+)? c:("%" Number)? "~"? d:("&" Name+)? e:("^" Item)? "."
            => format!("{a:?}{b:?}{c:?}{d:?}{e:?}")
          | #[node(Rows)] "r" rows:(Name ++ ",") ** ";" "/" last:Name ** Number "."
            => format!("{:?}{last:?}", rows.concat())
          | #[node(Entries)] "e" Entry* "." => format!("{:?}", $2)
          | #[node(Whole)] "w" parts:Entry* "." => format!("{parts:?}")
          | Number;
    #[inline]
    Entry: (String, String) -> key:Name ":" value:Item => (key, value);
}

fn shown(item: ast::Item, text: &str) -> String {
    let name = |name: ast::Name| name.text(text);
    let texts = |views: &mut dyn Iterator<Item = ast::Name>| {
        Some(views.map(name).collect::<Vec<_>>()).filter(|it| !it.is_empty())
    };
    match item {
        ast::Item::Options(it) => format!(
            "{:?}{:?}{:?}{:?}{:?}",
            it.a().map(name),
            texts(&mut it.b()),
            it.c().map(|it| it.text(text)),
            texts(&mut it.d()),
            it.e().map(|it| shown(it, text))
        ),
        ast::Item::Rows(it) => {
            let (rows, rest) = (texts(&mut it.rows()), texts(&mut it.last()));
            format!("{:?}{:?}", rows.unwrap_or_default(), rest.unwrap_or_default())
        }
        ast::Item::Entries(it) => {
            let entries = it.key().map(name).zip(it.value().map(|it| shown(it, text)));
            format!("{:?}", entries.collect::<Vec<_>>())
        }
        ast::Item::Whole(it) => {
            let entry = |pair: &[Node]| {
                (pair[0].text(text), shown(ast::Item::cast(pair[1]).unwrap(), text))
            };
            format!("{:?}", it.parts().collect::<Vec<_>>().chunks(2).map(entry).collect::<Vec<_>>())
        }
        ast::Item::Number(it) => it.text(text).into(),
    }
}

fn item(rng: &mut Rng, depth: usize) -> String {
    fn names(rng: &mut Rng, least: usize, between: &str) -> String {
        let names = (0..rng.usize(least..3)).map(|_| rng.char('a'..='c').to_string());
        names.collect::<Vec<_>>().join(between)
    }
    match rng.usize(..if depth == 0 { 1 } else { 5 }) {
        0 => rng.digit(10).into(),
        1 => {
            let (b, d, e) = (names(rng, 1, " "), names(rng, 1, ""), item(rng, depth - 1));
            let options = ["!a", &format!("?{b}"), "% 7", "~", &format!(" &{d}"), &format!("^{e}")];
            format!("o{} .", options.into_iter().filter(|_| rng.bool()).collect::<String>())
        }
        2 => {
            let rows: Vec<_> = (0..rng.usize(..3)).map(|_| names(rng, 1, ", ")).collect();
            format!("r {}/{}.", rows.join(";"), names(rng, 0, "0"))
        }
        choice => {
            let entries = (0..rng.usize(..3))
                .map(|_| [rng.char('a'..='c').into(), item(rng, depth - 1)].join(": "));
            format!("{} {}.", if choice == 3 { 'e' } else { 'w' }, entries.collect::<String>())
        }
    }
}

#[test]
fn views_and_actions_agree() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..1000 {
        let text = item(&mut rng, 3) + &item(&mut rng, 2);
        let tree = Grammar.parser().tree(&text).value.unwrap();
        let items = ast::File::cast(tree.root()).unwrap().items();
        let by_views: String = items.map(|it| shown(it, &text)).collect();
        assert_eq!(by_views, Grammar.parse(&text).unwrap(), "{text}");
    }
}

/// A repair deletes and inserts tokens, and must not move a field from one symbol to another.
#[test]
fn fields_stay_with_their_symbols_in_broken_text() {
    fn mark_before(node: Node<'_>) -> &'static str {
        let before = std::iter::successors(node.previous_sibling(), |it| it.previous_sibling());
        let mut tokens =
            before.filter(|it| matches!(it.kind(), NodeKind::Token | NodeKind::Inserted));
        tokens.find(|it| it.name() != "Name").unwrap().name().trim_matches('"')
    }
    let (mut rng, mut checked) = (Rng::with_seed(4), 0);
    for _ in 0..300 {
        let mut text = item(&mut rng, 3);
        let at = rng.usize(..text.len());
        let end = rng.usize(at..=text.len().min(at + 2));
        text.replace_range(at..end, &jumble(&mut rng, "o|!|?|a|1|.|^|#", 2));
        let tree = Grammar.parser().tree(&text).value.unwrap();
        for options in all(&tree, ast::Options::cast) {
            let fields = (options.a().map(|it| (it.node(), "!")).into_iter())
                .chain(options.b().map(|it| (it.node(), "?")))
                .chain(options.c().map(|it| (it.node(), "%")))
                .chain(options.d().map(|it| (it.node(), "&")))
                .chain(options.e().map(|it| (it.node(), "^")));
            for (node, mark) in fields {
                assert_eq!(mark_before(node), mark, "{text}\n{tree}");
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}
