//! The trace of an operator-precedence parser.

use lr_core::classic::Reason;
use lr_core::classic::operator::Move;

use super::{ACTION, INPUT, PRODUCTION, STEP, Trace, Tracer};
use crate::commands::table::operator::{relations, sign};
use crate::failure::{Failure, Outcome};
use crate::view::{Column, Table, Value};

impl<'a> Tracer<'a> {
    pub(super) fn operator(&self) -> Outcome<Trace<'a>> {
        let Self { subject, sentence } = *self;
        let table = relations(subject).map_err(Failure::Faulty)?;
        let mut rows = Vec::new();
        let outcome = table.parse(sentence.entry, &sentence.symbols, |step| {
            let relation = step.compared.and_then(|(left, right)| {
                let signs = table.cell(left, right).map(sign).collect::<Vec<_>>().join("/");
                let relation = format!("{} {signs} {}", subject.name(left), subject.name(right));
                (!signs.is_empty()).then_some(Value::code(relation))
            });
            let (action, production) = match step.action {
                Move::Reduce(id) => {
                    let length = subject.grammar().production(id).rhs.len();
                    let phrase =
                        Value::Form(subject.names(&step.stack[step.stack.len() - length..]));
                    (format!("reduce {phrase}  by {}", subject.production(id)), Some(id))
                }
                Move::Shift => ("shift".into(), None),
                Move::Accept => ("accept".into(), None),
                Move::Error(_) => ("error".into(), None),
            };
            rows.push([
                Value::Number(rows.len() + 1),
                self.stack(step.stack),
                relation.into(),
                self.input(step.position),
                Value::prose(action),
                self.production(production),
            ]);
        });

        let stop = outcome.err();
        let advice = stop.filter(|stop| stop.reason == Reason::Conflict).map(|_| {
            "this is no operator-precedence grammar; `rightmost table -a operator` shows why".into()
        });
        let [stack, relation] = ["stack", "relation"].map(|key| Column::left(key, key));
        let columns = [STEP, stack, relation, INPUT, ACTION, PRODUCTION];
        let steps = Table::new("steps", "Operator-precedence parse", columns, rows);
        Ok(Trace { steps, stop, expected: Vec::new(), advice, meetings: None })
    }
}
