//! How tightly operators bind in common usage: a first guess, which the author is asked to check.

/// Below every operator: `then`, `else`, and other forms that reach as far right as they can.
pub(super) const LOOSEST: u32 = 0;
/// An infix operator of no known meaning.
pub(super) const UNKNOWN: u32 = 11;
/// A prefix operator.
pub(super) const PREFIX: u32 = 14;
/// A postfix operator, a call or an index.
pub(super) const TIGHTEST: u32 = 16;

/// The ranks that group to the right.
pub(super) const RIGHT: [u32; 5] = [LOOSEST, 2, 3, PREFIX, 15];

/// Spellings and usual token names by rank, from the loosest.
const OPERATORS: [&str; 16] = [
    "",
    ", ; comma",
    "= := += -= *= /= assign",
    "? : -> =>",
    "|| or",
    "&& and",
    "not",
    "== != <> < <= > >= eq ne lt le gt ge",
    "|",
    "&",
    "<< >>",
    "",
    "+ - plus minus add sub",
    "* / % times star mul slash div divide mod",
    "",
    "^ ** pow",
];

/// A token's name without its quotes.
pub(super) fn spelling(name: &str) -> &str {
    name.trim_matches(['"', '\''])
}

/// The rank of an operator with this name, if it has a usual one.
pub(super) fn rank(name: &str) -> Option<u32> {
    let is_it = |known: &str| known.eq_ignore_ascii_case(spelling(name));
    OPERATORS.iter().position(|known| known.split_whitespace().any(is_it)).map(|rank| rank as u32)
}
