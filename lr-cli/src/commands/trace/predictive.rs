//! The trace of an LL(1) parser.

use lr_core::classic::Reason;
use lr_core::classic::ll1::{self, Move};

use super::{ACTION, INPUT, PRODUCTION, STEP, Trace, Tracer, after_conflict};
use crate::view::{Column, Table, Value};

impl<'a> Tracer<'a> {
    pub(super) fn predictive(&self) -> Trace<'a> {
        let Self { subject, sentence } = *self;
        let table = ll1::Table::new(subject.grammar(), &subject.analysis);
        let (mut rows, mut advice) = (Vec::new(), None);
        let outcome = table.parse(sentence.entry, &sentence.symbols, |step| {
            let (action, production) = match step.action {
                Move::Expand(id, column) => {
                    let mut action = format!("expand {}", subject.production(id));
                    let cell = table.cell(subject.grammar().production(id).lhs, column);
                    for rival in cell.filter(|&rival| rival != id) {
                        action += &format!("  [conflict: {}]", subject.production(rival));
                        advice.get_or_insert(after_conflict(rows.len() + 1));
                    }
                    (action, Some(id))
                }
                Move::Match => {
                    (format!("match {}", subject.name(step.stack[step.stack.len() - 1])), None)
                }
                Move::Accept => ("accept".into(), None),
                Move::Error => ("error".into(), None),
            };
            rows.push([
                Value::Number(rows.len() + 1),
                self.stack(step.stack),
                self.input(step.position),
                Value::prose(action),
                self.production(production),
            ]);
        });

        let stop = outcome.err();
        if stop.is_some_and(|stop| stop.reason == Reason::Loops) {
            advice = Some("the grammar is left-recursive; `rightmost rewrite` mends that".into());
        }
        let expected = stop.map(|stop| {
            sentence
                .expected(subject, stop, |input| table.parse(sentence.entry, input, |_| {}).err())
        });
        let columns = [STEP, Column::left("stack", "stack"), INPUT, ACTION, PRODUCTION];
        let steps = Table::new("steps", "LL(1) parse", columns, rows);
        Trace { steps, stop, expected: expected.unwrap_or_default(), advice, meetings: None }
    }
}
