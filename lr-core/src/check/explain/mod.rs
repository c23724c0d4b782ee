//! What kind of trouble a cause is, and the examples that show it.

mod atlas;
mod contrast;
mod draw;
mod example;
mod prefix;
mod stacks;
mod suffix;
mod unify;
mod yields;

pub(super) use atlas::Atlas;
pub(super) use contrast::samples;
pub use example::{Example, Step};

use super::budget::Budget;
use super::{Cause, Trouble};
use crate::Algorithm;
use contrast::together;

/// Fills in a cause's trouble and examples, as far as the budget goes.
pub(super) fn explain(atlas: &Atlas, cause: &mut Cause, budget: &mut Budget) {
    let meter = &atlas.meter;
    let mut choices = cause.choices.iter().enumerate();

    meter.open(budget.examples);
    let mut shown = None;
    if meter.is_spent() {
        return;
    } else if let Some(found) = choices.find_map(|(at, it)| Some((at, together(atlas, it)?))) {
        (cause.trouble, shown) = (Trouble::Undecided, Some(found));
    } else if let Some(examples) = contrast::apart(atlas, &cause.choices[0]) {
        shown = Some((0, examples));
        if atlas.table.automaton().algorithm() < Algorithm::Ielr {
            cause.trouble = Trouble::Algorithm;
        }
    }
    meter.close(&mut budget.examples);

    if cause.trouble == Trouble::Undecided {
        meter.open(budget.ambiguity);
        if let Some(found) = unify::find(atlas, &cause.choices) {
            (cause.trouble, shown) = (Trouble::Ambiguity, Some(found));
        } else if !meter.is_spent() {
            cause.trouble = Trouble::Lookahead;
        }
        meter.close(&mut budget.ambiguity);
    }

    if let Some((choice, examples)) = shown {
        cause.choices[..=choice].rotate_right(1);
        cause.examples = Some(examples);
    }
}
