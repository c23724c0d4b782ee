//! Precedence statements for an ambiguity between a shift and a reduction.
//!
//! Every token and alternative of the cause that lacks a level gets a rank, by its spelling or
//! else by the shape of its alternative. Each rank becomes a statement, set among the author's own
//! so that none of those changes its meaning.

use super::convention::{self, LOOSEST, PREFIX, RIGHT, TIGHTEST, UNKNOWN};
use super::{Fix, Verifier, inline};
use crate::check::cause::alternative;
use crate::check::{Cause, Choice, Rival, words};
use crate::{
    Associativity, Grammar, Item, Nonterminal, Precedence, ProductionId, Role, Symbol, Terminal,
    Verdict,
};

/// Old levels are spread this far apart, which leaves room for every rank between two.
const GAP: u32 = TIGHTEST + 2;

pub(super) fn fixes(trial: &Verifier, cause: &Cause) -> Vec<Fix> {
    let mut fixes = Vec::new();
    if matches!(cause.choices[0].rival, Rival::Reduce(_)) || !trial.is_affordable() {
        return fixes;
    }
    // A level on an alternative's last token is less to write, but may decide more than is wanted.
    for by_token in [true, false] {
        let Some(mut plan) = Plan::new(trial.context.grammar, cause, by_token) else { break };
        fixes.extend(plan.fix(trial, cause));
        if let [level] = &mut plan.levels[..]
            && (fixes.is_empty() || level.tokens.len() == 1)
            && !matches!(level.position, Position::Within(_))
        {
            level.groups_right = !level.groups_right;
            fixes.extend(plan.fix(trial, cause));
        }
        if !fixes.is_empty() {
            break;
        }
    }
    fixes
}

/// Where a new statement stands, with respect to the one that names some token.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// It adds to that statement.
    Within(Terminal),
    /// It gives that statement the associativity that it lacks.
    Instead(Terminal),
    Before(Terminal),
    Last,
}

/// A statement to write.
struct Level {
    rank: u32,
    position: Position,
    groups_right: bool,
    tokens: Vec<Terminal>,
    /// The productions that are to name it.
    marked: Vec<ProductionId>,
}

struct Plan<'g> {
    grammar: &'g Grammar,
    levels: Vec<Level>,
    /// Rules of operators, such as the `Op` of `E Op E`, that hide their tokens from precedence.
    inlined: Vec<Nonterminal>,
}

impl<'g> Plan<'g> {
    fn new(grammar: &'g Grammar, cause: &Cause, by_token: bool) -> Option<Self> {
        let mut plan = Self { grammar, levels: Vec::new(), inlined: Vec::new() };
        let mut reduced: Vec<_> = cause.choices.iter().map(|choice| choice.reduce).collect();
        reduced.sort_unstable();
        reduced.dedup();
        for &id in &reduced {
            if let [_, Symbol::Nonterminal(rule), _] = *grammar.production(id).rhs
                && by_token
                && is_operators(grammar, rule)
                && !plan.inlined.contains(&rule)
            {
                plan.inlined.push(rule);
            }
        }

        // An operator that is both infix and prefix is ranked as infix, so those go first.
        let mut shifts = Vec::new();
        for choice in &cause.choices {
            let Rival::Shift(item) = choice.rival else { return None };
            shifts.push((grammar.dot(item) == 0, grammar.next_symbol(item)?.terminal()?, item));
        }
        shifts.sort_unstable();
        shifts.dedup();
        for (_, token, item) in shifts {
            plan.add_token(token, plan.rank_of_shift(token, item));
        }
        for id in reduced {
            plan.add_production(id, by_token);
        }
        plan.levels.sort_by_key(|level| (anchor(grammar, level.position), level.rank));
        let mut marked = plan.levels.iter().flat_map(|level| &level.marked);
        let can_be_written =
            marked.all(|&id| grammar.role(grammar.production(id).lhs) != Role::Repetition);
        (can_be_written && plan.levels.len() + plan.inlined.len() > 0).then_some(plan)
    }

    fn rank_of_shift(&self, token: Terminal, item: Item) -> u32 {
        let grammar = self.grammar;
        let production = grammar.production(grammar.item_production(item));
        let is_infix = match grammar.dot(item) {
            0 => self.inlined.contains(&production.lhs),
            1 => production.rhs.last().is_some_and(|last| last.terminal().is_none()),
            _ => return LOOSEST,
        };
        if is_infix { convention::rank(grammar.name(token)).unwrap_or(UNKNOWN) } else { TIGHTEST }
    }

    fn is_ranked(&self, token: Terminal) -> bool {
        self.levels.iter().any(|level| level.tokens.contains(&token))
    }

    fn add_token(&mut self, token: Terminal, rank: u32) {
        let position = match self.grammar.terminal_precedence(token) {
            _ if self.is_ranked(token) || token == Terminal::END => return,
            None => position(self.grammar, rank),
            Some(it) if it.associativity == Associativity::Unspecified => {
                Position::Instead(peers(self.grammar, token).next().unwrap_or(token))
            }
            Some(_) => return,
        };
        self.level(rank, position).tokens.push(token);
    }

    fn add_production(&mut self, id: ProductionId, by_token: bool) {
        let grammar = self.grammar;
        let (lhs, rhs) = (grammar.production(id).lhs, &grammar.production(id).rhs);
        let is_inlined = |symbol: &Symbol| self.inlined.iter().any(|&it| *symbol == it.into());
        if grammar.production_precedence(id).is_some() || rhs.iter().any(is_inlined) {
            return;
        }
        let last = rhs.iter().rev().find_map(|symbol| symbol.terminal());
        let spelling = last.map_or("", |token| convention::spelling(grammar.name(token)));
        let is_prefix = matches!(**rhs, [Symbol::Terminal(_), Symbol::Nonterminal(_)]);
        let is_shifted = last.is_some_and(|token| self.is_ranked(token));
        let rank = match convention::rank(spelling) {
            _ if is_prefix && (is_shifted || !spelling.starts_with(char::is_alphabetic)) => PREFIX,
            Some(rank) => rank,
            None if last.is_none() && rhs.len() > 1 && rhs[0] == lhs.into() => TIGHTEST,
            None => LOOSEST,
        };
        let is_bracket = matches!(spelling, ")" | "]" | "}");
        match last {
            Some(_) if is_shifted && !is_prefix => {}
            Some(token) if by_token && !is_shifted && !is_bracket => self.add_token(token, rank),
            _ => self.level(rank, position(grammar, rank)).marked.push(id),
        }
    }

    fn level(&mut self, rank: u32, position: Position) -> &mut Level {
        let is_it = |level: &Level| {
            level.position == position
                && (level.rank == rank || matches!(position, Position::Instead(_)))
        };
        let at = self.levels.iter().position(is_it).unwrap_or(self.levels.len());
        if at == self.levels.len() {
            let groups_right = match position {
                Position::Within(token) => {
                    associativity(self.grammar, token) == Some(Associativity::Right)
                }
                _ => RIGHT.contains(&rank),
            };
            let (tokens, marked) = (Vec::new(), Vec::new());
            self.levels.push(Level { rank, position, groups_right, tokens, marked });
        }
        &mut self.levels[at]
    }

    fn fix(&self, trial: &Verifier, cause: &Cause) -> Option<Fix> {
        let grammar = self.grammar;
        let mut builder = trial.is_affordable().then(|| trial.builder())?;
        let spread = |old: Precedence| Precedence { level: (old.level + 1) * GAP - 1, ..old };
        for token in grammar.terminals() {
            if let Some(old) = grammar.terminal_precedence(token) {
                builder.set_terminal_precedence(token, spread(old));
            }
        }
        for production in builder.productions_mut() {
            production.declared_precedence = production.declared_precedence.map(spread);
        }

        for level in &self.levels {
            let number = match anchor(grammar, level.position) {
                (old, true) => (old + 1) * GAP - 1,
                (old, false) => old * GAP + level.rank,
            };
            let precedence = Precedence { level: number, associativity: level.associativity() };
            for token in self.tokens(level) {
                builder.set_terminal_precedence(token, precedence);
            }
            for &marked in &level.marked {
                let is_part = |id| alternative(grammar, id) == alternative(grammar, marked);
                for id in grammar.productions().filter(|&id| is_part(id)) {
                    builder.set_production_precedence(id, precedence);
                }
            }
        }
        for &rule in &self.inlined {
            inline::inline(&mut builder, rule)?;
        }
        let mut fix = trial.fix(builder, String::new());
        fix.text = self.text(trial, cause, &fix.grammar);
        trial.verify(fix, cause)
    }

    /// All the tokens of a level's statement.
    fn tokens(&self, level: &Level) -> Vec<Terminal> {
        let mut tokens = Vec::new();
        if let Position::Within(token) | Position::Instead(token) = level.position {
            tokens.extend(peers(self.grammar, token).filter(|it| !level.tokens.contains(it)));
        }
        tokens.extend_from_slice(&level.tokens);
        tokens.sort_unstable();
        tokens
    }

    fn text(&self, trial: &Verifier, cause: &Cause, changed: &Grammar) -> String {
        let (grammar, dialect) = (self.grammar, trial.dialect);
        if self.levels.is_empty() {
            let advice = inline::advice(trial, &self.inlined);
            return format!("{advice}, so that the precedence of each operator applies");
        }
        let has_levels = anchor(grammar, Position::Last).0 > 0;
        let (mut statements, mut further) = (String::new(), Vec::new());
        for level in &self.levels {
            let mut names: Vec<_> = self.tokens(level).iter().map(|&it| grammar.name(it)).collect();
            let fresh = fresh_name(grammar, level.rank);
            names.extend(names.is_empty().then_some(&*fresh));
            let remark = match level.position {
                Position::Within(it) | Position::Instead(it) => {
                    format!("  // in place of the line with {}", grammar.name(it))
                }
                Position::Before(it) => format!("  // before the line with {}", grammar.name(it)),
                Position::Last if has_levels => "  // after the other precedence lines".into(),
                Position::Last => String::new(),
            };
            statements +=
                &words::indent(&(dialect.precedence(level.associativity(), &names) + &remark));
            for &id in &level.marked {
                let line = format!("{} {}", dialect.mark(names[0]), words::written(grammar, id));
                further.extend((!further.contains(&line)).then_some(line));
            }
        }
        further.extend((!self.inlined.is_empty()).then(|| inline::advice(trial, &self.inlined)));
        statements.extend(further.iter().map(|line| format!("\nand {line}")));

        let shown = &cause.choices[0];
        let reduces = |choice: &Choice| {
            let verdict = |token| Verdict::of(changed, choice.reduce, token);
            choice.tokens.iter().any(|token| verdict(token) == Some(Verdict::Reduce))
        };
        let is_alike = |it: &Choice| {
            let is_sibling = alternative(grammar, it.reduce) == alternative(grammar, shown.reduce);
            let is_one = it.reduce == shown.reduce || (is_sibling && it.tokens == shown.tokens);
            is_one && reduces(it) == reduces(shown)
        };
        if self.inlined.is_empty() && cause.choices.iter().all(is_alike) {
            let reading = if reduces(shown) { 1 } else { 2 };
            return format!("to always take reading {reading}, declare{statements}");
        }
        let [left, right] =
            [Associativity::Left, Associativity::Right].map(|it| dialect.keyword(it));
        format!(
            "declare how the operators bind{statements}\n\
             Check that this is what you mean: a later line binds tighter. Within a line, \
             `{left}` reads `a - b - c` as `(a - b) - c`, and `{right}` as `a - (b - c)`."
        )
    }
}

impl Level {
    fn associativity(&self) -> Associativity {
        match self.position {
            Position::Before(_) | Position::Last if self.tokens.is_empty() => {
                Associativity::Unspecified
            }
            _ if self.groups_right => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}

/// Whether the rule is a choice of single tokens, and can be inlined.
fn is_operators(grammar: &Grammar, rule: Nonterminal) -> bool {
    let is_token = |&id| matches!(*grammar.production(id).rhs, [Symbol::Terminal(_)]);
    inline::can_inline(grammar, rule) && grammar.alternatives(rule).iter().all(is_token)
}

fn associativity(grammar: &Grammar, token: Terminal) -> Option<Associativity> {
    Some(grammar.terminal_precedence(token)?.associativity)
}

/// The tokens of the statement that names this one.
fn peers(grammar: &Grammar, token: Terminal) -> impl Iterator<Item = Terminal> {
    let precedence = grammar.terminal_precedence(token);
    grammar.terminals().filter(move |&other| grammar.terminal_precedence(other) == precedence)
}

/// Where a rank belongs among the author's statements, going by the operators in them.
fn position(grammar: &Grammar, rank: u32) -> Position {
    let mut above = None;
    for token in grammar.terminals() {
        let Some(Precedence { level, associativity }) = grammar.terminal_precedence(token) else {
            continue;
        };
        let own = convention::rank(grammar.name(token));
        if own == Some(rank) && matches!(associativity, Associativity::Left | Associativity::Right)
        {
            return Position::Within(token);
        }
        if (own > Some(rank) || rank == LOOSEST) && above.is_none_or(|(lowest, _)| level < lowest) {
            above = Some((level, token));
        }
    }
    above.map_or(Position::Last, |(_, token)| Position::Before(token))
}

/// The old level at or before which a position lies, and whether it is at it.
fn anchor(grammar: &Grammar, position: Position) -> (u32, bool) {
    let level = |token| grammar.terminal_precedence(token).map_or(0, |it| it.level);
    match position {
        Position::Within(token) | Position::Instead(token) => (level(token), true),
        Position::Before(token) => (level(token), false),
        Position::Last => {
            let tokens = grammar.terminals().map(|it| grammar.terminal_precedence(it));
            let productions =
                grammar.productions().map(|id| grammar.production(id).declared_precedence);
            (tokens.chain(productions).flatten().map(|it| it.level + 1).max().unwrap_or(0), false)
        }
    }
}

/// A name for a level without tokens. The names of the author's own such levels are not known
/// here, so if there are any it gets a number.
fn fresh_name(grammar: &Grammar, rank: u32) -> String {
    let mut name = String::from(match rank {
        LOOSEST => "LOOSEST",
        PREFIX => "PREFIX",
        TIGHTEST => "TIGHTEST",
        _ => return format!("LEVEL{}_{rank}", anchor(grammar, Position::Last).0),
    });
    if grammar.productions().any(|id| grammar.production(id).declared_precedence.is_some())
        || grammar.terminals().any(|token| grammar.name(token) == name)
    {
        name += &anchor(grammar, Position::Last).0.to_string();
    }
    name
}
