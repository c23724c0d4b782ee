//! What kind of trouble a cause is, and the examples that show it.

mod context;
mod contrast;
mod draw;
mod example;
mod prefix;
mod stacks;
mod suffix;
mod unify;
mod yields;

pub(super) use context::SearchContext;
pub(super) use contrast::samples;
pub use example::{Example, Step};

use super::budget::Budget;
use super::{Cause, Trouble};
use crate::Algorithm;
use contrast::together;

/// Fills in a cause's trouble and examples, as far as the budget goes.
pub(super) fn explain(context: &SearchContext, cause: &mut Cause, budget: &mut Budget) {
    let meter = &context.meter;
    let mut choices = cause.choices.iter().enumerate();

    meter.open(budget.examples);
    let mut shown = None;
    if meter.is_spent() {
        return;
    } else if let Some(found) = choices.find_map(|(at, it)| Some((at, together(context, it)?))) {
        (cause.trouble, shown) = (Trouble::Undecided, Some(found));
    } else if let Some(examples) = contrast::apart(context, &cause.choices[0]) {
        shown = Some((0, examples));
        if context.table.automaton().algorithm() < Algorithm::Ielr {
            cause.trouble = Trouble::Algorithm;
        }
    }
    meter.close(&mut budget.examples);

    if cause.trouble == Trouble::Undecided {
        meter.open(budget.ambiguity);
        if let Some(found) = unify::find(context, &cause.choices, &|_| true) {
            (cause.trouble, shown) = (Trouble::Ambiguity, Some(found));
        } else if !meter.is_spent() {
            cause.trouble = Trouble::Lookahead;
        }
        meter.close(&mut budget.ambiguity);
    }

    if let Some(shown) = shown {
        show(cause, shown);
    }
}

/// Looks only for an ambiguity whose two readings are `wanted`, with the steps on the meter.
pub(super) fn find_ambiguity(
    context: &SearchContext,
    cause: &mut Cause,
    wanted: &dyn Fn(&[Example; 2]) -> bool,
) {
    if let Some(found) = unify::find(context, &cause.choices, wanted) {
        cause.trouble = Trouble::Ambiguity;
        show(cause, found);
    }
}

/// Gives a cause the examples of one of its choices, which becomes the first.
fn show(cause: &mut Cause, (choice, examples): (usize, [Example; 2])) {
    cause.choices[..=choice].rotate_right(1);
    cause.examples = Some(examples);
}
