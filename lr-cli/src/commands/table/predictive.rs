//! The LL(1) table.

use lr_core::classic::ll1;

use crate::subject::Subject;
use crate::view::{Column, Matrix, Table, Value, View};

/// Adds the table and its conflicts.
pub(crate) fn add<'a>(view: View<'a>, subject: &'a Subject) -> View<'a> {
    let table = ll1::Table::new(subject.grammar(), &subject.analysis);
    let productions = |row, column| -> Vec<_> {
        table.cell(row, column).map(|id| Value::code(subject.production(id))).collect()
    };
    let rows = subject.nonterminals().map(|row| {
        let cells = subject.terminals().map(|column| productions(row, column)).enumerate();
        let filled = cells.filter(|(_, entries)| !entries.is_empty());
        let cells = filled.map(|(column, entries)| (column, Value::entries("  or  ", entries)));
        (subject.symbol(row), cells.collect())
    });
    let matrix = Matrix {
        title: "LL(1) table".into(),
        corner: "",
        groups: vec![super::terminal_columns(subject, "table", "")],
        rows: rows.collect(),
    };

    let columns = [
        Column::left("nonterminal", "for"),
        Column::left("token", "on"),
        Column::left("productions", "choices"),
    ];
    let conflicts = table.conflicts().into_iter().map(|(row, column)| {
        [
            subject.symbol(row),
            subject.symbol(column),
            Value::List("  or  ", productions(row, column)),
        ]
    });
    view.with(matrix).with(Table::new("conflicts", "Conflicts", columns, conflicts))
}
