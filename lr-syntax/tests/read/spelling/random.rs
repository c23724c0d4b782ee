//! Random grammars with many options, groups, inlined rules, levels and directives.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;
use lr_core::Decision;

pub(super) const TOKENS: usize = 24;

/// One rule, `S`, and inlined rules `I0`, `I1`, …, each of which may use those before it.
pub(super) struct Sugared {
    /// The tokens that have a level, from the loosest, and whether each is `left` or `right`.
    pub levels: Vec<(usize, bool)>,
    pub inlined: Vec<Vec<Alternative>>,
    pub start: Vec<Alternative>,
}

pub(super) struct Alternative {
    pub number: usize,
    /// An index into the levels.
    pub precedence: Option<usize>,
    /// A directive, and the tokens that it lists.
    pub directive: Option<(Decision, Vec<usize>)>,
    pub items: Vec<Item>,
    /// The positions whose values the action reads, and those whose spans it does.
    pub values: Vec<usize>,
    pub spans: Vec<usize>,
    pub whole_span: bool,
    pub uses_self: bool,
}

pub(super) enum Item {
    Token(usize),
    Start,
    Inlined(usize),
    Optional(Box<Item>),
    Group(Vec<Vec<Item>>),
}

impl Sugared {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let mut tokens: Vec<_> = (0..TOKENS).collect();
        rng.shuffle(&mut tokens);
        let leveled = [0, TOKENS - 2, TOKENS, TOKENS][rng.usize(..4)];
        let levels = tokens[..leveled].iter().map(|&token| (token, rng.bool())).collect();
        let mut sugared = Self { levels, inlined: Vec::new(), start: Vec::new() };
        let mut maker = Maker { rng, next_token: 0, next_number: 0 };
        for _ in 0..2 {
            let alternatives =
                (0..maker.rng.usize(1..3)).map(|_| maker.alternative(&sugared, 1..4)).collect();
            sugared.inlined.push(alternatives);
        }
        sugared.start = vec![maker.alternative(&sugared, 4..8), maker.alternative(&sugared, 0..1)];
        sugared.start[1].items.push(Item::Token(maker.token()));
        sugared
    }

    /// The number of productions that `S` has when every choice is spelled out.
    pub(super) fn combinations(&self) -> usize {
        self.start.iter().map(|alternative| self.product(&alternative.items)).sum()
    }

    fn product(&self, items: &[Item]) -> usize {
        let count = |item: &Item| match item {
            Item::Token(_) | Item::Start => 1,
            Item::Inlined(rule) => {
                self.inlined[*rule].iter().map(|it| self.product(&it.items)).sum()
            }
            Item::Optional(item) => 1 + self.product(std::slice::from_ref(item)),
            Item::Group(choices) => choices.iter().map(|items| self.product(items)).sum(),
        };
        items.iter().map(count).product()
    }
}

struct Maker<'r> {
    rng: &'r mut Rng,
    next_token: usize,
    next_number: usize,
}

impl Maker<'_> {
    /// Mostly a new token, since grammars that repeat them nearly always have conflicts.
    fn token(&mut self) -> usize {
        self.next_token += 1;
        if self.rng.usize(..12) == 0 { self.rng.usize(..TOKENS) } else { self.next_token % TOKENS }
    }

    fn alternative(&mut self, sugared: &Sugared, length: std::ops::Range<usize>) -> Alternative {
        let length = self.rng.usize(length);
        let items = (0..length).map(|_| self.item(sugared, 0)).collect();
        self.next_number += 1;
        let rng = &mut *self.rng;
        let has_precedence = !sugared.levels.is_empty() && rng.usize(..5) == 0;
        let directive = (rng.usize(..4) == 0).then(|| {
            let tokens = (0..TOKENS).filter(|_| rng.bool()).collect();
            let tokens = if rng.bool() { tokens } else { Vec::new() };
            (if rng.bool() { Decision::Shift } else { Decision::Reduce }, tokens)
        });
        Alternative {
            directive,
            number: self.next_number,
            precedence: has_precedence.then(|| rng.usize(..sugared.levels.len())),
            items,
            values: (0..length).filter(|_| rng.bool()).collect(),
            spans: (0..length).filter(|_| rng.usize(..3) == 0).collect(),
            whole_span: rng.bool(),
            uses_self: rng.bool(),
        }
    }

    fn item(&mut self, sugared: &Sugared, depth: usize) -> Item {
        match self.rng.usize(..if depth < 2 { 14 } else { 1 }) {
            0..3 => Item::Token(self.token()),
            3 => Item::Start,
            4..6 if !sugared.inlined.is_empty() => {
                Item::Inlined(self.rng.usize(..sugared.inlined.len()))
            }
            6..8 => {
                let choices = (0..self.rng.usize(1..3)).map(|_| {
                    (0..self.rng.usize(1..4)).map(|_| self.item(sugared, depth + 1)).collect()
                });
                Item::Group(choices.collect())
            }
            8 => Item::Optional(Box::new(self.item(sugared, depth + 1))),
            _ => Item::Optional(Box::new(Item::Token(self.token()))),
        }
    }
}

impl Display for Sugared {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "type Value = V;")?;
        (0..TOKENS).try_for_each(|token| write!(f, "token T{token} = r\"t{token}\"; "))?;
        for &(token, is_left) in &self.levels {
            write!(f, "{} T{token}; ", if is_left { "left" } else { "right" })?;
        }
        let inlined = self
            .inlined
            .iter()
            .enumerate()
            .map(|(index, rule)| (format!("#[inline] I{index}"), rule));
        for (head, alternatives) in inlined.chain([("S".into(), &self.start)]) {
            for it in alternatives {
                write!(f, "\n{head} -> ")?;
                it.precedence
                    .iter()
                    .try_for_each(|&level| write!(f, "#[prec(T{})] ", self.levels[level].0))?;
                if let Some((decision, tokens)) = &it.directive {
                    let list: Vec<_> = tokens.iter().map(|token| format!("T{token}")).collect();
                    let list = format!("({})", list.join(", "));
                    write!(f, "#[{}{}] ", decision.name(), list.trim_start_matches("()"))?;
                }
                write!(f, "{} => {}", row(&it.items), it.number)?;
                it.values.iter().try_for_each(|at| write!(f, " + ${}", at + 1))?;
                it.spans.iter().try_for_each(|at| write!(f, " + $span({})", at + 1))?;
                let extras = [(it.whole_span, " + $span"), (it.uses_self, " + self"), (true, ";")];
                extras
                    .iter()
                    .filter(|(is_there, _)| *is_there)
                    .try_for_each(|(_, text)| f.write_str(text))?;
            }
        }
        Ok(())
    }
}

fn row(items: &[Item]) -> String {
    let written = |item: &Item| match item {
        Item::Token(token) => format!("T{token}"),
        Item::Start => "S".into(),
        Item::Inlined(rule) => format!("I{rule}"),
        Item::Optional(item) => format!("{}?", row(std::slice::from_ref(item))),
        Item::Group(choices) => {
            format!("({})", choices.iter().map(|items| row(items)).collect::<Vec<_>>().join(" | "))
        }
    };
    items.iter().map(written).collect::<Vec<_>>().join(" ")
}
