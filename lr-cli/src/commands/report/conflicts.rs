//! The causes of conflicts for the page's script, each with its two derivations.

use lr_core::check::{Cause, Example, Report, Rival, Step};
use serde_json::{Value, json};

use super::data::number;
use crate::subject::Subject;

pub(super) fn causes(subject: &Subject, report: &Report) -> Vec<Value> {
    let describe = |cause: &Cause| {
        let finding = cause.finding.and_then(|it| subject.loaded.locate(&report.findings[it]));
        let tokens = subject.members(&cause.tokens()).join(" ");
        let plain_title = format!("{} conflict on {tokens}", cause.kind());
        let mut states: Vec<_> = cause.choices.iter().map(|choice| choice.state.index()).collect();
        states.sort_unstable();
        states.dedup();
        json!({
            "title": finding.as_ref().map_or(&plain_title, |finding| &finding.title),
            "states": states,
            "readings": readings(subject, cause),
            "fixes": Value::from_iter(cause.fixes.iter().map(|fix| fix.text.as_str())),
            "message": finding.map(|finding| super::plain(subject, &finding)),
        })
    };
    report.causes.iter().map(describe).collect()
}

fn readings(subject: &Subject, cause: &Cause) -> Value {
    let (grammar, choice) = (subject.grammar(), &cause.choices[0]);
    let reduce = |id| ("reduce", grammar.complete_item(id));
    let rival = match choice.rival {
        Rival::Shift(item) if grammar.next_symbol(item).is_none() => ("accept", item),
        Rival::Shift(item) => ("shift", item),
        Rival::Reduce(id) => reduce(id),
    };
    let reading = |(side, (action, item)): (usize, _)| {
        let example = cause.examples.as_ref().map(|examples| &examples[side]);
        json!({
            "action": action,
            "item": [grammar.item_production(item).index(), grammar.dot(item)],
            "sentence": example.map(|example| example.show_sentence(grammar)),
            "tree": example.map(|example| postorder(subject, example)),
        })
    };
    [reduce(choice.reduce), rival].into_iter().enumerate().map(reading).collect()
}

fn postorder(subject: &Subject, example: &Example) -> Value {
    let step = |step: &Step| match *step {
        Step::Leaf(symbol) => json!({ "leaf": number(subject.grammar(), symbol) }),
        Step::Reduce(id) => json!({ "reduce": id.index() }),
        Step::Choice => json!({ "choice": true }),
    };
    example.excerpt(subject.grammar()).iter().map(step).collect()
}
