//! What the patterns of tokens leave open: reserved words, escapes, flags and legacy octals.

use std::borrow::Cow;

use rightmost::{Node, NodeKind, Span, Tree};

use super::{Checker, is};
use crate::Goal;
use crate::ast::Kind;

/// The words that only strict code reserves.
const RESERVED_IF_STRICT: [&str; 9] = [
    "implements",
    "interface",
    "let",
    "package",
    "private",
    "protected",
    "public",
    "static",
    "yield",
];

impl<'a> Checker<'a> {
    pub(super) fn token(&mut self, node: Node) -> Option<()> {
        let (text, span, context) = (node.text(self.text), node.span(), self.context);
        match Kind::of(node)? {
            Kind::Word | Kind::PrivateName if text.contains('\\') => {
                let name = decoded(text.strip_prefix('#').unwrap_or(text));
                self.refuse_if(
                    name.starts_with('#') || !fits_after("a.", &name),
                    span,
                    "this escape stands for no character of a name",
                )
            }
            Kind::Number => {
                let is_octal = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
                let message =
                    "in strict code, a number cannot begin with 0; octal is written `0o17`";
                self.refuse_if(is_octal && context.is_strict, span, message);
                let touches = self.text[span.end..].starts_with(char::is_alphabetic);
                self.refuse_if(touches, span, "a space must come between this number and the word")
            }
            Kind::String => self.escapes(span, !context.is_strict),
            // The function of a tag gets the raw text, which may have any escapes.
            Kind::Text if !is(node.ancestors().nth(3), Kind::Tagged) => self.escapes(span, false),
            Kind::Regex => {
                let flags = text.rsplit('/').next()?;
                let known = "dgimsuy".matches(|flag| flags.contains(flag)).count();
                let message = "the flags of a regular expression are `dgimsuy`, each at most once";
                self.refuse_if(known < flags.len(), span, message)
            }
            Kind::Preamble if text.starts_with('#') => {
                let is_late = !matches!(&self.text[..span.start], "" | "\u{feff}");
                self.refuse_if(is_late, span, "`#!` must be the very first of a file")
            }
            Kind::Preamble | Kind::HtmlComment => {
                self.refuse_if(context.is_module, span, "a module cannot have HTML comments")
            }
            _ => None,
        }
    }

    /// Checks a name that refers to a variable or declares one, or a label.
    pub(super) fn identifier(&mut self, node: Node) -> Option<()> {
        let (name, span, context) = (decoded(node.text(self.text)), node.span(), self.context);
        let parent = node.parent().and_then(Kind::of);
        let is_label = matches!(parent, Some(Kind::Labelled | Kind::Break | Kind::Continue));
        let is_use = is(Some(node), Kind::Variable) || parent == Some(Kind::Shorthand);
        let message = match &*name {
            "yield" if context.reserves_yield => "in a generator, `yield` is no name",
            "await" if context.reserves_await || context.is_module => {
                "in a module or an async function, `await` is no name"
            }
            "let" if context.is_lexical_target => "`let` and `const` cannot declare the name `let`",
            "arguments" if is_use && context.lacks_arguments => {
                "a field or a static block has no `arguments`"
            }
            "arguments" | "eval" if context.is_strict && !is_use && !is_label => {
                "strict code cannot declare `arguments` or `eval`"
            }
            name if context.is_strict && RESERVED_IF_STRICT.contains(&name) => {
                "in strict code, this word is reserved"
            }
            word if matches!(name, Cow::Owned(_))
                && fits_after("a.", word)
                && !fits_after("var ", word) =>
            {
                "a reserved word is no name, even with an escape"
            }
            _ => return None,
        };
        self.refuse_if(true, span, message)
    }

    fn escapes(&mut self, span: Span, allows_octal: bool) -> Option<()> {
        let mut rest = &self.text[span.range()];
        loop {
            let escape = &rest[rest.find('\\')?..];
            let (start, mut characters) = (span.end - escape.len(), escape[1..].chars());
            let first = characters.next()?;
            rest = characters.as_str();
            let (is_wrong, message) = match first {
                'x' => (rest.get(..2).and_then(hex).is_none(), "`\\x` needs two hex digits"),
                'u' => (
                    code_point(rest).is_none(),
                    "`\\u` needs four hex digits, or at most `10FFFF` in braces",
                ),
                '0' if !rest.starts_with(|it: char| it.is_ascii_digit()) => continue,
                '0'..='9' => (!allows_octal, "strict code and templates have no octal escapes"),
                _ => continue,
            };
            self.refuse_if(is_wrong, Span::new(start, start + 2), message);
        }
    }
}

/// A name with its escapes replaced. One that stands for no character becomes a backslash.
pub(super) fn decoded(name: &str) -> Cow<'_, str> {
    let Some((plain, escaped)) = name.split_once("\\u") else { return name.into() };
    let mut name = String::from(plain);
    for piece in escaped.split("\\u") {
        let (code, rest) = code_point(piece).unwrap_or((u32::MAX, piece));
        name.push(char::from_u32(code).unwrap_or('\\'));
        name.push_str(rest);
    }
    name.into()
}

/// The value of an escape whose `\u` has been read, and the text after it.
fn code_point(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = match text.strip_prefix('{') {
        Some(inside) => {
            let (digits, rest) = inside.split_at(inside.find(|it: char| !it.is_ascii_hexdigit())?);
            (digits, rest.strip_prefix('}')?)
        }
        None => text.split_at_checked(4)?,
    };
    Some((hex(digits).filter(|&code| code <= char::MAX.into())?, rest))
}

fn hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// Whether all of a text is one name without escapes, and may follow the start of a script. Asking
/// the grammar spares a copy of its letters and its reserved words.
fn fits_after(start: &str, name: &str) -> bool {
    let script = format!("{start}{name}");
    let parsed = crate::parse(&script, Goal::Script);
    let is_last = |tree: Tree| {
        let last = tree.node_at(start.len());
        last.is_some_and(|it| it.kind() == NodeKind::Token && it.span().end == script.len())
    };
    parsed.errors.is_empty() && parsed.value.is_some_and(is_last) && !name.contains('\\')
}
