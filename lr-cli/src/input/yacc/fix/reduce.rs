//! Writing a `#[reduce]` so that Bison reduces too.
//!
//! Bison lets a reduction beat another only by coming first. That reaches further than the one
//! conflict, so an alternative is moved only if no other decision of the parser changes.

use lr_core::{Conflict, Decision, ProductionId, Terminal};

use super::{Plan, Writer};

pub(super) fn plan(
    writer: &Writer,
    production: ProductionId,
    tokens: &[Terminal],
    plan: &mut Plan,
) -> Option<()> {
    let (meant, others): (Vec<_>, Vec<_>) = writer.table.conflicts().iter().partition(|it| {
        it.reductions.contains(&production) && (tokens.is_empty() || tokens.contains(&it.terminal))
    });
    // Only precedence beats a shift.
    if meant.iter().any(|conflict| !conflict.shifts.is_empty()) {
        return None;
    }
    plan.additions.push(writer.directive(production, Decision::Reduce, tokens));

    let first = meant.iter().map(|conflict| conflict.reductions[0]).min();
    let Some(first) = first.filter(|&first| first < production) else { return Some(()) };
    let place = |id: &ProductionId| writer.position(*id).alternative;
    let (moved, before) = (writer.alternative(production)?, place(&first));
    let changes_winner = |conflict: &Conflict| {
        conflict.shifts.is_empty()
            && (before..moved).contains(&place(&conflict.reductions[0]))
            && conflict.reductions.iter().any(|id| place(id) == moved)
    };
    if before == moved || others.into_iter().any(changes_winner) {
        return None;
    }
    plan.removals.push((moved, Some(before)));
    Some(())
}
