//! Finding the name that a slip of the pen was meant to be.

/// The first of the choices nearest to `word`, if at most a third of its letters differ.
pub fn closest<'a>(word: &str, choices: &[&'a str]) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let word = word.to_ascii_lowercase();
    let most = word.len() / 3;
    choices
        .iter()
        .filter(|choice| choice.len() <= LONGEST && choice.len().abs_diff(word.len()) <= most)
        .map(|&choice| (distance(word.as_bytes(), choice.to_ascii_lowercase().as_bytes()), choice))
        .filter(|&(distance, _)| distance <= most)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, choice)| choice)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from `a` to `b`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let width = b.len() + 1;
    let mut cost = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let at = i * width + j;
            if i == 0 || j == 0 {
                cost[at] = i + j;
                continue;
            }
            let replace = cost[at - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[at] = replace.min(cost[at - width] + 1).min(cost[at - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[at] = cost[at].min(cost[at - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}
