//! The trace of an LR parser.

use lr_core::classic::Reading;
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
        };

        let (mut rows, mut advice) = (Vec::new(), None);
        let has_forks = !table.forks().is_empty();
        let parsed = parse(&sentence.symbols, &mut |step| {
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
                Some((entries, Some(Mark::Fork))) => {
                    action += &format!("  {{fork: {}}}", entries.join("/"));
                }
                Some((_, Some(Mark::Precedence))) => action += "  (by precedence)",
                Some((_, Some(Mark::Attribute))) => action += "  (by an attribute)",
                _ => {}
            }
            let Reading { number, opens, parts_from, meets, .. } = step.reading;
            if has_forks {
                action.extend(events(step).map(|event| format!("  ({event})")));
            }
            rows.push([
                Value::Number(rows.len() + 1),
                Value::Number(*number),
                Value::List(" ", states.collect()),
                Value::Form(symbols.collect()),
                self.input(step.position),
                Value::prose(action),
                production,
                Value::List(" ", opens.clone().map(Value::Number).collect()),
                parts_from.map(Value::Number).into(),
                meets.map(Value::Number).into(),
            ]);
        });

        let [states, symbols] = ["states", "symbols"].map(|key| Column::left(key, key));
        let title = format!("{} parse", table.automaton().algorithm());
        let reading = Column::right("reading", "reading").shown_if(has_forks);
        let [opens, parts_from, meets] = ["opens", "parts_from", "meets"].map(Column::hidden);
        let columns =
            [STEP, reading, states, symbols, INPUT, ACTION, PRODUCTION, opens, parts_from, meets];
        let steps = Table::new("steps", title, columns, rows);
        let stop = parsed.as_ref().err().copied();
        let expected =
            stop.map(|stop| sentence.expected(subject, stop, |it| parse(it, &mut |_| {}).err()));
        let meetings = Some(parsed.map(|it| it.meetings).unwrap_or_default());
        Trace { steps, stop, expected: expected.unwrap_or_default(), advice, meetings }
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

/// What a step does to the readings, in words.
fn events(step: Step<'_>) -> impl Iterator<Item = String> {
    let Reading { opens, parts_from, meets, .. } = step.reading;
    let opens = match opens.len() {
        0 => None,
        1 => Some(format!("opens reading {}", opens.start)),
        _ => Some(format!("opens readings {} to {}", opens.start, opens.end - 1)),
    };
    let parts = parts_from.map(|it| format!("parts from reading {it}"));
    let meets = meets.map(|it| format!("meets reading {it}"));
    let dies = (step.action == Action::Error).then(|| "the reading dies".into());
    [opens, parts, meets, dies].into_iter().flatten()
}
