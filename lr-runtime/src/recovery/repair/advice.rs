//! Putting a repair into words and edits.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::plan::{Change, Correction};
use crate::error::quote::quoted;
use crate::error::{Edit, Repair};
use crate::input::{Placed, Seek, Token};
use crate::position::Position;
use crate::tables::Language;
use crate::text::Text;

/// More deleted tokens than this are counted, not quoted.
const MAX_LISTED: usize = 5;

/// The repair of the error at a position, as the user sees it.
pub(super) fn word(
    language: &Language,
    input: &mut dyn Seek,
    error: Position,
    corrections: &[Correction],
) -> Repair {
    let (mut edits, mut advice) = (Vec::new(), Vec::new());
    // Corrections with no token between them are worded as one.
    for run in
        corrections.chunk_by(|earlier, later| earlier.next.progress() == later.position.progress())
    {
        let (mut inserted, mut deleted) = (Vec::new(), Vec::new());
        for correction in run {
            match correction.change {
                Change::Insert(terminal) => {
                    let token = language.token_names[terminal];
                    edits.push(Edit::Insert { token, offset: input.offset(correction.next) });
                    inserted.push(token);
                }
                Change::Delete(placed) => {
                    edits.push(Edit::Delete {
                        span: input.deletion(language, correction.position, placed),
                    });
                    deleted.push(name(language, input, placed));
                }
            }
        }
        let mut words =
            word_spacing(language, input, run).unwrap_or_else(|| word_run(&inserted, &deleted));
        if run[0].position.progress() != error.progress() {
            let next = input.read_at(language, run[run.len() - 1].next, &mut |_| true);
            words += &format!(" before {}", name(language, input, next));
        }
        advice.push(words);
    }
    Repair::new(edits, advice.join(", then "))
}

/// The words for corrections that change only how the text is laid out.
fn word_spacing(language: &Language, input: &dyn Seek, run: &[Correction]) -> Option<String> {
    let layout = language.lexicon?.context.layout;
    let (newline, indent) = layout.map(|layout| (layout.newline, layout.indent)).unzip();
    match *run {
        [Correction { change: Change::Insert(terminal), .. }] if Some(terminal) == newline => {
            Some("insert a line break".into())
        }
        [Correction { change: Change::Insert(terminal), .. }] if Some(terminal) == indent => {
            Some("add indentation".into())
        }
        [Correction { change: Change::Delete(Placed { token, .. }), .. }]
            if Some(token.terminal) == indent =>
        {
            Some("remove the indentation".into())
        }
        [Correction { change: Change::Delete(Placed { token, .. }), .. }]
            if indent.is_some() && is_indentation(language, input, token) =>
        {
            Some("indent the line like the others of its block".into())
        }
        [
            Correction { change: Change::Insert(terminal), next, .. },
            Correction { change: Change::Delete(placed), .. },
        ] if language.has_context() && terminal == placed.token.terminal => {
            let gap = input.text()?.get(next.offset..placed.token.span.start)?;
            (gap.bytes().contains(&b'\n'))
                .then(|| format!("move {} to the line before", name(language, input, placed)))
        }
        _ => None,
    }
}

/// Whether a token is the indentation of a line, which layout has refused.
fn is_indentation(language: &Language, input: &dyn Seek, token: Token) -> bool {
    let Some(text) = input.text().map(Text::bytes) else { return false };
    token.terminal == language.table.terminals()
        && text[..token.span.start].ends_with(b"\n")
        && text[token.span.range()].iter().all(|byte| b" \t".contains(byte))
}

fn word_run(inserted: &[&str], deleted: &[String]) -> String {
    // Labels such as `the end of the line` would run together.
    let has_phrases = inserted.iter().any(|name| name.contains(' ') && !name.starts_with('"'));
    let inserted = inserted.join(if has_phrases { ", " } else { " " });
    let deleted = match deleted.len() {
        0 => return format!("insert {inserted}"),
        1..=MAX_LISTED => deleted.join(" "),
        count => format!("{} and the {} tokens after it", deleted[0], count - 1),
    };
    if inserted.is_empty() {
        format!("delete {deleted}")
    } else {
        format!("replace {deleted} with {inserted}")
    }
}

/// A token's text in quotes, or else its name.
fn name(language: &Language, input: &dyn Seek, placed: Placed) -> String {
    match input.text_of(input.extent(placed)) {
        Some(text) if text.len() > 0 && !language.is_layout(placed.token.terminal) => quoted(text),
        _ => language.token_name(placed.token.terminal).into(),
    }
}
