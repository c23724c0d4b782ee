//! Comparing the trees that two grammars give to one sentence.
//!
//! A change renumbers productions and may inline rules, so a tree is taken as its phrases: which
//! rule covers which tokens.

use super::operators;
use crate::check::{Choice, Example, Rival, Step};
use crate::{Grammar, Nonterminal, Role, Symbol, Terminal, Verdict};

/// A node of a tree: a rule, and the tokens of the sentence that it covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Phrase {
    pub(super) rule: Nonterminal,
    start: usize,
    end: usize,
}

/// The phrases of a derivation whose leaves are tokens, in postorder.
pub(super) fn phrases(grammar: &Grammar, steps: &[Step]) -> Vec<Phrase> {
    let (mut phrases, mut starts, mut read) = (Vec::new(), Vec::new(), 0);
    for &step in steps {
        match step {
            Step::Leaf(_) => {
                starts.push(read);
                read += 1;
            }
            Step::Reduce(id) if !grammar.is_augmented(id) => {
                let production = grammar.production(id);
                starts.push(read);
                starts.truncate(starts.len() - production.rhs.len());
                phrases.push(Phrase {
                    rule: production.lhs,
                    start: starts[starts.len() - 1],
                    end: read,
                });
            }
            Step::Reduce(_) | Step::Choice => {}
        }
    }
    phrases
}

/// Which of two readings a tree is, going by the phrases that only one of them has.
pub(super) fn reading(tree: &[Phrase], readings: &[Vec<Phrase>; 2]) -> Option<usize> {
    let fits = [0, 1].map(|side| {
        let (own, other) = (&readings[side], &readings[1 - side]);
        own.iter().all(|it| other.contains(it) || tree.contains(it))
            && other.iter().all(|it| own.contains(it) || !tree.contains(it))
    });
    (fits[0] != fits[1]).then_some(usize::from(fits[1]))
}

/// The example's sentence, with brackets around what sets a tree apart from the other reading:
/// `(a - b) - c`. Where no group of tokens does, a phrase is named: `Type(name)`.
pub(super) fn grouping(
    grammar: &Grammar,
    example: &Example,
    tree: &[Phrase],
    readings: &[Vec<Phrase>; 2],
) -> Option<String> {
    // A rule that is new has no name yet, and one that reads `$end` reaches past the sentence.
    let is_shown = |it: &&Phrase| {
        it.rule.index() < grammar.nonterminal_count() - grammar.entries().len()
            && grammar.role(it.rule) != Role::Fragment
            && (it.start + 1..=example.sentence.len()).contains(&it.end)
    };
    let is_distinct = |it: &&Phrase| !readings.iter().all(|reading| reading.contains(it));
    let distinct: Vec<_> = tree.iter().filter(is_shown).filter(is_distinct).collect();
    let mut groups: Vec<_> = distinct.iter().map(|it| (it.start, it.end, "")).collect();
    groups.retain(|&(start, end, _)| {
        let has_group =
            |reading: &Vec<Phrase>| reading.iter().any(|it| (it.start, it.end) == (start, end));
        end > start + 1 && !readings.iter().all(has_group)
    });
    groups.dedup();
    if groups.is_empty() {
        // The tree may only lack a phrase that the other reading has.
        let lacked = readings.iter().flatten().find(is_distinct).map(|it| (it.start, it.end));
        let instead = tree.iter().filter(is_shown).find(|it| Some((it.start, it.end)) == lacked);
        let phrase = distinct.first().copied().or(instead)?;
        groups.push((phrase.start, phrase.end, grammar.name(phrase.rule)));
    }

    let mut words: Vec<_> =
        example.sentence.iter().map(|&it| grammar.name(it).to_owned()).collect();
    let has_parentheses = words.iter().any(|word| word == "(" || word == ")");
    let (open, close) = if has_parentheses { ('⟨', '⟩') } else { ('(', ')') };
    for (start, end, name) in groups {
        words[start] = format!("{name}{open}{}", words[start]);
        words[end - 1].push(close);
    }
    Some(example.window(&words, None))
}

/// What the levels that the author declared say about one phrase of a sentence.
pub(super) struct Declared {
    pub(super) phrase: Phrase,
    /// Whether the phrase binds tighter than the token after it.
    pub(super) is_formed: bool,
    /// The phrase's operator, or else the token after it.
    pub(super) operator: Terminal,
}

/// What precedence would say at a choice if no rule hid an operator or an operand from it. The
/// sample is one in which the action on this `side` of the choice is right.
pub(super) fn declared(
    grammar: &Grammar,
    choice: &Choice,
    side: usize,
    sample: &Example,
) -> Option<Declared> {
    let wraps_operand = |id| matches!(*grammar.production(id).rhs, [Symbol::Nonterminal(_)]);
    let id = match (choice.rival, side) {
        (Rival::Shift(_), 0) => choice.reduce,
        (Rival::Reduce(rival), 0) if wraps_operand(rival) => choice.reduce,
        (Rival::Reduce(rival), 1) if wraps_operand(choice.reduce) => rival,
        _ => return None,
    };
    let before = sample.derivation.iter().take_while(|&&step| step != Step::Choice);
    let earlier = before.filter(|step| matches!(step, Step::Reduce(_))).count();
    let phrase = *phrases(grammar, &sample.derivation).get(earlier)?;

    let token = sample.lookahead();
    let (level, operator) = match grammar.production_precedence(id) {
        Some(level) => (level, token),
        None => {
            let hidden = operators::hidden(grammar, id).tokens;
            let tokens = &sample.sentence[phrase.start..phrase.end];
            let operator = *tokens.iter().rfind(|it| hidden.contains(it))?;
            (grammar.terminal_precedence(operator)?, operator)
        }
    };
    let verdict = Verdict::between(level, grammar.terminal_precedence(token)?)?;
    (verdict != Verdict::Error).then_some(Declared {
        phrase,
        is_formed: verdict == Verdict::Reduce,
        operator,
    })
}
