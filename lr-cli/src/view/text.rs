//! Views as text for a terminal, in columns that line up whatever the width of a character.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Align, Block, Branch, Mark, Matrix, Table, Value, View};

const TITLE: Style = Style::new().bold();
const HEADING: Style = Style::new().dimmed();
const INDENT: &str = "  ";
const GAP: &str = "  ";
/// A wider cell pushes its neighbours aside, so that one giant does not spread all rows.
const MAX_WIDTH: usize = 160;
/// Deeper nodes of a tree are not indented further, but numbered.
const MAX_DEPTH: usize = 60;

pub(super) fn write(view: &View<'_>, out: &mut dyn Write) -> io::Result<()> {
    for (index, block) in view.visible().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write_block(block, "", out)?;
    }
    Ok(())
}

fn write_block(block: &Block<'_>, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    match block {
        Block::Data(..) => Ok(()),
        Block::Note(text) => writeln!(out, "{indent}{text}"),
        Block::Verbatim(text) => out.write_all(text.as_bytes()),
        Block::Facts(facts) => {
            let rows = facts.iter().map(|fact| {
                let remark = Cell::styled(fact.remark.clone().unwrap_or_default(), Style::new());
                vec![Cell::styled(fact.label.clone(), TITLE), Cell::new(&fact.value), remark]
            });
            write_grid(&rows.collect::<Vec<_>>(), &[], indent, out)
        }
        Block::Table(table) => write_table(table, indent, out),
        Block::Matrix(matrix) => write_matrix(matrix, out),
        Block::Tree(nodes) => out.write_all(tree(nodes).as_bytes()),
        Block::Sections { count, make, .. } => (0..*count).try_for_each(|index| {
            let (title, view) = make(index);
            writeln!(out, "{}{TITLE}{title}{TITLE:#}", if index > 0 { "\n" } else { "" })?;
            view.visible().try_for_each(|block| write_block(block, INDENT, out))
        }),
    }
}

fn write_table(table: &Table<'_>, mut indent: &str, out: &mut dyn Write) -> io::Result<()> {
    let columns: Vec<_> = table.visible(&table.columns).collect();
    let mut rows = Vec::new();
    // A table with no title is part of a section, and explains itself.
    if !table.title.is_empty() {
        writeln!(out, "{TITLE}{}{TITLE:#}", table.title)?;
        indent = INDENT;
        if columns.iter().any(|column| !column.heading.is_empty()) {
            rows.push(columns.iter().map(|it| Cell::styled(it.heading.into(), HEADING)).collect());
        }
    }
    rows.extend(table.rows.iter().map(|row| table.visible(row).map(Cell::new).collect()));
    let aligns: Vec<_> = columns.iter().filter_map(|column| column.align).collect();
    write_grid(&rows, &aligns, indent, out)
}

fn write_matrix(matrix: &Matrix<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{TITLE}{}{TITLE:#}", matrix.title)?;
    let mut rows: Vec<Vec<_>> =
        matrix.lines().map(|it| it.iter().map(Cell::new).collect()).collect();
    rows[0].iter_mut().for_each(|cell| cell.style = TITLE);
    if matrix.is_wide() {
        return write_grid(&rows, &[], INDENT, out);
    }

    // A rule stands before each group, and the group's heading above it.
    let (mut at, mut rules) = (1, Vec::new());
    for group in matrix.groups.iter().filter(|group| !group.columns.is_empty()) {
        rows.iter_mut().for_each(|row| row.insert(at, Cell::styled("│".into(), HEADING)));
        rules.push((at, group.heading));
        at += 1 + group.columns.len();
    }
    let (widths, mut headings) = (widths(&rows), String::new());
    for (rule, heading) in rules.into_iter().filter(|(_, heading)| !heading.is_empty()) {
        let offset: usize = widths[..=rule].iter().map(|width| width + GAP.len()).sum();
        headings += &" ".repeat(offset.saturating_sub(headings.len()).max(1));
        headings += heading;
    }
    if !headings.is_empty() {
        writeln!(out, "{INDENT}{HEADING}{headings}{HEADING:#}")?;
    }
    write_grid(&rows, &[], INDENT, out)
}

struct Cell {
    text: String,
    style: Style,
}

impl Cell {
    fn new(value: &Value<'_>) -> Self {
        let style = match value {
            Value::Marked(Mark::Conflict, _) => AnsiColor::Red.on_default().bold(),
            Value::Marked(Mark::Fork, _) => AnsiColor::Magenta.on_default(),
            Value::Marked(Mark::Precedence | Mark::Attribute, _) => AnsiColor::Cyan.on_default(),
            Value::Flag(true) => AnsiColor::Green.on_default(),
            _ => Style::new(),
        };
        Self::styled(value.to_string(), style)
    }

    fn styled(text: String, style: Style) -> Self {
        Self { text, style }
    }
}

fn widths(rows: &[Vec<Cell>]) -> Vec<usize> {
    let widest = |column: usize| rows.iter().map(|row| row[column].text.width()).max();
    let columns = 0..rows.first().map_or(0, Vec::len);
    columns.map(|column| widest(column).unwrap_or(0).min(MAX_WIDTH)).collect()
}

/// Writes rows of equal length. Columns beyond `aligns` are aligned left.
fn write_grid(
    rows: &[Vec<Cell>],
    aligns: &[Align],
    indent: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let widths = widths(rows);
    for row in rows {
        // Spaces are owed until there is text after them, so no line ends in any.
        let mut owed = indent.len();
        for (column, (Cell { text, style }, width)) in row.iter().zip(&widths).enumerate() {
            let padding = width.saturating_sub(text.width());
            let before = if aligns.get(column) == Some(&Align::Right) { padding } else { 0 };
            owed += before;
            if !text.is_empty() {
                write!(out, "{}{style}{text}{style:#}", " ".repeat(std::mem::take(&mut owed)))?;
            }
            owed += padding - before + GAP.len();
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A tree drawn with one node to a line.
pub(super) fn tree(nodes: &[Branch]) -> String {
    let mut text = String::new();
    // For each ancestor of the next node, how many of its children are still to come.
    let mut open: Vec<usize> = Vec::new();
    for node in nodes {
        while open.pop_if(|remaining| *remaining == 0).is_some() {}
        if let Some((remaining, above)) = open.split_last_mut() {
            *remaining -= 1;
            text.extend(above.iter().take(MAX_DEPTH).map(|&it| if it > 0 { "│  " } else { "   " }));
            if above.len() > MAX_DEPTH {
                text += &format!("(depth {}) ", above.len() + 1);
            }
            text += if *remaining > 0 { "├─ " } else { "└─ " };
        }
        text += &node.label();
        text.push('\n');
        open.push(node.children.len());
    }
    text
}
