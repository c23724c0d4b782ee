//! Where a statement ends, if its `;` is forgotten.

#[test]
fn a_missing_semicolon_is_one_error() {
    let statements = [
        "#[derive(Debug)] pub struct P<'a, T>(&'a T) where T: Fn() -> u8",
        "type Error = Box<dyn Error>",
        "#[label = \"a number\"] token Num: i64 = r\"[0-9]+\" => $text.parse()?",
        "token Id = r\"[a-z]+\"",
        "skip r\" +\", \"#\"",
        "left \"+\"",
        "pub E: i64 -> l:E \"+\" r:Num => l + r | Num",
        "#[inline] Pair<A, B>: (A, B) -> A \":\" B",
        "L: Vec<&'input str> -> Id* | x:Pair<Id, Id> => vec![x.0]",
        "U -> L",
    ];
    for (index, first) in statements.iter().enumerate() {
        for (other, second) in statements.iter().enumerate().filter(|&(other, _)| other != index) {
            let rest = statements.iter().enumerate().filter(|&(at, _)| at != index && at != other);
            let rest: String = rest.map(|(_, statement)| format!("{statement};")).collect();
            let titles = crate::titles(&format!("{first} {second}; {rest}"));
            assert_eq!(titles.len(), 1, "{first} {second}: {titles:?}");
        }
    }
}
