//! Fitting the edits of a fix into the lines around them. The front end, which made the edits, saw
//! only tokens.

use std::ops::Range;

use lr_core::check::{Edit, Side};

/// The edits as replacements in order: new lines indented, and no gap left by a deletion.
pub(super) fn fit(source: &str, mut edits: Vec<Edit<Range<usize>>>) -> Vec<Edit<Range<usize>>> {
    edits.sort_by_key(
        |edit| if edit.side == Side::After { edit.place.end } else { edit.place.start },
    );
    edits.dedup_by(|next, last| {
        let gap = source.get(last.place.end..next.place.start);
        let joins = is_deletion(last) && is_deletion(next) && gap.is_some_and(is_blank);
        if joins {
            last.place.end = next.place.end;
        }
        joins
    });
    let fitted = edits.into_iter().map(|edit| {
        let (place, text) = match edit.side {
            Side::Instead if is_deletion(&edit) => (with_gap(source, edit.place), edit.text),
            Side::Instead => (edit.place, edit.text),
            Side::Before | Side::After => insertion(source, &edit),
        };
        Edit { place, side: Side::Instead, text }
    });
    fitted.collect()
}

fn is_deletion(edit: &Edit<Range<usize>>) -> bool {
    edit.side == Side::Instead && edit.text.is_empty()
}

/// Where the text goes, and the text with its lines indented as the place's own is.
fn insertion(source: &str, edit: &Edit<Range<usize>>) -> (Range<usize>, String) {
    let Edit { place: Range { start, end }, side, ref text } = *edit;
    let (before, after) = (line_before(source, start), line_after(source, end));
    let has_own_lines = is_blank(before) && (side == Side::Before || ends_line(after));
    if !has_own_lines || !text.contains('\n') {
        let at = if side == Side::Before { start } else { end };
        return (at..at, text.replace("\n\n", "\n").replace('\n', " "));
    }
    // A comment stays with the statement that it is beside or above.
    let (at, text) = match side {
        Side::After => (end + after.len(), text.replace('\n', &format!("\n{before}"))),
        _ => {
            let line = start - before.len();
            let indented = |line: &str| {
                if line.is_empty() { "\n".into() } else { format!("{before}{line}\n") }
            };
            let is_attribute = text.starts_with("#[");
            (
                if is_attribute { line } else { above_comments(source, line) },
                text.lines().map(indented).collect(),
            )
        }
    };
    (at..at, text)
}

/// The start of the comment lines that lead up to this start of a line.
fn above_comments(source: &str, mut start: usize) -> usize {
    while let Some(end) = start.checked_sub(1)
        && line_before(source, end).trim_start().starts_with("//")
    {
        start = end - line_before(source, end).len();
    }
    start
}

/// The range with the space on one side of it, or its lines if it has them to itself.
fn with_gap(source: &str, Range { start, end }: Range<usize>) -> Range<usize> {
    let (before, after) = (line_before(source, start), line_after(source, end));
    let previous = source[..start].trim_end().len();
    let follows_comment = is_blank(before) && line_before(source, previous).contains("//");
    if is_blank(before) && is_blank(after) {
        (start - before.len()).saturating_sub(1)..end + after.len()
    } else if (after.starts_with(';') || is_blank(after)) && !follows_comment {
        previous..end
    } else {
        start..end + (after.len() - after.trim_start().len())
    }
}

fn line_before(source: &str, at: usize) -> &str {
    source[..at].rsplit('\n').next().unwrap_or_default()
}

fn line_after(source: &str, at: usize) -> &str {
    source[at..].split('\n').next().unwrap_or_default()
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}

/// Whether the rest of a line has no code.
fn ends_line(rest: &str) -> bool {
    is_blank(rest) || rest.trim_start().starts_with("//")
}
