//! Placing operators that lack a level among the levels that the author declared.
//!
//! Each [`Constraint`] says how one production should fare against one token, and how much that
//! matters. The operators are placed one by one, each where it breaks the least: in a level that
//! is there, or in a new one between two. The author's levels keep their order and their members.

use std::cmp::Ordering;

use super::convention::{APPLICATION, CAST, LOOSEST, PREFIX, Rank, TIGHTEST};
use super::{Change, LevelName};
use crate::{Associativity, Grammar, Precedence, ProductionId, Symbol, Terminal, Verdict};

/// What it weighs to break a constraint between two operators of one usual rank. In whatever order
/// an author has `+` and `*`, `a - b + c` must not become `a - (b + c)`.
const PEERS_WEIGHT: usize = 100;

/// One side of a [`Constraint`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    /// Something that has this level already.
    Declared(u32),
    /// A token without a level, which also stands for the productions that would take its level.
    Token(Terminal),
    /// An alternative that needs a `#[prec]`.
    Alternative(ProductionId),
}

impl Operator {
    pub(super) fn is_declared(&self) -> bool {
        matches!(self, Self::Declared(_))
    }
}

/// Why a constraint should hold, from the weakest reason.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    /// The rank of one side or both is a guess.
    Guess,
    /// A sentence would be lost otherwise.
    Sentence,
    /// Most languages have it so. No sentence is worth making `1 + 2 * 3` come to 9.
    Convention,
    /// The author's levels say so of a hidden operator.
    Declaration,
    /// It is the reading that is being looked for.
    Reading,
}

/// How a production should fare against a token.
pub(super) struct Constraint {
    /// The production's side and the token's.
    pub(super) operators: [Operator; 2],
    pub(super) ranks: [Rank; 2],
    pub(super) verdict: Verdict,
    pub(super) reason: Reason,
}

/// A precedence statement, old or new.
struct Level {
    declared: Option<Precedence>,
    /// It stays unspecified until a conflict within the level needs it.
    associativity: Associativity,
    /// The conventional rank of what it holds, if that is known.
    rank: Option<Rank>,
    /// What it lists already, with the names that are no operators first.
    names: Vec<LevelName>,
    /// Whether nothing in the rules has this level, so that it may be meant for a `#[prec]`.
    is_unused: bool,
    added: Vec<Operator>,
}

/// Where an operator could go. Level `i` is at `2 * i + 1`, and the gap before it at `2 * i`.
#[derive(Clone, Copy)]
struct Slot {
    position: usize,
    associativity: Associativity,
}

/// A level for every operator of some constraints.
pub(super) struct Placing {
    pub(super) changes: Vec<Change>,
    /// Whether the author's levels leave no place at which convention holds in full.
    pub(super) is_unusual: bool,
}

/// Places the operators, unless there is no way to. `hint` gives a token whose level an
/// alternative had best name.
pub(super) fn place(
    grammar: &Grammar,
    constraints: &[Constraint],
    hint: &dyn Fn(ProductionId) -> Option<Terminal>,
) -> Option<Placing> {
    let levels = declared_levels(grammar);
    let mut order = Order { grammar, constraints, levels, is_unusual: false };
    order.settle_associativities();
    // Tokens go first, so that a `#[prec]` can name one.
    for side in [1, 0] {
        for constraint in constraints {
            let operator = constraint.operators[side];
            if order.position(operator).is_none() {
                let hint = if let Operator::Alternative(id) = operator { hint(id) } else { None };
                order.place(operator, constraint.ranks[side], hint)?;
            }
        }
    }
    Some(Placing { changes: order.changes(hint), is_unusual: order.is_unusual })
}

fn declared_levels(grammar: &Grammar) -> Vec<Level> {
    let mut is_in_rules = vec![false; grammar.terminal_count()];
    let mut named_by_prec = Vec::new();
    for id in grammar.productions() {
        let production = grammar.production(id);
        named_by_prec.extend(production.declared_precedence.map(|it| it.level));
        for token in production.rhs.iter().filter_map(|symbol| symbol.terminal()) {
            is_in_rules[token.index()] = true;
        }
    }
    let level = |declared: Precedence| {
        let mut names = names(grammar, declared.level);
        let is_operator =
            |name: &LevelName| matches!(name, LevelName::Token(it) if is_in_rules[it.index()]);
        names.sort_by_key(is_operator);
        let rank = names.iter().find_map(|name| match *name {
            LevelName::Token(token) => Rank::of_name(grammar, token),
            LevelName::Word(_) => None,
        });
        let is_unused = !names.iter().any(is_operator) && !named_by_prec.contains(&declared.level);
        let associativity = declared.associativity;
        Level { declared: Some(declared), associativity, rank, names, is_unused, added: Vec::new() }
    };
    grammar.levels().into_iter().map(level).collect()
}

/// What the statement of a level lists.
pub(super) fn names(grammar: &Grammar, level: u32) -> Vec<LevelName> {
    let is_listed =
        |&token: &Terminal| grammar.terminal_precedence(token).is_some_and(|it| it.level == level);
    let words = grammar.level_names().iter().filter(|(_, it)| it.level == level);
    let words = words.map(|(word, _)| LevelName::Word(word.clone()));
    grammar.terminals().filter(is_listed).map(LevelName::Token).chain(words).collect()
}

/// The levels, from the loosest.
struct Order<'a> {
    grammar: &'a Grammar,
    constraints: &'a [Constraint],
    levels: Vec<Level>,
    is_unusual: bool,
}

impl Order<'_> {
    fn position(&self, operator: Operator) -> Option<usize> {
        let holds = |level: &Level| match operator {
            Operator::Declared(number) => level.declared.is_some_and(|it| it.level == number),
            _ => level.added.contains(&operator),
        };
        self.levels.iter().position(holds).map(|index| 2 * index + 1)
    }

    fn is_one_pair(&self) -> bool {
        self.constraints.iter().all(|it| it.operators == self.constraints[0].operators)
    }

    /// Gives an associativity to each declared level that has a conflict within it.
    fn settle_associativities(&mut self) {
        for level in &mut self.levels {
            let own = level.declared.map(|it| Operator::Declared(it.level));
            let within = self.constraints.iter().filter(|it| it.operators.map(Some) == [own; 2]);
            if let Some(strongest) = within.rev().max_by_key(|it| it.reason) {
                let is_right = strongest.verdict == Verdict::Shift;
                level.associativity =
                    if is_right { Associativity::Right } else { Associativity::Left };
            }
        }
    }

    fn slots(&self) -> Vec<Slot> {
        use Associativity::{Left, Right, Unspecified};
        let mut slots = Vec::new();
        for position in 0..=2 * self.levels.len() {
            let associativities = match self.levels.get(position / 2).filter(|_| position % 2 == 1)
            {
                Some(level) if level.declared.is_some() && level.names.is_empty() => &[][..],
                Some(level) if level.declared.is_some() || level.associativity != Unspecified => {
                    std::slice::from_ref(&level.associativity)
                }
                _ => &[Unspecified, Left, Right],
            };
            slots.extend(
                associativities.iter().map(|&associativity| Slot { position, associativity }),
            );
        }
        slots
    }

    fn place(&mut self, operator: Operator, rank: Rank, hint: Option<Terminal>) -> Option<()> {
        // The constraints that can be judged now, with the position of each side but this operator.
        let mut judged = Vec::new();
        for constraint in self.constraints.iter().filter(|it| it.operators.contains(&operator)) {
            let positions = constraint.operators.map(|it| self.position(it));
            if (0..2)
                .all(|side| positions[side].is_some() || constraint.operators[side] == operator)
            {
                judged.push((constraint, positions));
            }
        }
        let cost = |slot: Slot| {
            let [guess, sentence, convention, declaration, reading] = broken(&judged, slot)?;
            let level = self.levels.get(slot.position / 2).filter(|_| slot.position % 2 == 1);
            let takes_unused = matches!(operator, Operator::Alternative(_))
                && level.is_some_and(|it| it.is_unused);
            let style = self.style(operator, rank, hint, slot);
            Some((reading, declaration, convention, sentence, !takes_unused, guess, style))
        };
        let costs = self.slots().into_iter().filter_map(|slot| Some((cost(slot)?, slot)));
        let ((_, _, convention, ..), slot) = costs.min_by_key(|&(cost, _)| cost)?;
        let Slot { position, associativity } = slot;
        self.is_unusual |= convention > 0;

        if position % 2 == 0 {
            let (names, added) = (Vec::new(), Vec::new());
            let new = Level {
                declared: None,
                associativity,
                rank: Some(rank),
                names,
                is_unused: false,
                added,
            };
            self.levels.insert(position / 2, new);
        }
        let level = &mut self.levels[position / 2];
        level.associativity = associativity;
        level.added.push(operator);
        Some(())
    }

    /// Orders slots that parse alike by how natural they are to write, the lowest first.
    fn style(
        &self,
        operator: Operator,
        rank: Rank,
        hint: Option<Terminal>,
        slot: Slot,
    ) -> [usize; 3] {
        let index = slot.position / 2;
        let is_ranked = |level: &Level, ordering| {
            level.rank.is_some_and(|it| it.value.cmp(&rank.value) == ordering)
        };
        let misplaced =
            self.levels[..index].iter().filter(|it| is_ranked(it, Ordering::Greater)).count()
                + self.levels[index..].iter().filter(|it| is_ranked(it, Ordering::Less)).count();
        let kind = match self.levels.get(index).filter(|_| slot.position % 2 == 1) {
            Some(level) if hint.is_some_and(|it| level.names.contains(&LevelName::Token(it))) => 0,
            Some(level) if is_ranked(level, Ordering::Equal) => 1,
            Some(Level { names, .. })
                if matches!(
                    (operator, names.first()),
                    (Operator::Alternative(_), Some(LevelName::Word(_)))
                ) =>
            {
                2
            }
            // Two operators that meet only each other need just one line.
            Some(level) if level.declared.is_none() && self.is_one_pair() && !rank.is_usual => 2,
            None => 3,
            Some(_) => 4,
        };
        let distance = if rank.value == LOOSEST { index } else { self.levels.len() - index };
        [kind, misplaced, distance]
    }

    fn changes(&self, hint: &dyn Fn(ProductionId) -> Option<Terminal>) -> Vec<Change> {
        let (mut statements, mut marks, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for (index, level) in self.levels.iter().enumerate() {
            let token = |operator: &Operator| {
                if let Operator::Token(it) = *operator { Some(it) } else { None }
            };
            let mut tokens: Vec<_> = level.added.iter().filter_map(token).collect();
            tokens.sort_unstable();
            let mut names = level.names.clone();
            names.extend(tokens.iter().copied().map(LevelName::Token));

            let mut associativity = level.associativity;
            if let Some(Precedence { level, associativity: old }) = level.declared {
                statements.extend(
                    (associativity != old)
                        .then_some(Change::SetAssociativity { level, associativity }),
                );
                statements
                    .extend((!tokens.is_empty()).then_some(Change::JoinLevel { level, tokens }));
            } else {
                if names.is_empty() {
                    words.push(self.fresh_word(index, &words));
                    names.extend(words.last().cloned().map(LevelName::Word));
                } else if associativity == Associativity::Unspecified {
                    let is_right = level.rank.is_some_and(Rank::groups_right);
                    associativity =
                        if is_right { Associativity::Right } else { Associativity::Left };
                }
                let before =
                    self.levels[index..].iter().find_map(|it| it.declared).map(|it| it.level);
                statements.push(Change::DeclareLevel {
                    before,
                    associativity,
                    names: names.clone(),
                });
            }

            for &operator in &level.added {
                if let Operator::Alternative(production) = operator {
                    let hinted =
                        hint(production).map(LevelName::Token).filter(|it| names.contains(it));
                    let name = hinted.unwrap_or_else(|| names[0].clone());
                    marks.push(Change::SetPrecedence { production, name });
                }
            }
        }
        statements.append(&mut marks);
        statements
    }

    /// A name for a new level without tokens, which neither the grammar nor another such level has.
    fn fresh_word(&self, index: usize, taken: &[String]) -> String {
        let stem = match self.levels[index].rank.map(|it| it.value) {
            Some(LOOSEST) if index == 0 => "LOOSEST",
            Some(APPLICATION | TIGHTEST) if index + 1 == self.levels.len() => "TIGHTEST",
            Some(PREFIX) => "PREFIX",
            Some(CAST) => "CAST",
            _ => "LEVEL",
        };
        fresh_name(self.grammar, stem, taken)
    }
}

/// By [`Reason`], the weight of the constraints that an operator breaks in a slot. There is none
/// if precedence would leave one undecided, or make its token an error after an operator of
/// another kind.
fn broken(judged: &[(&Constraint, [Option<usize>; 2])], slot: Slot) -> Option<[usize; 5]> {
    let mut broken = [0; 5];
    for &(constraint, positions) in judged {
        let [production, token] = positions.map(|position| Precedence {
            level: position.unwrap_or(slot.position) as u32,
            associativity: slot.associativity,
        });
        let [a, b] = constraint.ranks;
        let are_peers = a == b && a.is_usual;

        match Verdict::between(production, token)? {
            Verdict::Error if !are_peers && constraint.verdict != Verdict::Error => return None,
            Verdict::Error => {}
            // That two operators are both unknown is no reason to join one's level.
            _ if a == b
                && constraint.reason == Reason::Guess
                && constraint.operators.iter().any(Operator::is_declared) => {}
            verdict if verdict == constraint.verdict => {}
            _ if are_peers => broken[constraint.reason as usize] += PEERS_WEIGHT,
            _ => {
                broken[constraint.reason as usize] +=
                    1 + usize::from(a.is_usual) + usize::from(b.is_usual)
            }
        }
    }
    Some(broken)
}

/// The stem, with a number if the grammar or `taken` has that name already.
pub(super) fn fresh_name(grammar: &Grammar, stem: &str, taken: &[String]) -> String {
    let symbols =
        grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
    let is_taken = |name: &String| {
        taken.contains(name)
            || grammar.level_names().iter().any(|(word, _)| word == name)
            || symbols.clone().any(|symbol| grammar.name(symbol) == name)
    };
    let (mut name, mut number) = (stem.to_owned(), 1);
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}
