//! Putting one alternative, the body, in place of one part of another, the host.
//!
//! The host's `$n` are renumbered. The body's final action cannot stay where it was, since it would
//! be a mid-rule action and bring the conflict back. It becomes the beginning of the host's next
//! action, and a variable takes the place of its `$$`:
//!
//! ```text
//! op: '+' { $$ = ADD; };
//! e: e op e  { $$ = node($2, $1, $3); };
//!
//! e: e '+' e { YYSTYPE op_value; { op_value = ADD; } { $$ = node(op_value, $1, $3); } };
//! ```
//!
//! A mid-rule action is inlined as a body with no parts, whose `$n` are the host's.

use super::Document;
use super::values::Values;
use crate::input::yacc::action::{Action, Reference, Target};
use crate::input::yacc::symbols::Meaning;
use crate::input::yacc::syntax::{Alternative, Part, PartKind};
use crate::revision::{Replacement, excerpt};

/// A substitution that is known to keep the meaning of the actions.
pub(super) struct Substitution<'a> {
    values: &'a Values<'a>,
    host: &'a Alternative<'a>,
    /// The index of the host's part that goes.
    at: usize,
    /// `None` if that part is a mid-rule action.
    body: Option<&'a Alternative<'a>>,
    /// The parts that come.
    parts: &'a [Part<'a>],
    /// The action that is to run later.
    moved: Option<&'a Action<'a>>,
    /// Whether that sets `$$`.
    needs_variable: bool,
}

impl<'a> Substitution<'a> {
    pub(super) fn of_rule(
        values: &'a Values<'a>,
        host: &'a Alternative<'a>,
        at: usize,
        body: &'a Alternative<'a>,
    ) -> Option<Self> {
        Self::new(values, host, at, Some(body), body.action.as_ref())
    }

    pub(super) fn of_action(
        values: &'a Values<'a>,
        host: &'a Alternative<'a>,
        at: usize,
    ) -> Option<Self> {
        Self::new(values, host, at, None, host.parts[at].action())
    }

    fn new(
        values: &'a Values<'a>,
        host: &'a Alternative<'a>,
        at: usize,
        body: Option<&'a Alternative<'a>>,
        moved: Option<&'a Action<'a>>,
    ) -> Option<Self> {
        let parts = body.map_or(&[][..], |body| &body.parts);
        let mut it = Self { values, host, at, body, parts, moved, needs_variable: false };
        let mut references = moved.iter().flat_map(|action| &action.references);
        it.needs_variable =
            references.any(|own| !own.is_location && it.in_body(own, true) == Some(Target::Result));
        (it.can_move_parts() && it.can_move_action() && it.can_keep_references()).then_some(it)
    }

    fn can_move_parts(&self) -> bool {
        let keeps_stack = self.parts.len() == 1 && !self.needs_variable;
        let mut comments = self.body.iter().flat_map(|body| &body.directives);
        (keeps_stack || !self.values.reach_below(&self.host.parts[self.at + 1..]))
            && comments.all(|comment| comment.action.is_none())
    }

    fn can_move_action(&self) -> bool {
        let Some(moved) = self.moved else { return true };
        let next = self.later_actions().next();
        let is_predicate = next.is_some_and(|(_, action)| !action.text.starts_with('{'));
        // The first part's value is the default for the host's, so it must last until the end.
        let lasts = self.at > 0 || next.is_none_or(|(at, _)| at == self.host.parts.len());
        let has_type = self.values.variable_type(self.tag()).is_some();
        moved.can_move && !is_predicate && (!self.needs_variable || (has_type && lasts))
    }

    fn can_keep_references(&self) -> bool {
        let (host, next) = (self.host, self.later_actions().next());
        // What the part stood for is there only if it was one symbol, or is in the variable.
        let is_available = |reference: &Reference, is_next: bool| match reference.is_location {
            true => self.parts.len() == 1,
            false if self.needs_variable => is_next,
            false => !self.parts.is_empty(),
        };
        let host_is_sound = host.actions().filter(|&(at, _)| at != self.at).all(|(at, action)| {
            let is_last = at == host.parts.len();
            action.references.iter().all(|it| match resolve(host, it, is_last) {
                Some(target) if target == self.own() => {
                    is_available(it, next.is_some_and(|next| next.0 == at))
                }
                target => target.is_some(),
            })
        });
        let mut inner = self.parts.iter().filter_map(Part::action).flat_map(|it| &it.references);
        let mut moved = self.moved.iter().flat_map(|it| &it.references);
        host_is_sound
            && inner.all(|it| self.in_body(it, false).is_some())
            && moved.all(|it| match self.in_body(it, true) {
                Some(Target::Result) => is_available(it, true),
                target => target.is_some(),
            })
    }

    /// The replacements, all within the host.
    pub(super) fn write(&self, document: Document) -> Option<Vec<Replacement>> {
        let stem = self.body.map_or("action".into(), |it| it.lhs.text.replace(['.', '-'], "_"));
        let variable = document.fresh_name(&format!("{stem}_value"));
        let mut replacements = vec![self.new_parts(document, &variable)?];
        replacements.extend(self.inherited(document));
        if self.body.is_none() {
            let own = self.host.directives.iter().filter(|it| it.action == Some(self.at));
            replacements.extend(own.map(|comment| Replacement::delete(comment.range.clone())));
        }
        for (at, action) in self.host.actions().filter(|&(at, _)| at != self.at) {
            for reference in &action.references {
                let is_last = at == self.host.parts.len();
                replacements.extend(self.in_host(document, reference, is_last, &variable));
            }
        }

        let moved = match self.moved {
            Some(action) => self.statements(document, action, &variable)?,
            None => Vec::new(),
        };
        match self.later_actions().next() {
            Some(_) if moved.is_empty() => {}
            Some((_, next)) => {
                let opening = format!("{{ {} ", moved.join(" "));
                replacements.push(Replacement::insert(next.range.start, opening));
                replacements.push(Replacement::insert(next.range.end, " }"));
            }
            None => {
                // A mid-rule action that came to stand last would be taken for the final one.
                let exposes_action = self.parts.is_empty()
                    && self.at + 1 == self.host.parts.len()
                    && self.host.parts[..self.at].last().is_some_and(|it| it.action().is_some());
                let action = match &moved[..] {
                    [] if exposes_action => " {}".into(),
                    [] => String::new(),
                    [block] => format!(" {block}"),
                    several => format!(" {{ {} }}", several.join(" ")),
                };
                replacements.push(Replacement::insert(self.host.end, action));
            }
        }
        Some(replacements)
    }

    fn new_parts(&self, document: Document, variable: &str) -> Option<Replacement> {
        let range = self.host.parts[self.at].whole.clone();
        let write = |part: &Part| match &part.kind {
            PartKind::Symbol(name) => Some(name.text.into()),
            PartKind::Action(action) => {
                let tag = part.tag.map(|tag| format!("<{tag}>")).unwrap_or_default();
                Some(tag + &self.code(document, action, false, variable)?)
            }
        };
        Some(match (self.parts, self.host.parts.len()) {
            // Where one alternative has `%empty`, Bison warns of those without.
            ([], 1) if document.text.contains("%empty") => Replacement::new(range, "%empty"),
            ([], 1) => Replacement::new(range, "/* empty */"),
            ([], _) => {
                let start = document.text[..range.start].trim_end_matches([' ', '\t']).len();
                let is_spaced = document.text[range.end..].starts_with([' ', '\t', '\n', ';']);
                Replacement::new(start..range.end, if is_spaced { "" } else { " " })
            }
            (parts, _) => {
                let mut text = parts.iter().map(write).collect::<Option<Vec<String>>>()?.join(" ");
                let touches = |c: Option<char>| c.is_some_and(|c| !c.is_whitespace() && c != ';');
                if touches(document.text[range.end..].chars().next()) {
                    text.push(' ');
                }
                Replacement::new(range, text)
            }
        })
    }

    /// The body's `%prec` and directives, which hold for the host unless a token follows there.
    fn inherited(&self, document: Document) -> Option<Replacement> {
        let (body, symbols) = (self.body?, self.values.symbols);
        let mut following = self.host.parts[self.at + 1..].iter().filter_map(Part::symbol);
        if following.any(|name| matches!(symbols.meaning(name), Meaning::Token(_))) {
            return None;
        }
        let precedence = body.precedence.as_ref().filter(|_| self.host.precedence.is_none());
        let mut words = Vec::from_iter(precedence.map(|name| format!("%prec {}", name.text)));
        words.extend(body.directives.iter().map(|it| document.text[it.range.clone()].into()));
        // The host's own directives go first.
        let own = self.host.directives.iter().map(|it| it.range.end);
        let at = own.fold(self.host.after_parts(), usize::max);
        (!words.is_empty()).then(|| Replacement::insert(at, format!(" {}", words.join(" "))))
    }

    /// The moved action, and what stands in for the `$$ = $1` that Bison does before an action.
    fn statements(
        &self,
        document: Document,
        moved: &Action,
        variable: &str,
    ) -> Option<Vec<String>> {
        let (values, host, tag) = (self.values, self.host, self.tag());
        let (mut statements, value) = (Vec::new(), values.access(variable, tag));
        if self.needs_variable {
            statements.push(format!("{} {variable};", values.variable_type(tag)?));
            let first = self.parts.first().filter(|first| values.tag_of_part(first) == tag);
            if first.is_some() && values.has_value(tag) && !moved.sets_value_first {
                statements.push(format!("{value} = ${};", self.at + 1));
            }
        }
        statements.push(self.code(document, moved, true, variable)?);

        let result = values.tag(&host.lhs);
        let is_passed_on = values.tag_of_part(&host.parts[0]) == result
            && values.has_value(result)
            && !host.action.as_ref().is_some_and(|action| action.sets_value_first);
        if is_passed_on && self.at == 0 && self.needs_variable {
            statements.push(format!("$$ = {value};"));
        } else if is_passed_on && result.is_some() && self.later_actions().next().is_none() {
            statements.extend((self.at > 0 || !self.parts.is_empty()).then(|| "$$ = $1;".into()));
        }
        Some(statements)
    }

    /// An action of the body, with its references as the host will number them.
    fn code(
        &self,
        document: Document,
        action: &Action,
        is_moved: bool,
        variable: &str,
    ) -> Option<String> {
        let offset = if self.body.is_some() { self.at as isize } else { 0 };
        let replace = |it: &Reference| {
            let text = match self.in_body(it, is_moved)? {
                Target::Result if is_moved => self.value(it, variable),
                Target::Position(position) => {
                    spell(it, it.tag, Target::Position(position + offset))
                }
                target => spell(it, it.tag, target),
            };
            Some(Replacement::new(it.range.clone(), text))
        };
        let replacements = action.references.iter().map(replace).collect::<Option<_>>()?;
        excerpt(document.text, action.range.clone(), replacements)
    }

    /// What a reference in the host must become, if it cannot stay.
    fn in_host(
        &self,
        document: Document,
        it: &Reference,
        is_last: bool,
        variable: &str,
    ) -> Option<Replacement> {
        let is_clear = |name| self.parts.iter().filter_map(Part::symbol).all(|it| it.text != name);
        let text = match resolve(self.host, it, is_last)? {
            target if target == self.own() => self.value(it, variable),
            _ if matches!(it.target, Target::Name(name) if is_clear(name)) => return None,
            Target::Position(position) if position > self.at as isize => {
                spell(it, it.tag, Target::Position(position + self.parts.len() as isize - 1))
            }
            target => spell(it, it.tag, target),
        };
        (text != document.text[it.range.clone()]).then(|| Replacement::new(it.range.clone(), text))
    }

    /// What stands for the value or the location of the part that goes.
    fn value(&self, reference: &Reference, variable: &str) -> String {
        let tag = reference.tag.or(self.tag());
        match self.parts.first() {
            _ if reference.is_location => spell(reference, None, self.own()),
            Some(first) if !self.needs_variable => {
                let differs = tag != self.values.tag_of_part(first);
                spell(reference, reference.tag.or(tag.filter(|_| differs)), self.own())
            }
            _ => self.values.access(variable, tag),
        }
    }

    fn in_body(&self, reference: &Reference<'_>, is_moved: bool) -> Option<Target<'static>> {
        match self.body {
            Some(body) => resolve(body, reference, is_moved),
            None => resolve(self.host, reference, false)
                .map(|target| if target == self.own() { Target::Result } else { target }),
        }
    }

    /// The part that goes, as the host's actions number it.
    fn own(&self) -> Target<'static> {
        Target::Position(self.at as isize + 1)
    }

    fn tag(&self) -> Option<&'a str> {
        self.values.tag_of_part(&self.host.parts[self.at])
    }

    fn later_actions(&self) -> impl Iterator<Item = (usize, &'a Action<'a>)> {
        self.host.actions().filter(|&(at, _)| at > self.at)
    }
}

/// A reference's target by number, unless its name stands for nothing or for several things.
/// Only the last action can name the result.
fn resolve(
    alternative: &Alternative,
    reference: &Reference,
    is_last: bool,
) -> Option<Target<'static>> {
    let name = match reference.target {
        Target::Result => return Some(Target::Result),
        Target::Position(position) => return Some(Target::Position(position)),
        Target::Name(name) => name,
    };
    let is_named = |part: &Part| part.label.or(part.symbol().map(|it| it.text)) == Some(name);
    let parts = (1..).zip(&alternative.parts).filter(|(_, part)| is_named(part));
    let is_result = is_last && alternative.label.unwrap_or(alternative.lhs.text) == name;
    let mut targets = parts
        .map(|(position, _)| Target::Position(position))
        .chain(is_result.then_some(Target::Result));
    targets.next().filter(|_| targets.next().is_none())
}

/// A reference of the same kind, with this tag and this target.
fn spell(reference: &Reference, tag: Option<&str>, target: Target) -> String {
    let sign = if reference.is_location { '@' } else { '$' };
    let tag = tag.map(|tag| format!("<{tag}>")).unwrap_or_default();
    match target {
        Target::Result => format!("{sign}{tag}$"),
        Target::Position(position) => format!("{sign}{tag}{position}"),
        Target::Name(name) => format!("{sign}{tag}[{name}]"),
    }
}
