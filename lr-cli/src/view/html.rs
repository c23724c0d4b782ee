//! Views as HTML, for the parts of the report that need no script.

use super::{Block, Mark, Value, View, text};

/// Text that is safe in an element and in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(crate) fn render(view: &View<'_>) -> String {
    view.visible().map(block).collect()
}

fn block(block: &Block<'_>) -> String {
    match block {
        Block::Data(..) => String::new(),
        Block::Note(text) => format!("<p class=note>{}</p>", escape(text)),
        Block::Verbatim(text) => format!("<pre>{}</pre>", escape(text)),
        Block::Tree(nodes) => format!("<pre>{}</pre>", escape(&text::tree(nodes))),
        Block::Facts(facts) => {
            let rows = facts.iter().map(|fact| {
                let remark = escape(fact.remark.as_deref().unwrap_or_default());
                row("td", [escape(&fact.label), inline(&fact.value), remark])
            });
            format!("<table class=facts>{}</table>", rows.collect::<String>())
        }
        Block::Table(table) => {
            let heading = row("th", table.visible(&table.columns).map(|it| escape(it.heading)));
            let rows = table.rows.iter().map(|it| row("td", table.visible(it).map(inline)));
            titled(&table.title, "list", &heading, rows)
        }
        Block::Matrix(matrix) => {
            let mut lines = matrix.lines();
            let heading = row("th", lines.next().iter().flatten().map(inline));
            titled(
                &matrix.title,
                "grid",
                &heading,
                lines.map(|it| row("td", it.iter().map(inline))),
            )
        }
        Block::Sections { count, make, .. } => {
            let section = |(title, view): (String, _)| {
                format!("<h3>{}</h3>{}", escape(&title), render(&view))
            };
            (0..*count).map(make).map(section).collect()
        }
    }
}

fn titled(title: &str, class: &str, heading: &str, rows: impl Iterator<Item = String>) -> String {
    format!(
        "<h3>{}</h3><div class=scroll><table class={class}><thead>{heading}<tbody>{}</table></div>",
        escape(title),
        rows.collect::<String>()
    )
}

fn row(tag: &str, cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().fold("<tr>".into(), |row, cell| format!("{row}<{tag}>{cell}"))
}

fn inline(value: &Value<'_>) -> String {
    let text = escape(&value.to_string());
    match value {
        Value::Absent | Value::Number(_) | Value::Prose(_) => text,
        Value::Flag(_) => format!("<span class={text}>{text}</span>"),
        Value::Marked(Mark::Conflict, _) => format!("<code class=conflict>{text}</code>"),
        _ => format!("<code>{text}</code>"),
    }
}
