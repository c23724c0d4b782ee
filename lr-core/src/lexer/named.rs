//! Named patterns: putting each in place of its `(?&Name)`.
//!
//! The `regex` crate has no such form. So each is parsed as the group `(?:Name)`, which is as long,
//! and the syntax tree tells those that are groups from those in a class or after a backslash.

use std::collections::HashMap;

use regex_syntax::ast::{Ast, parse::ParserBuilder};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use super::error::Problem;
use super::nfa::MAX_SIZE;
use super::{Context, Pattern, Unit};
use crate::spelling::closest;

/// How deeply groups, classes and operators may nest in a pattern, with those that it uses.
pub(super) const MAX_DEPTH: u32 = 250;

/// Unknown names after this many get no suggestion, since each is a search through all names.
const MOST_SUGGESTIONS: usize = 20;

/// Parses regular expressions that may use named patterns.
pub(super) struct Expander<'a> {
    unit: Unit,
    patterns: &'a [(String, Pattern)],
    indices: HashMap<&'a str, usize>,
    /// The named patterns that are being put in, from the outermost. After an error, the last is
    /// the one at fault.
    open: Vec<usize>,
    /// How much text has been put in, in all.
    size: usize,
    unknown_count: usize,
}

impl<'a> Expander<'a> {
    pub(super) fn new(&Context { unit, ref patterns, .. }: &'a Context) -> Self {
        let indices = patterns.iter().enumerate().map(|(at, (name, _))| (&**name, at)).collect();
        Self { unit, patterns, indices, open: Vec::new(), size: 0, unknown_count: 0 }
    }

    /// The meaning of a rule's regular expression.
    pub(super) fn expand(&mut self, source: &str) -> Result<Hir, Problem> {
        self.open.clear();
        let ast = self.tree(source, 0)?;
        self.translate(source, &ast).or_else(|problem| {
            // The place of a fault may be in the text of a named pattern, which is sound alone.
            self.translate(source, &parse(source, MAX_DEPTH)?.0)?;
            Err(problem.in_named_pattern())
        })
    }

    /// The meaning of a named pattern's own text, in which each name that it uses is a literal.
    ///
    /// # Errors
    ///
    /// Also for a fault in one that it uses, and so with the index of the pattern at fault.
    pub(super) fn alone(&mut self, index: usize) -> Result<Hir, (usize, Problem)> {
        let source = regex(&self.patterns[index].1, self.unit);
        self.open = vec![index];
        self.tree(&source, 0).map_err(|problem| match problem {
            Problem::TooDeep | Problem::TooLong => (index, problem),
            _ => (self.open[self.open.len() - 1], problem),
        })?;
        let (ast, _) = parse(&source, MAX_DEPTH).map_err(|problem| (index, problem))?;
        self.translate(&source, &ast).map_err(|problem| (index, problem))
    }

    /// Whether the limit on size has been passed, so that every further use fails.
    pub(super) fn is_exhausted(&self) -> bool {
        self.size > MAX_SIZE
    }

    fn translate(&self, source: &str, ast: &Ast) -> Result<Hir, Problem> {
        let is_text = self.unit == Unit::Character;
        let mut translator = TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
        translator.translate(source, ast).map_err(|error| Problem::translating(error, self.unit))
    }

    fn tree(&mut self, source: &str, depth: u32) -> Result<Ast, Problem> {
        let (mut ast, uses) = parse(source, MAX_DEPTH.checked_sub(depth).ok_or(Problem::TooDeep)?)?;
        if let Some(name) = self.name_in_class(source, &ast) {
            return Err(Problem::NameInClass(name.into()));
        } else if !uses.is_empty() {
            self.substitute(&mut ast, &uses, depth)?;
        }
        Ok(ast)
    }

    /// A pattern that a class seems to use, though there its name would only be so many letters.
    fn name_in_class<'s>(&self, source: &'s str, ast: &Ast) -> Option<&'s str> {
        let Ast::ClassBracketed(class) = ast else {
            return parts(ast).iter().find_map(|part| self.name_in_class(source, part));
        };
        let pieces = source[class.span.start.offset..class.span.end.offset].split("(?&").skip(1);
        let mut names = pieces.filter_map(|rest| Some(rest.split_once(')')?.0));
        names.find(|name| self.indices.contains_key(name))
    }

    fn substitute(&mut self, ast: &mut Ast, uses: &Uses, depth: u32) -> Result<(), Problem> {
        let parts = match ast {
            Ast::Group(group) => match uses.get(&group.span.start.offset) {
                Some(name) => return self.named(name, depth + 1).map(|it| *group.ast = it),
                None => std::slice::from_mut(&mut *group.ast),
            },
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Alternation(choice) => &mut choice.asts[..],
            Ast::Concat(sequence) => &mut sequence.asts[..],
            _ => &mut [],
        };
        parts.iter_mut().try_for_each(|part| self.substitute(part, uses, depth + 1))
    }

    fn named(&mut self, name: &str, depth: u32) -> Result<Ast, Problem> {
        let Some(&index) = self.indices.get(name) else { return Err(self.unknown(name)) };
        if let Some(start) = self.open.iter().position(|&open| open == index) {
            // From wherever a cycle is entered, the same pattern takes the blame.
            let mut cycle = self.open.split_off(start);
            let first = (0..cycle.len()).min_by_key(|&at| cycle[at]).unwrap_or(0);
            cycle.rotate_left(first);
            self.open.push(cycle[0]);
            return Err(Problem::Cycle(
                cycle.iter().map(|&it| self.patterns[it].0.clone()).collect(),
            ));
        }
        let source = regex(&self.patterns[index].1, self.unit);
        self.size += source.len() + 1;
        if self.is_exhausted() {
            return Err(Problem::TooLong);
        }
        self.open.push(index);
        let ast = self.tree(&source, depth)?;
        self.open.pop();
        Ok(ast)
    }

    fn unknown(&mut self, name: &str) -> Problem {
        self.unknown_count += 1;
        let similar = (self.unknown_count <= MOST_SUGGESTIONS).then(|| {
            let names: Vec<_> = self.patterns.iter().map(|(name, _)| &**name).collect();
            closest(name, &names).map(Into::into)
        });
        Problem::UnknownName { name: name.into(), similar: similar.flatten() }
    }
}

/// The meaning of a regular expression in a context, unless it is malformed.
#[cfg(feature = "classic")]
pub(crate) fn meaning(source: &str, context: &Context) -> Option<Hir> {
    Expander::new(context).expand(source).ok()
}

/// The name in each `(?&Name)` of a text, by the offset of its `(`.
type Uses<'a> = HashMap<usize, &'a str>;

/// The syntax tree of a regular expression, and what in its text looks like the use of a name.
fn parse(source: &str, nest_limit: u32) -> Result<(Ast, Uses<'_>), Problem> {
    if has_backreference(source) {
        return Err(Problem::Backreference);
    }
    let (mut masked, mut uses) = (source.to_owned(), Uses::new());
    for (at, opener) in source.match_indices("(?&") {
        let rest = &source[at + opener.len()..];
        let after = rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        if after.len() < rest.len() && after.starts_with(')') {
            masked.replace_range(at..at + opener.len(), "(?:");
            uses.insert(at, &rest[..rest.len() - after.len()]);
        }
    }
    // Octal escapes are on for the sake of `\0`, which Rust's own strings have.
    let parser = || ParserBuilder::new().nest_limit(nest_limit).octal(true).build();
    let mut ast = parser().parse(&masked).map_err(|error| Problem::parsing(&error, source))?;
    if !uses.is_empty() {
        // What is no group must keep its `&`.
        let mut groups = Uses::new();
        find_groups(&ast, &uses, &mut groups);
        for &at in uses.keys().filter(|at| !groups.contains_key(at)) {
            masked.replace_range(at..at + 3, "(?&");
        }
        ast = parser().parse(&masked).map_err(|error| Problem::parsing(&error, source))?;
        uses = groups;
    }
    Ok((ast, uses))
}

fn find_groups<'a>(ast: &Ast, uses: &Uses<'a>, groups: &mut Uses<'a>) {
    if let Ast::Group(group) = ast {
        groups.extend(uses.get_key_value(&group.span.start.offset));
    }
    parts(ast).iter().for_each(|part| find_groups(part, uses, groups));
}

/// The expressions directly inside another.
fn parts(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Alternation(choice) => &choice.asts,
        Ast::Concat(sequence) => &sequence.asts,
        _ => &[],
    }
}

/// A pattern as a regular expression.
fn regex(pattern: &Pattern, unit: Unit) -> String {
    let escape = |it: char, is_caseless| match it {
        'a'..='z' | 'A'..='Z' if is_caseless => format!("(?i-u:{it})"),
        '\u{80}'..='\u{ff}' if unit == Unit::Byte => format!(r"(?-u:\x{:x})", u32::from(it)),
        _ => regex_syntax::escape(&it.to_string()),
    };
    match pattern {
        Pattern::Literal(text) => text.chars().map(|it| escape(it, false)).collect(),
        Pattern::CaselessLiteral(text) => text.chars().map(|it| escape(it, true)).collect(),
        Pattern::Regex(source) => source.clone(),
    }
}

/// Whether a pattern has an escape such as `\1`, which the parser would take for octal.
fn has_backreference(source: &str) -> bool {
    let mut characters = source.chars();
    while characters.any(|character| character == '\\') {
        if let Some('1'..='9') = characters.next() {
            return true;
        }
    }
    false
}
