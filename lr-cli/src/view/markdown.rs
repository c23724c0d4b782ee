//! Views as GitHub's Markdown. Symbols go in code spans, where nothing is markup.

use std::io::{self, Write};

use super::{Align, Block, Value, View, text};

pub(super) fn write(view: &View<'_>, out: &mut dyn Write) -> io::Result<()> {
    for (index, block) in view.visible().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write_block(block, out)?;
    }
    Ok(())
}

fn write_block(block: &Block<'_>, out: &mut dyn Write) -> io::Result<()> {
    match block {
        Block::Data(..) => Ok(()),
        Block::Note(text) => writeln!(out, "{}", prose(text)),
        Block::Verbatim(text) => write_fenced(text, out),
        Block::Tree(nodes) => write_fenced(&text::tree(nodes), out),
        Block::Facts(facts) => facts.iter().try_for_each(|fact| {
            let remark = fact.remark.as_ref().map(|it| format!(" ({})", prose(it)));
            let (label, value) = (prose(&fact.label), inline(&fact.value));
            writeln!(out, "- **{label}**: {value}{}", remark.unwrap_or_default())
        }),
        Block::Table(table) => {
            write_title(&table.title, out)?;
            write_row(table.visible(&table.columns).map(|it| prose(it.heading)), out)?;
            write_rule(table.columns.iter().filter_map(|column| column.align), out)?;
            table.rows.iter().try_for_each(|row| write_row(table.visible(row).map(inline), out))
        }
        Block::Matrix(matrix) => {
            write_title(&matrix.title, out)?;
            for (index, line) in matrix.lines().enumerate() {
                write_row(line.iter().map(inline), out)?;
                if index == 0 {
                    write_rule(line.iter().map(|_| Align::Left), out)?;
                }
            }
            Ok(())
        }
        Block::Sections { count, make, .. } => (0..*count).try_for_each(|index| {
            let (title, view) = make(index);
            if index > 0 {
                writeln!(out)?;
            }
            write_title(&title, out)?;
            write(&view, out)
        }),
    }
}

fn write_title(title: &str, out: &mut dyn Write) -> io::Result<()> {
    if title.is_empty() { Ok(()) } else { writeln!(out, "### {}\n", prose(title)) }
}

/// A table is cut at its bars before code spans are looked for, so they are escaped even there.
fn write_row(cells: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let cells: Vec<_> = cells.map(|cell| cell.replace('|', "\\|")).collect();
    writeln!(out, "| {} |", cells.join(" | "))
}

fn write_rule(aligns: impl Iterator<Item = Align>, out: &mut dyn Write) -> io::Result<()> {
    write_row(aligns.map(|align| if align == Align::Right { "--:" } else { "---" }.into()), out)
}

fn write_fenced(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let fence = backticks(text, 3);
    writeln!(out, "{fence}text\n{text}{fence}")
}

fn inline(value: &Value<'_>) -> String {
    match value {
        Value::Code(_) | Value::Form(_) | Value::Set(..) => code(&value.to_string()),
        Value::List(separator, values) => {
            values.iter().map(inline).collect::<Vec<_>>().join(separator)
        }
        Value::Captioned(caption, value) => format!("{caption} {}", inline(value)),
        Value::Marked(mark, value) => {
            let [before, after] = mark.signs().map(prose);
            format!("{before}{}{after}", inline(value))
        }
        _ => prose(&value.to_string()),
    }
}

fn code(text: &str) -> String {
    let (ticks, space) = (backticks(text, 1), if text.contains('`') { " " } else { "" });
    format!("{ticks}{space}{text}{space}{ticks}")
}

/// More backticks than the text has in a row, and at least so many.
fn backticks(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn prose(text: &str) -> String {
    let escape = |c| "\\`*_[]<>&~$#!".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}
