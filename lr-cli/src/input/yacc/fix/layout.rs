//! Adding and deleting text so that the lines around it keep their shape and their comments.

use std::ops::Range;

use super::Document;
use crate::input::yacc::syntax::Alternative;
use crate::revision::Replacement;

const BLANK: [char; 2] = [' ', '\t'];

impl<'a> Document<'a> {
    /// What stands before an offset on its line.
    fn before(self, at: usize) -> &'a str {
        self.text[..at].rsplit('\n').next().unwrap_or_default()
    }

    /// What stands after an offset on its line.
    fn after(self, at: usize) -> &'a str {
        self.text[at..].split('\n').next().unwrap_or_default()
    }

    /// The space before an offset, if nothing else is before it on its line.
    pub(super) fn indentation(self, at: usize) -> Option<&'a str> {
        Some(self.before(at)).filter(|before| before.trim_matches(BLANK).is_empty())
    }

    /// The end of the line if only a comment is left on it, and else the offset itself.
    fn past_comment(self, at: usize) -> usize {
        let rest = self.after(at).trim();
        let is_block = rest
            .strip_prefix("/*")
            .is_some_and(|it| it.find("*/").is_some_and(|end| end + "*/".len() == it.len()));
        let is_comment = rest.is_empty() || rest.starts_with("//") || is_block;
        if is_comment { at + self.after(at).len() } else { at }
    }

    /// The offset after the `;` that is next on the line, if one is.
    pub(super) fn past_semicolon(self, at: usize) -> usize {
        let rest = self.after(at);
        rest.trim_start().strip_prefix(';').map_or(at, |after| at + rest.len() - after.len())
    }

    /// Among the rules, a declaration must end with a `;`.
    fn terminated(self, declaration: &str, at: usize) -> String {
        format!("{declaration}{}", if at > self.file.separator { ";" } else { "" })
    }

    /// Adds a declaration before the one that begins at an offset.
    pub(super) fn declare_before(self, at: usize, declaration: &str) -> Replacement {
        let space = self.indentation(at).map_or(" ".into(), |it| format!("\n{it}"));
        Replacement::insert(at, self.terminated(declaration, at) + &space)
    }

    /// Adds a declaration after the one that ends at an offset.
    pub(super) fn declare_after(self, at: usize, declaration: &str) -> Replacement {
        let at = self.past_comment(self.past_semicolon(at));
        let space = if self.after(at).is_empty() { '\n' } else { ' ' };
        Replacement::insert(at, format!("{space}{}", self.terminated(declaration, at)))
    }

    /// Adds a declaration after all the others.
    pub(super) fn declare(self, declaration: &str) -> Replacement {
        let separator = self.file.separator;
        match self.text[..separator].trim_end().len() {
            end if end > 0 && self.indentation(separator).is_some() => {
                Replacement::insert(end + self.after(end).len(), format!("\n{declaration}"))
            }
            _ => self.declare_before(separator, declaration),
        }
    }

    /// Adds words after an offset, set off from a name that follows at once.
    pub(super) fn append_word(self, at: usize, words: &str) -> Replacement {
        let touches = self.text[at..].starts_with(|c: char| c.is_alphanumeric() || c == '_');
        Replacement::insert(at, format!(" {words}{}", if touches { " " } else { "" }))
    }

    /// What leads from one alternative to a new one beside it.
    pub(super) fn bar(self, index: usize) -> String {
        let alternatives = &self.file.alternatives;
        let own = &alternatives[index];
        let next = alternatives.get(index + 1).filter(|next| !next.is_first);
        let model = |it: &Alternative| {
            let indentation = self.indentation(it.opening.start).filter(|_| !it.is_first)?;
            let rest = self.after(it.opening.end);
            let gap = &rest[..rest.len() - rest.trim_start_matches(BLANK).len()];
            Some(format!("\n{indentation}|{}", if gap.is_empty() { " " } else { gap }))
        };
        model(own).or_else(|| model(next?)).unwrap_or_else(|| {
            if own.action.is_none() {
                return " | ".into();
            }
            let blank = |c| if c == '\t' { c } else { ' ' };
            format!("\n{}| ", self.before(own.opening.start).chars().map(blank).collect::<String>())
        })
    }

    /// Deletes some text with the space before it, or with its lines if it has them to itself.
    pub(super) fn delete(self, range: Range<usize>) -> Replacement {
        let end = self.past_comment(range.end);
        Replacement::delete(match self.indentation(range.start) {
            Some(indentation) if self.text[end..].starts_with('\n') => {
                let start = range.start - indentation.len();
                // Of the blank lines that set it off, one is enough, and none at the end.
                let (before, after) = (&self.text[..start], &self.text[end + 1..]);
                let is_set_off =
                    before.ends_with("\n\n") && (after.is_empty() || after.starts_with('\n'));
                start - usize::from(is_set_off)..end + 1
            }
            Some(_) => {
                range.start
                    ..self.text.len() - self.text[range.end..].trim_start_matches(BLANK).len()
            }
            None => self.text[..range.start].trim_end_matches(BLANK).len()..range.end,
        })
    }
}
