//! `#[shift]` and `#[reduce]` as a yacc file has them: `/* rightmost: shift ELSE */`.
//!
//! Bison has no way to settle one conflict, so these are comments, and the file stays Bison's.

use std::ops::Range;

use lr_core::Decision;

use super::scan::{self, Kind};
use super::syntax::{DirectiveComment, File, Name, PartKind};
use crate::diagnostic::{self, Diagnostic};

/// What [`Dialect::attribute`](lr_core::check::Dialect::attribute) begins such a comment with.
const PREFIX: &str = "rightmost:";

/// Gives each alternative the directives among the comments that stand in it.
pub(super) fn attach<'a>(
    text: &'a str,
    comments: &[Range<usize>],
    file: &mut File<'a>,
    warnings: &mut Vec<Diagnostic>,
) {
    for range in comments {
        let inside = text[range.start + 2..range.end - 2].trim_start();
        let Some(words) = inside.strip_prefix(PREFIX) else { continue };
        let mut ignore = |why: &str| {
            warnings.push(diagnostic::warning(range.clone(), "this comment is ignored").note(why));
        };
        let Some((decision, tokens)) = read(words, range.end - 2 - words.len()) else {
            ignore("after `rightmost:` comes `shift` or `reduce`, and then any tokens");
            continue;
        };
        let before = file.alternatives.partition_point(|it| it.opening.start < range.start);
        let alternative = file.alternatives[..before].last_mut();
        let Some(alternative) = alternative.filter(|it| range.start < it.next_token) else {
            ignore("it belongs in an alternative, before the `|` or `;` that ends it");
            continue;
        };
        let next = alternative.parts.iter().position(|part| part.whole.start >= range.end);
        let action = next.filter(|&at| matches!(alternative.parts[at].kind, PartKind::Action(_)));
        alternative.end = alternative.end.max(range.end);
        let range = range.clone();
        alternative.directives.push(DirectiveComment { decision, tokens, range, action });
    }
}

/// Reads the words after the prefix, which begin at `offset`.
fn read(words: &str, offset: usize) -> Option<(Decision, Vec<Name<'_>>)> {
    let tokens = scan::scan(words).ok()?.tokens;
    let [first, names @ .., _] = &tokens[..] else { return None };
    let decision =
        [Decision::Shift, Decision::Reduce].into_iter().find(|it| it.name() == first.text)?;
    let names = names.iter().map(|token| {
        let Kind::Name(key) = token.kind.clone() else { return None };
        let range = offset + token.range.start..offset + token.range.end;
        Some(Name { key, text: token.text, range })
    });
    Some((decision, names.collect::<Option<_>>()?))
}
