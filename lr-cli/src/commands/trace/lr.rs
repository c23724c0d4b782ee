//! The trace of an LR parser.

use lr_core::classic::shift_reduce::{self, Step};
use lr_core::{Action, ParseTable, Symbol, Terminal};

use super::{ACTION, INPUT, PRODUCTION, STEP, Trace, Tracer, after_conflict};
use crate::commands::table::lr::cell;
use crate::subject::abridged;
use crate::view::{Column, Mark, Table, Value};

impl<'a> Tracer<'a> {
    pub(super) fn lr(&self, table: &ParseTable) -> Trace<'a> {
        let Self { subject, sentence } = *self;
        let grammar = subject.grammar();
        let parse = |input: &[Symbol], visit: &mut dyn FnMut(Step<'_>)| {
            shift_reduce::parse(grammar, &subject.analysis, table, sentence.entry, input, visit)
                .err()
        };

        let (mut rows, mut advice) = (Vec::new(), None);
        let stop = parse(&sentence.symbols, &mut |step| {
            let states = abridged(step.states)
                .map(|state| state.map_or(Value::prose("…"), |it| Value::Number(it.index())));
            let symbols = abridged(step.states).map(|state| {
                let symbol = state.map(|it| table.automaton().state(it).accessing_symbol(grammar));
                symbol.map_or("…", |symbol| subject.name(symbol.unwrap_or(Terminal::END.into())))
            });

            let (mut action, production) = self.action(table, step);
            let top = step.states[step.states.len() - 1];
            match step.lookahead.map(|terminal| cell(subject, table, top, terminal)) {
                Some((entries, Some(Mark::Conflict))) => {
                    action += &format!("  [conflict: {}]", entries.join("/"));
                    advice.get_or_insert(after_conflict(rows.len() + 1));
                }
                Some((_, Some(Mark::Precedence))) => action += "  (by precedence)",
                Some((_, Some(Mark::Attribute))) => action += "  (by an attribute)",
                _ => {}
            }
            rows.push([
                Value::Number(rows.len() + 1),
                Value::List(" ", states.collect()),
                Value::Form(symbols.collect()),
                self.input(step.position),
                Value::prose(action),
                production,
            ]);
        });

        let [states, symbols] = ["states", "symbols"].map(|key| Column::left(key, key));
        let title = format!("{} parse", table.automaton().algorithm());
        let steps =
            Table::new("steps", title, [STEP, states, symbols, INPUT, ACTION, PRODUCTION], rows);
        let expected =
            stop.map(|stop| sentence.expected(subject, stop, |it| parse(it, &mut |_| {})));
        Trace { steps, stop, expected: expected.unwrap_or_default(), advice }
    }

    /// A step's action in words, and the production that it reduces.
    fn action(&self, table: &ParseTable, step: Step<'_>) -> (String, Value<'a>) {
        let words = match step.action {
            Action::Shift(target) => format!("shift {}", target.index()),
            Action::Accept => "accept".into(),
            Action::Error => "error".into(),
            Action::Reduce(id) => {
                let production = self.subject.grammar().production(id);
                let below = step.states[step.states.len() - 1 - production.rhs.len()];
                let goto =
                    table.goto(below, production.lhs).map(|it| format!(", go to {}", it.index()));
                let words =
                    format!("reduce {}{}", self.subject.production(id), goto.unwrap_or_default());
                return (words, self.production(Some(id)));
            }
        };
        (words, Value::Absent)
    }
}
