//! Finding the operator of an alternative, also where a rule hides it from precedence.

use super::convention;
use crate::check::{Cause, Rival};
use crate::{Grammar, Item, Nonterminal, ProductionId, Role, Symbol, Terminal, Verdict};

/// An operator is looked for through at most this many rules, one inside another.
const MAX_DEPTH: usize = 3;

/// A rule with more alternatives than this is no rule of operators.
const MAX_ALTERNATIVES: usize = 32;

/// The operators of a production that lie in other rules, such as the `Op` of `E Op E`.
#[derive(Default)]
pub(super) struct Hidden {
    /// The rules, each after those inside it.
    pub(super) rules: Vec<Nonterminal>,
    /// The tokens that could be the production's last if those were inlined.
    pub(super) tokens: Vec<Terminal>,
}

/// Nothing is hidden if the production has a token of its own, as `"if" Condition Statement` has.
pub(super) fn hidden(grammar: &Grammar, id: ProductionId) -> Hidden {
    let mut hidden = Hidden::default();
    let production = grammar.production(id);
    // The last symbol is the operand, or no token could compete for it.
    if let Some((Symbol::Nonterminal(operand), before)) = production.rhs.split_last()
        && before.iter().all(|symbol| symbol.terminal().is_none())
    {
        collect(grammar, before, &mut vec![production.lhs, *operand], &mut hidden);
    }
    hidden
}

/// Adds the last operator among some symbols, and returns whether there is one. The `excluded`
/// rules are the production's own, its operand, and those that are being looked into.
fn collect(
    grammar: &Grammar,
    symbols: &[Symbol],
    excluded: &mut Vec<Nonterminal>,
    into: &mut Hidden,
) -> bool {
    symbols.iter().rev().any(|&symbol| match symbol {
        Symbol::Terminal(token) => {
            into.tokens.push(token);
            true
        }
        Symbol::Nonterminal(rule) => {
            let alternatives = grammar.alternatives(rule);
            if excluded.contains(&rule)
                || excluded.len() >= 2 + MAX_DEPTH
                || alternatives.len() > MAX_ALTERNATIVES
                || !matches!(grammar.role(rule), Role::Rule | Role::Instance)
            {
                return false;
            }
            let (rules, tokens) = (into.rules.len(), into.tokens.len());
            excluded.push(rule);
            let is_operator = alternatives.iter().all(|&id| {
                let rhs = &grammar.production(id).rhs;
                !rhs.contains(&symbol) && collect(grammar, rhs, excluded, into)
            });
            excluded.pop();
            into.rules.push(rule);
            if !is_operator {
                into.rules.truncate(rules);
                into.tokens.truncate(tokens);
            }
            is_operator
        }
    })
}

/// The token whose level a production without one is meant to have: any of its hidden operators, if
/// they share a level, or the first token of an operator of several, such as `E "?" E ":" E`.
pub(super) fn implied(grammar: &Grammar, id: ProductionId) -> Option<Terminal> {
    let production = grammar.production(id);
    let tokens = match *production.rhs {
        _ if grammar.production_precedence(id).is_some() => return None,
        [left, Symbol::Terminal(first), .., right]
            if left == right
                && left == production.lhs.into()
                && grammar.terminal_precedence(first).is_some() =>
        {
            vec![first]
        }
        _ => hidden(grammar, id).tokens,
    };
    let level = grammar.terminal_precedence(*tokens.first()?);
    tokens.iter().all(|&token| grammar.terminal_precedence(token) == level).then_some(tokens[0])
}

/// One of a production's hidden operators, if their declared levels differ in what they say before
/// a token. Whatever decides there without inlining overrides one of them.
pub(super) fn at_odds(
    grammar: &Grammar,
    id: ProductionId,
    token: Terminal,
    inlined: &[Nonterminal],
) -> Option<Terminal> {
    let level = grammar.terminal_precedence(token)?;
    let Hidden { rules, mut tokens } = hidden(grammar, id);
    if rules.iter().any(|rule| inlined.contains(rule)) {
        return None;
    }
    let verdict = |operator| Verdict::between(grammar.terminal_precedence(operator)?, level);
    tokens.retain(|&operator| verdict(operator).is_some());
    tokens.iter().copied().find(|&operator| verdict(operator) != verdict(tokens[0]))
}

/// The item before a production's last token, if the production would take that token's level and
/// the token is no closing bracket.
pub(super) fn own_operator(grammar: &Grammar, id: ProductionId) -> Option<(Item, Terminal)> {
    let production = grammar.production(id);
    let dot = production.rhs.iter().rposition(|symbol| symbol.terminal().is_some())?;
    let token = production.rhs[dot].terminal()?;
    let is_operator = token != Terminal::END && !convention::is_closing(grammar.name(token));
    (production.inherits_precedence && is_operator).then_some((grammar.item(id, dot), token))
}

/// Where an operator is written, if it is the only one of a cause without a level, and others have
/// one.
pub(in crate::check) fn lone_operator(grammar: &Grammar, cause: &Cause) -> Option<Item> {
    let (mut lacking, mut others) = (Vec::new(), false);
    for choice in &cause.choices {
        let Rival::Shift(item) = choice.rival else { continue };
        let token = grammar.next_symbol(item)?.terminal()?;
        match grammar.terminal_precedence(token) {
            Some(_) => others = true,
            None => lacking.insert(0, (item, token)),
        }
        match grammar.production_precedence(choice.reduce) {
            Some(_) => others = true,
            None => lacking.push(own_operator(grammar, choice.reduce)?),
        }
    }
    let &(item, token) = lacking.first()?;
    (others && lacking.iter().all(|&(_, other)| other == token)).then_some(item)
}
