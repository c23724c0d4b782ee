//! The wording of a conflict, for a reader who has never heard of an LR item.
//!
//! It says what kind of trouble it is, shows the two ways to read an example, and says what to do.

use super::cause::alternative;
use super::frontier::Interner;
use super::{Cause, Choice, Dialect, Finding, Place, Rival, Trouble, fix, words};
use crate::{Algorithm, Decision, Grammar, Item, ParseTable, ProductionId, Role};

pub(super) fn conflict(
    grammar: &Grammar,
    table: &ParseTable,
    cause: &Cause,
    dialect: Dialect,
) -> Finding {
    let algorithm = table.automaton().algorithm();
    let tokens = words::list(cause.tokens().iter().map(|it| words::name(grammar, it)).collect());
    let trouble = match cause.trouble {
        Trouble::Ambiguity => "the grammar is ambiguous".into(),
        Trouble::Lookahead | Trouble::Undecided => "one token of lookahead is not enough".into(),
        Trouble::Algorithm => format!("{algorithm} is too weak for this grammar"),
        Trouble::Unexplained => "the parser has two ways to go on".into(),
    };
    let title = format!("{trouble}: {} conflict on {tokens}", cause.kind());
    let mut finding = placed(grammar, cause, title);

    for note in readings(grammar, table, cause).into_iter().chain(extent(grammar, cause)) {
        finding = finding.note(note);
    }
    // Against too little lookahead, a fix with a drawback is second to rewriting the rules.
    let is_ambiguous = cause.trouble == Trouble::Ambiguity;
    if cause.fixes.iter().all(|fix| fix.is_choice && !is_ambiguous) {
        finding = advise(finding, grammar, table, cause, dialect);
    }
    if is_ambiguous && dialect == Dialect::Macro && needs_both_readings(cause) {
        finding = finding.help(
            "if other inputs need each reading, write `#[fork]` to follow both, and `#[prefer]` to \
             choose where both fit",
        );
    }
    cause.fixes.iter().fold(finding, Finding::fix)
}

/// Whether an ambiguity is between two phrases that only overlap, as C's declarations and expressions
/// do. To settle it at the conflict then loses sentences. Against a shift, that is usually intended.
fn needs_both_readings(cause: &Cause) -> bool {
    matches!(cause.choices[0].rival, Rival::Reduce(_))
        && cause.fixes.iter().any(|fix| fix.lost.is_some())
}

/// The error at the one operator that lacks a level, or else at the two alternatives.
fn placed(grammar: &Grammar, cause: &Cause, title: String) -> Finding {
    let token = |item| words::name(grammar, grammar.rest(item)[0]);
    if cause.trouble == Trouble::Ambiguity
        && let Some(item) = fix::lone_operator(grammar, cause)
    {
        let note = format!("{} has no precedence, though what it competes with has.", token(item));
        return Finding::error(Place::Symbol(item), title).note(note);
    }

    let choice = &cause.choices[0];
    let finding = Finding::error(Place::Alternative(choice.reduce), title);
    let rival = choice.rival.production(grammar);
    match choice.rival {
        Rival::Shift(_) if grammar.is_augmented(rival) => finding,
        Rival::Shift(item) => finding
            .label(Place::Symbol(item), format!("the other reading takes {} here", token(item))),
        Rival::Reduce(_) if is_one_place(grammar, choice.reduce, rival) => finding,
        Rival::Reduce(_) => {
            finding.label(Place::Alternative(rival), "the other reading uses this alternative")
        }
    }
}

/// Whether two productions are written in the same place.
pub(super) fn is_one_place(grammar: &Grammar, a: ProductionId, b: ProductionId) -> bool {
    let is_one_list =
        grammar.production(a).lhs == grammar.production(b).lhs && !words::is_named(grammar, a);
    is_one_list || alternative(grammar, a) == alternative(grammar, b)
}

/// What the trouble is, and then each action with its derivation.
pub(super) fn readings(grammar: &Grammar, table: &ParseTable, cause: &Cause) -> Vec<String> {
    let items = cause.choices[0].items(grammar);
    let actions =
        [0, 1].map(|side| format!("Reading {} {}", side + 1, action(grammar, items[side])));
    let Some(examples) = &cause.examples else { return actions.into() };

    let token = words::name(grammar, examples[0].lookahead());
    let sentences =
        examples.each_ref().map(|example| words::indent(&example.show_sentence(grammar)));
    let mut notes = vec![match cause.trouble {
        Trouble::Ambiguity => {
            format!("This input has two readings, which part at the •:{}", sentences[0])
        }
        Trouble::Lookahead | Trouble::Undecided => format!(
            "The parser must choose at the •, and can see no further than {token}. These inputs \
             are alike that far, but need different readings:{}",
            sentences.concat()
        ),
        Trouble::Algorithm => format!(
            "What comes before and after the • decides between two readings, but {} tables do not \
             keep track of enough to tell these inputs apart:{}",
            table.automaton().algorithm(),
            sentences.concat()
        ),
        Trouble::Unexplained => {
            format!("These inputs need different readings at the •:{}", sentences.concat())
        }
    }];
    // The drawings would be alike, since they do not show which optional part matched.
    let [a, b] = items.map(|item| grammar.item_production(item));
    if grammar.production(a).rhs == grammar.production(b).rhs
        && is_one_place(grammar, a, b)
        && matches!(cause.choices[0].rival, Rival::Reduce(_))
    {
        notes.push(format!(
            "In both, {} matches `{}`, but with other parts of it left out or chosen.",
            words::written(grammar, a),
            grammar.show_symbols(&grammar.production(a).rhs)
        ));
        return notes;
    }
    for (action, example) in actions.into_iter().zip(examples) {
        notes.push(match example.draw(grammar) {
            Some(drawing) => format!("{action}:{}", words::indent(&drawing)),
            None => action,
        });
    }
    notes
}

fn action(grammar: &Grammar, item: Item) -> String {
    let id = grammar.item_production(item);
    let written = words::written(grammar, id);
    let rule = grammar.production(id).lhs;
    match grammar.role(rule) {
        _ if grammar.next_symbol(item).is_some() => {
            let begins = grammar.dot(item) == 0 && grammar.role(rule) != Role::Fragment;
            let verb = if begins { "begins" } else { "goes on with" };
            format!("{verb} {} (shift)", words::written_item(grammar, item))
        }
        Role::Start => "takes the input to be complete (accept)".into(),
        Role::Repetition if grammar.rest(grammar.item(id, 0)).first() == Some(&rule.into()) => {
            format!("adds an element to the list {written} (reduce)")
        }
        Role::Repetition => format!("makes a new list {written} of one element (reduce)"),
        // A fragment is the tail of its alternative, so they end together.
        Role::Rule | Role::Instance | Role::Fragment => format!("ends {written} (reduce)"),
    }
}

/// The other alternatives that the cause is found at.
fn extent(grammar: &Grammar, cause: &Cause) -> Option<String> {
    let (mut seen, mut others) = (Interner::default(), Vec::new());
    let shown = words::written(grammar, cause.choices[0].reduce);
    for choice in &cause.choices {
        if seen.len() == seen.intern(&[alternative(grammar, choice.reduce)]) {
            others.push(words::written(grammar, choice.reduce));
        }
    }
    // The two productions of a repetition are written alike.
    others.dedup();
    others.retain(|other| *other != shown);
    (!others.is_empty()).then(|| format!("The same goes for {}.", words::list(others)))
}

/// Adds what to try when no fix is known to work without a drawback.
fn advise(
    finding: Finding,
    grammar: &Grammar,
    table: &ParseTable,
    cause: &Cause,
    dialect: Dialect,
) -> Finding {
    if are_both_marked(grammar, &cause.choices[0]) {
        let attribute = dialect.attribute(Decision::Reduce, &[]);
        return finding.help(format!(
            "both readings have `{attribute}` here, so neither wins: keep it on just one"
        ));
    }
    let postpone = "put the choice off, by having both readings use the same rules up to the \
                    token at which they differ";
    match cause.trouble {
        Trouble::Ambiguity => {
            let finding = finding.help(
                "change the rules so that only one reading is left, for instance with a token \
                 that separates or closes the phrases",
            );
            let Some(declaration) = dialect.expect(table.conflict_counts()) else { return finding };
            let default = if let Rival::Shift(_) = cause.choices[0].rival { 2 } else { 1 };
            finding.help(format!(
                "or take reading {default} here, and the default at any other conflict, with \
                 {declaration}"
            ))
        }
        Trouble::Lookahead => finding.help(postpone),
        Trouble::Undecided => finding
            .note("No input with both readings was found, though the search had to be cut short.")
            .help(postpone),
        _ if table.automaton().algorithm() < Algorithm::Ielr => {
            let ielr = dialect.algorithm(Algorithm::Ielr);
            finding.help(format!("see whether it remains with {ielr}, which accepts more"))
        }
        Trouble::Algorithm | Trouble::Unexplained => finding,
    }
}

/// Whether a choice is between two alternatives that each have a `#[reduce]` for one of its tokens.
fn are_both_marked(grammar: &Grammar, choice: &Choice) -> bool {
    let Rival::Reduce(rival) = choice.rival else { return false };
    let is_marked =
        |id, token| grammar.directive(id, token).is_some_and(|it| it.decision == Decision::Reduce);
    !is_one_place(grammar, choice.reduce, rival)
        && choice.tokens.iter().any(|it| is_marked(choice.reduce, it) && is_marked(rival, it))
}
