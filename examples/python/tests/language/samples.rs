//! The corners of the syntax, which real code seldom shows. `oracle` has CPython judge them too.

/// One text on each line, in which `⏎` stands for a line end, `␍` for a CR and `⇥` for a tab.
fn texts(lines: &str) -> impl Iterator<Item = String> {
    let lines = lines.lines().filter(|line| !line.is_empty());
    lines.map(|line| line.replace('⏎', "\n").replace('␍', "\r").replace('⇥', "\t"))
}

pub(crate) fn valid() -> impl Iterator<Item = String> {
    texts(include_str!("valid.txt"))
}

pub(crate) fn invalid() -> impl Iterator<Item = String> {
    texts(include_str!("invalid.txt"))
}

#[test]
fn valid_texts_are_accepted() {
    let refusal =
        |text: String| Some(format!("{text:?}: {}", python::parser().parse(&text).err()?));
    assert_eq!(valid().filter_map(refusal).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn invalid_texts_are_refused() {
    let accepted = invalid().filter(|text| python::parser().parse(text).is_ok());
    assert_eq!(accepted.collect::<Vec<_>>(), [""; 0]);
}
