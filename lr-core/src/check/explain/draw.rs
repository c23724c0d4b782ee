//! A derivation as a line of symbols, with a bracket under each phrase.
//!
//! ```text
//! Expr "+" Expr • "*" Expr
//! └── Expr ───┘
//! └──────── Expr ────────┘
//! ```

use super::{Example, Step};
use crate::{Grammar, Role};

/// A drawing of more symbols would wrap beyond recognition.
const MAX_COLUMNS: usize = 40;

/// Of more phrases with the same extent, only the innermost few and the outermost are drawn.
const MAX_CHAIN: usize = 3;

struct Bracket<'g> {
    label: &'g str,
    first: usize,
    last: usize,
    row: usize,
}

/// What has been drawn of a subtree.
#[derive(Clone, Copy, Default)]
struct Drawn {
    /// Its first column, unless it is empty and hidden.
    first: Option<usize>,
    rows: usize,
}

impl Example {
    /// Draws the [`excerpt`](Self::excerpt), unless it is too wide. Long chains of rules that only
    /// rename a phrase are shortened, and an empty phrase is `()`.
    pub fn draw(&self, grammar: &Grammar) -> Option<String> {
        let (columns, brackets) = lay_out(grammar, self.excerpt(grammar));
        (columns.len() <= MAX_COLUMNS).then(|| render(&columns, &brackets))
    }
}

fn lay_out<'g>(grammar: &'g Grammar, steps: &[Step]) -> (Vec<String>, Vec<Bracket<'g>>) {
    let (mut columns, mut brackets) = (Vec::new(), Vec::<Bracket>::new());
    let mut trees = Vec::new();
    // The mark waits for the token ahead, so that what is reduced at the choice comes before it.
    let mut mark = None;
    for &step in steps {
        match step {
            Step::Choice => mark = Some("•".into()),
            Step::Leaf(symbol) => {
                columns.extend(mark.take());
                trees.push(Drawn { first: Some(columns.len()), rows: 0 });
                let name = grammar.name(symbol);
                // A separated list would pass for several symbols.
                columns.push(if name.contains(" ++ ") { format!("({name})") } else { name.into() });
            }
            Step::Reduce(id) => {
                let production = grammar.production(id);
                let mut tree = Drawn::default();
                for child in trees.split_off(trees.len() - production.rhs.len()) {
                    tree.first = tree.first.or(child.first);
                    tree.rows = tree.rows.max(child.rows);
                }
                if grammar.role(production.lhs) != Role::Fragment {
                    let first = *tree.first.get_or_insert(columns.len());
                    columns.extend((first == columns.len()).then(|| "()".into()));
                    let last = columns.len() - 1;
                    let same = |other: &&Bracket| (other.first, other.last) == (first, last);
                    if brackets.iter().rev().take_while(same).count() == MAX_CHAIN {
                        brackets.pop();
                        tree.rows -= 1;
                    }
                    let label = grammar.name(production.lhs);
                    brackets.push(Bracket { label, first, last, row: tree.rows });
                    tree.rows += 1;
                }
                trees.push(tree);
            }
        }
    }
    columns.extend(mark);
    (columns, brackets)
}

fn render(columns: &[String], brackets: &[Bracket]) -> String {
    let width = |text: &str| text.chars().count();
    let span = |widths: &[usize]| widths.iter().sum::<usize>() + widths.len();
    let mut widths: Vec<_> = columns.iter().map(|column| width(column)).collect();
    for &Bracket { label, first, last, .. } in brackets {
        let lacking = (width(label) + width("└  ┘ ")).saturating_sub(span(&widths[first..=last]));
        widths[first] += lacking / 2;
        widths[last] += lacking - lacking / 2;
    }

    let mut lines = vec![String::new()];
    for (column, width) in columns.iter().zip(&widths) {
        lines[0] += &format!("{column:^width$} ");
    }
    for &Bracket { label, first, last, row } in brackets {
        lines.resize(lines.len().max(row + 2), String::new());
        let gap = span(&widths[..first]) - width(&lines[row + 1]);
        let inside = span(&widths[first..=last]) - width("└┘ ");
        lines[row + 1] += &format!("{:gap$}└{:─^inside$}┘", "", format!(" {label} "));
    }
    lines[0] = lines[0].trim_end().into();
    lines.join("\n")
}
