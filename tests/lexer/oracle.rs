//! The lexer's rules, restated by brute force on the `regex` crate.

use lr_core::lexer::{Pattern, Rule, Spec};
use regex::Regex;

pub(crate) struct Oracle<'a> {
    /// The rules from best to worst on a tie, each with a regex for exactly its texts.
    rules: Vec<(&'a Rule, Regex)>,
    skip_whitespace: bool,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(spec: &'a Spec) -> Self {
        let mut rules: Vec<_> = spec.rules.iter().map(|rule| (rule, exactly(rule))).collect();
        rules.sort_by_key(|(rule, _)| matches!(rule.pattern, Pattern::Regex(_)));
        Self { rules, skip_whitespace: spec.skip_whitespace }
    }

    /// The terminal, start and end of the next token, or where the text cannot be read.
    pub(crate) fn next(
        &self,
        text: &str,
        mut start: usize,
        accepts: impl Fn(usize) -> bool,
    ) -> Result<(usize, usize, usize), usize> {
        while let Some(first) = text[start..].chars().next() {
            let ends = (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
            let mut matches = Vec::new();
            for end in ends {
                for (rule, regex) in &self.rules {
                    if regex.is_match(&text[start..end]) {
                        matches.push((rule.terminal.map(|t| t.index()), rule.soft, end));
                    }
                }
            }
            if self.skip_whitespace && first.is_whitespace() {
                matches.push((None, false, start + first.len_utf8()));
            }
            let taken = matches.iter().find(|(token, soft, _)| !soft || token.is_none_or(&accepts));
            match *taken.or(matches.first()).ok_or(start)? {
                (Some(terminal), _, end) => return Ok((terminal, start, end)),
                (None, _, end) => start = end,
            }
        }
        Ok((0, start, start))
    }
}

/// A regex that matches a whole text if the rule does.
pub(crate) fn exactly(rule: &Rule) -> Regex {
    let source = match &rule.pattern {
        Pattern::Literal(text) => regex::escape(text),
        Pattern::CaselessLiteral(text) => {
            let cases = |c: char| {
                let (lower, upper) = (c.to_ascii_lowercase() as u32, c.to_ascii_uppercase() as u32);
                format!(r"[\x{{{lower:x}}}\x{{{upper:x}}}]")
            };
            text.chars().map(cases).collect()
        }
        Pattern::Regex(source) => source.clone(),
    };
    Regex::new(&format!("^(?:{source})$")).unwrap()
}
