//! The matrix of operator-precedence relations.

use std::collections::BTreeMap;

use lr_core::classic::operator::{self, Obstacle, Relation};

use crate::subject::Subject;
use crate::view::{Column, Matrix, Table, Value, View};

/// The relations, or else why this is no operator grammar.
pub(crate) fn relations(subject: &Subject) -> Result<operator::Table<'_>, String> {
    operator::Table::new(subject.grammar(), &subject.analysis).map_err(|obstacle| {
        let fault = match obstacle {
            Obstacle::Empty(id) => format!("it has {}", subject.production(id)),
            Obstacle::Adjacent(id, pair) => {
                let [left, right] = pair.map(|it| subject.name(it));
                format!("{left} and {right} are side by side in {}", subject.production(id))
            }
        };
        format!("not an operator grammar: {fault}")
    })
}

pub(crate) fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::Equal => "=",
        Relation::Greater => ">",
    }
}

/// Adds the matrix, and for each relation in conflict a production that it comes from.
pub(crate) fn add<'a>(
    view: View<'a>,
    subject: &'a Subject,
    table: &operator::Table<'_>,
) -> View<'a> {
    let rows = subject.terminals().map(|left| {
        let cells = subject.terminals().enumerate().filter_map(|(column, right)| {
            let signs: Vec<_> = table.cell(left, right).map(|it| Value::code(sign(it))).collect();
            (!signs.is_empty()).then(|| (column, Value::entries("/", signs)))
        });
        (subject.symbol(left), cells.collect())
    });
    let matrix = Matrix {
        title: "Precedence relations".into(),
        corner: "",
        groups: vec![super::terminal_columns(subject, "relations", "")],
        rows: rows.collect(),
    };

    let mut causes = BTreeMap::new();
    table.causes(|id, left, relation, right| {
        if table.cell(left, right).count() > 1 {
            causes.entry((left, right, sign(relation))).or_insert(id);
        }
    });
    let columns = [
        Column::right("left", ""),
        Column::left("relation", ""),
        Column::left("right", ""),
        Column::left("production", ""),
    ];
    let conflicts = causes.into_iter().map(|((left, right, sign), id)| {
        let production = Value::code(subject.production(id)).captioned("from");
        [subject.symbol(left), Value::code(sign), subject.symbol(right), production]
    });
    view.with(matrix).with(Table::new("conflicts", "Conflicts", columns, conflicts))
}
