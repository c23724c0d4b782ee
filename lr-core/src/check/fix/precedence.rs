//! Precedence for a conflict between a shift and a reduction.
//!
//! Rules that hide an operator or an operand are inlined first, so that the author's levels apply.
//! What still lacks a level is placed as [convention](super::convention) has it. If that loses a
//! sentence, the action that the sentence needs becomes a constraint, and the placing is repeated.
//! Where the order is only a guess, the opposite order is tried as well.

use super::apply::{are_written_once, written_with};
use super::candidate::{Candidate, Purpose};
use super::convention::{LOOSEST, PREFIX, Rank};
use super::levels::{self, Constraint, Operator, Placing, Reason};
use super::verify::keys;
use super::{Change, Verifier, inline, operators};
use crate::check::cause::signature;
use crate::check::frontier::Interner;
use crate::check::{Cause, Rival, words};
use crate::{Grammar, Item, ParseTable, ProductionId, Role, Terminal, Verdict};

/// How often operators are placed for one reading, each time with one more constraint.
const MAX_ROUNDS: usize = 6;

/// The candidates that declare levels, with or without inlining what hides operators.
pub(super) fn candidates(verifier: &Verifier, cause: &Cause) -> Vec<Candidate> {
    let context = verifier.context;
    let mut found = Vec::new();
    let inlining = inline::changes(context.grammar, inline::hiding_rules(context.grammar, cause));
    if !inlining.is_empty()
        && let Some(rebuilt) = verifier.rebuild(&inlining)
    {
        if verifier.is_sound(&rebuilt, &cause.choices) {
            found.extend(verifier.examine(inlining, rebuilt, Purpose::ApplyLevels, cause));
        } else {
            let (grammar, ancestors) = (&rebuilt.changed.grammar, &rebuilt.changed.ancestors);
            let pairs = pairs(verifier, cause, grammar, &rebuilt.table);
            let ancestor = &|id: ProductionId| ancestors[id.index()];
            found = Search { verifier, cause, grammar, ancestor, inlining, pairs }.run();
        }
    }
    if found.iter().all(Candidate::has_drawback) && verifier.is_affordable() {
        let (grammar, inlining) = (context.grammar, Vec::new());
        let pairs = pairs(verifier, cause, grammar, context.table);
        found
            .extend(Search { verifier, cause, grammar, ancestor: &|id| id, inlining, pairs }.run());
    }
    found
}

/// Whether the author has begun to settle the cause by precedence: an alternative or a token of it
/// has a level.
pub(super) fn is_begun(grammar: &Grammar, cause: &Cause) -> bool {
    cause.choices.iter().any(|choice| {
        grammar.production_precedence(choice.reduce).is_some()
            || choice.tokens.iter().any(|token| grammar.terminal_precedence(token).is_some())
    })
}

/// A reduction and a shift that compete, whatever the state.
struct Pair {
    production: ProductionId,
    item: Item,
    token: Terminal,
    /// Whether it belongs to the cause or came of inlining. The others only help in placing.
    must_go: bool,
}

/// The pairs in a table's conflicts. An operator's infix use comes before its prefix use.
fn pairs(verifier: &Verifier, cause: &Cause, grammar: &Grammar, table: &ParseTable) -> Vec<Pair> {
    let (mut own, mut seen, mut pairs) = (Interner::default(), Interner::default(), Vec::new());
    for key in cause.choices.iter().flat_map(|choice| keys(verifier.context.grammar, choice)) {
        own.intern(&key);
    }
    for conflict in table.conflicts() {
        for (&production, &item) in
            conflict.reductions.iter().flat_map(|id| conflict.shifts.iter().map(move |it| (id, it)))
        {
            verifier.context.meter.spend(4);
            if seen.len() == seen.intern(&[production.index() as u32, item.index() as u32]) {
                let key = signature(grammar, production, Rival::Shift(item), conflict.terminal);
                let must_go = own.contains(&key) || !verifier.is_known(&key);
                pairs.push(Pair { production, item, token: conflict.terminal, must_go });
            }
        }
    }
    pairs.sort_by_key(|pair| (grammar.dot(pair.item) == 0, pair.token, pair.item));
    pairs
}

struct Search<'a> {
    verifier: &'a Verifier<'a>,
    cause: &'a Cause,
    /// The grammar after the inlining, whose productions the pairs name.
    grammar: &'a Grammar,
    /// From a production of that grammar to one of the author's.
    ancestor: &'a dyn Fn(ProductionId) -> ProductionId,
    inlining: Vec<Change>,
    pairs: Vec<Pair>,
}

/// Constraints, each with the pair that it is about.
type Constraints<'a> = (Vec<Constraint>, Vec<&'a Pair>);

impl Search<'_> {
    fn run(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        let mut tried = Vec::new();
        // A level on an alternative's last token is less to write, but may decide more than is wanted.
        for by_token in [true, false] {
            let Some(mut constraints) = self.constraints(by_token) else { continue };
            let mut placings = self.refine(&mut constraints, &mut tried);
            if let Some(first) = placings.first_mut() {
                first.is_conventional = true;
            }
            found.append(&mut placings);
            if let Some(mut constraints) = self.constraints(by_token)
                && self.reverse_example(&mut constraints).is_some()
            {
                found.extend(self.refine(&mut constraints, &mut tried));
            }
            if !found.iter().all(Candidate::has_drawback) {
                break;
            }
        }
        found
    }

    /// The constraints on whatever lacks a level in the pairs that must go.
    fn constraints(&self, by_token: bool) -> Option<Constraints<'_>> {
        let grammar = self.grammar;
        let mut shifted = grammar.empty_set();
        self.pairs.iter().for_each(|pair| _ = shifted.insert(pair.token));
        let mut sides = vec![None; grammar.production_count()];
        let (mut all, mut unplaced) = (Vec::new(), Vec::new());
        for pair in &self.pairs {
            self.verifier.context.meter.spend(40 + 8 * unplaced.len());
            let (own, rank, hidden) = *sides[pair.production.index()].get_or_insert_with(|| {
                let rank =
                    Rank::of_production(grammar, pair.production, &|it| shifted.contains(it));
                // A prefix needs a level of its own where its token is an infix operator too.
                let is_prefix = |token| {
                    let first = grammar.production(pair.production).rhs[0];
                    let is_long = rank.value == LOOSEST && first.terminal().is_some();
                    rank.value == PREFIX || (is_long && Rank::of_name(grammar, token).is_some())
                };
                let by_token =
                    |token| if shifted.contains(token) { !is_prefix(token) } else { by_token };
                (
                    self.operator(pair.production, &by_token),
                    rank,
                    operators::implied(grammar, pair.production),
                )
            });
            let level = grammar.terminal_precedence(pair.token);
            let token =
                level.map_or(Operator::Token(pair.token), |it| Operator::Declared(it.level));
            let Some(own) = own.filter(|_| token != Operator::Token(Terminal::END)) else {
                if pair.must_go { return None } else { continue }
            };

            let (operators, ranks) =
                ([own, token], [rank, Rank::of_shift(grammar, pair.item, pair.token)]);
            let declared =
                hidden.and_then(|it| Verdict::between(grammar.terminal_precedence(it)?, level?));
            let (verdict, reason) = match declared {
                Some(verdict) => (verdict, Reason::Declaration),
                None if ranks.iter().all(|rank| rank.is_usual) => {
                    (rank.against(ranks[1]), Reason::Convention)
                }
                None => (rank.against(ranks[1]), Reason::Guess),
            };
            for operator in operators {
                unplaced
                    .extend((pair.must_go && !unplaced.contains(&operator)).then_some(operator));
            }
            all.push((Constraint { operators, ranks, verdict, reason }, pair));
        }

        all.retain(|(Constraint { operators, .. }, pair)| {
            let is_placed =
                |operator: &Operator| operator.is_declared() || unplaced.contains(operator);
            pair.must_go
                || (operators.iter().all(is_placed) && !operators.iter().all(Operator::is_declared))
        });
        (!all.is_empty()).then(|| all.into_iter().unzip())
    }

    /// What stands for a production in a constraint, unless it can be given no level.
    fn operator(&self, id: ProductionId, by_token: &dyn Fn(Terminal) -> bool) -> Option<Operator> {
        let (grammar, original) = (self.grammar, self.verifier.context.grammar);
        if let Some(declared) = grammar.production_precedence(id) {
            return Some(Operator::Declared(declared.level));
        }
        let rule = grammar.production(id).lhs;
        let is_unwritten =
            grammar.role(rule) == Role::Repetition || words::is_mid_rule_action(grammar, rule);
        match operators::own_operator(grammar, id) {
            Some((_, token))
                if is_unwritten
                    || (by_token(token) && operators::implied(grammar, id).is_none()) =>
            {
                Some(Operator::Token(token))
            }
            _ if is_unwritten => None,
            _ => Some(Operator::Alternative(written_with(original, (self.ancestor)(id))[0])),
        }
    }

    /// Whether a pair is of this production of the author's and this token.
    fn is_of(&self, pair: &Pair, production: ProductionId, token: Terminal) -> bool {
        pair.token == token && (self.ancestor)(pair.production) == production
    }

    /// Whether the part of the cause that inlining alone settles is all settled with this verdict.
    fn declared_levels_agree(&self, verdict: Verdict) -> bool {
        let grammar = self.grammar;
        let mut contested = vec![None; self.verifier.context.grammar.production_count()];
        for choice in &self.cause.choices {
            let tokens =
                contested[choice.reduce.index()].get_or_insert_with(|| grammar.empty_set());
            tokens.union_with(&choice.tokens);
        }
        grammar.productions().take(grammar.rule_count()).all(|id| {
            let mut tokens = contested[(self.ancestor)(id).index()].iter().flat_map(|it| it.iter());
            tokens.all(|token| Verdict::of(grammar, id, token).is_none_or(|it| it == verdict))
        })
    }

    /// Requires the opposite verdict at the cause's example, and wherever the same ranks meet, if
    /// the author has a real choice there: a rank is a guess, or an operator meets only itself.
    fn reverse_example(&self, (constraints, pairs): &mut Constraints) -> Option<()> {
        let (reduce, token) =
            (self.cause.choices[0].reduce, self.cause.examples.as_ref()?[0].lookahead());
        let shown = pairs.iter().position(|pair| self.is_of(pair, reduce, token))?;
        let Constraint { operators, ranks, verdict, reason } = constraints[shown];
        let is_alone = constraints.iter().all(|it| it.operators == [operators[1]; 2]);
        if reason != Reason::Guess && !is_alone {
            return None;
        }
        let opposite = if verdict == Verdict::Shift { Verdict::Reduce } else { Verdict::Shift };
        let levels =
            |operators: [Operator; 2]| operators.map(|it| Some(it).filter(Operator::is_declared));
        let is_alike = |it: &&mut Constraint| {
            // What has two usual places, far apart, goes past all the declared levels or none.
            let passes_all = |side: usize| {
                ranks[side].is_either_end()
                    && ranks[1 - side].is_usual
                    && !operators[side].is_declared()
                    && (it.operators[side], it.ranks[side]) == (operators[side], ranks[side])
                    && it.operators[1 - side].is_declared()
            };
            (it.ranks == ranks && levels(it.operators) == levels(operators))
                || (0..2).any(passes_all)
        };
        for constraint in constraints.iter_mut().filter(is_alike) {
            (constraint.verdict, constraint.reason) = (opposite, Reason::Reading);
        }
        Some(())
    }

    /// Places the operators until no sentence is lost. It gives the first placing, and any later
    /// one that loses none.
    fn refine(
        &self,
        (constraints, pairs): &mut Constraints,
        tried: &mut Vec<Vec<Change>>,
    ) -> Vec<Candidate> {
        let original = self.verifier.context.grammar;
        let mut found = Vec::new();
        for _ in 0..MAX_ROUNDS {
            let Some(candidate) = self.attempt(constraints, pairs, tried) else { break };
            let Some(loss) = &candidate.loss else {
                found.push(candidate);
                break;
            };
            let needed = if loss.needs_reduction { Verdict::Reduce } else { Verdict::Shift };
            for (constraint, pair) in constraints.iter_mut().zip(&*pairs) {
                if constraint.reason == Reason::Guess
                    && pair.token == loss.example.lookahead()
                    && are_written_once(original, (self.ancestor)(pair.production), loss.production)
                {
                    (constraint.verdict, constraint.reason) = (needed, Reason::Sentence);
                }
            }
            found.extend(found.is_empty().then_some(candidate));
        }
        found
    }

    /// Places the operators and tries the result, unless that has been tried.
    fn attempt(
        &self,
        constraints: &[Constraint],
        pairs: &[&Pair],
        tried: &mut Vec<Vec<Change>>,
    ) -> Option<Candidate> {
        let Verifier { context, .. } = self.verifier;
        if !self.verifier.is_affordable() {
            return None;
        }
        context.meter.spend(constraints.len() * 400 + self.grammar.item_count());
        let hint = |id| operators::implied(context.grammar, id);
        let Placing { mut changes, is_unusual } = levels::place(self.grammar, constraints, &hint)?;
        changes.extend_from_slice(&self.inlining);
        if tried.contains(&changes) {
            return None;
        }
        tried.push(changes.clone());

        // One production may meet many tokens, and one token many productions, in one way.
        let own: Vec<_> = constraints.iter().zip(pairs).filter(|(_, pair)| pair.must_go).collect();
        let (first, first_pair) = own[0];
        let is_one_reading = own.iter().all(|(it, _)| it.verdict == first.verdict)
            && (own.iter().all(|(it, _)| it.operators[0] == first.operators[0])
                || own.iter().all(|(_, pair)| pair.token == first_pair.token))
            && self.declared_levels_agree(first.verdict);
        let purpose = match is_one_reading {
            _ if own.iter().all(|(it, _)| it.reason == Reason::Declaration) => Purpose::ApplyLevels,
            true => Purpose::TakeReading,
            false => Purpose::OrderOperators,
        };
        let is_guess = is_unusual
            || (!is_one_reading && own.iter().any(|(it, _)| it.reason < Reason::Convention));
        let candidate = self.verifier.verify(changes, purpose, self.cause)?;
        // An example that no longer parses tells nothing.
        let intended = is_one_reading.then_some(usize::from(first.verdict == Verdict::Shift));
        Some(Candidate { is_guess, reading: candidate.reading.or(intended), ..candidate })
    }
}
