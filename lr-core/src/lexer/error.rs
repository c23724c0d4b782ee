//! Why a lexer cannot be built, worded to say what to write instead.

use std::fmt;

use regex_syntax::{ast, hir};

use super::{Unit, alphabet, dfa, named, nfa};

/// A pattern that a lexer cannot use, or a limit that was passed.
///
/// It displays as one line that says what is wrong, and then lines that say what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The index of the rule at fault, if one is.
    pub rule: Option<usize>,
    /// The index of the named pattern at fault, if one is.
    pub named_pattern: Option<usize>,
    pub(super) problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    /// `excerpt` shows the pattern with the place marked.
    Syntax {
        cause: String,
        excerpt: String,
        advice: &'static str,
    },
    LookAround,
    Backreference,
    Anchor,
    WordBoundary,
    Lazy,
    EmptyLiteral,
    MatchesEmpty,
    EmptyClass,
    /// A literal of a lexer of bytes has this character.
    NoByte(char),
    UnknownName {
        name: String,
        similar: Option<String>,
    },
    /// A class has `(?&Name)` with this name.
    NameInClass(String),
    /// The names of patterns, each of which uses the next, and the last the first.
    Cycle(Vec<String>),
    TwoEffects,
    /// Under layout, a rule that skips matches this text.
    SkipsLineEnd(&'static str),
    /// Under layout, a token matches this text.
    TakesLineEnd(&'static str),
    TooDeep,
    TooLong,
    TooManyClasses,
    TooManyByteClasses,
    TooManyStates,
    TooManySteps,
}

impl Error {
    pub(super) fn new(rule: Option<usize>, problem: Problem) -> Self {
        Self { rule, named_pattern: None, problem }
    }
}

impl Problem {
    pub(super) fn parsing(error: &ast::Error, pattern: &str) -> Self {
        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => Self::LookAround,
            ast::ErrorKind::NestLimitExceeded(_) => Self::TooDeep,
            kind => Self::syntax(kind.to_string(), pattern, error.span(), advice(kind)),
        }
    }

    pub(super) fn translating(error: hir::Error, unit: Unit) -> Self {
        let advice = match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed if unit == Unit::Byte => {
                "a class holds single bytes, as in `[\\x80-\\xff]`; for characters in UTF-8, put it \
                 in `(?u:..)`"
            }
            hir::ErrorKind::UnicodeNotAllowed | hir::ErrorKind::InvalidUtf8 => {
                "a token matches whole characters, so leave out `(?-u)`"
            }
            _ => UNICODE_CLASS,
        };
        Self::syntax(error.kind().to_string(), error.pattern(), error.span(), advice)
    }

    /// The same problem, whose place is not in the text at hand.
    pub(super) fn in_named_pattern(mut self) -> Self {
        if let Self::Syntax { excerpt, .. } = &mut self {
            *excerpt = "The flags here hold in the named patterns too, and do not suit one.".into();
        }
        self
    }

    fn syntax(cause: String, pattern: &str, span: &ast::Span, advice: &'static str) -> Self {
        let (start, end) = (span.start, span.end);
        let line = pattern.lines().nth(start.line - 1).unwrap_or_default();
        let width = if end.line == start.line { end.column - start.column } else { 1 };
        let (indent, marks) = (" ".repeat(start.column - 1), "^".repeat(width.max(1)));
        Self::Syntax { cause, excerpt: format!("    {line}\n    {indent}{marks}"), advice }
    }
}

const SYNTAX: &str = "a pattern has the syntax of the `regex` crate";
const UNICODE_CLASS: &str = "a Unicode class is a category, script or property, as in `\\p{L}`, \
 `\\p{Greek}` or `\\p{XID_Start}`";

fn advice(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind as Kind;
    match kind {
        Kind::ClassUnclosed
        | Kind::GroupUnclosed
        | Kind::GroupUnopened
        | Kind::RepetitionMissing
        | Kind::RepetitionCountUnclosed
        | Kind::RepetitionCountDecimalEmpty => {
            "to match punctuation as it is, put `\\` before it; for fixed text, write a plain \
             string, without the `r`"
        }
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => {
            "to match a backslash, write `\\\\`"
        }
        Kind::ClassRangeInvalid | Kind::ClassRangeLiteral => {
            "a range runs from a character to a later one; to match a hyphen, write `\\-`"
        }
        Kind::UnicodeClassInvalid => UNICODE_CLASS,
        _ => SYNTAX,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SCAN: &str = "let a `#[scan]` function find the token's end";
        let (subject, advice) = match self.rule.or(self.named_pattern) {
            Some(_) => (
                "this pattern makes the lexer too large",
                "a large count multiplies states, above all after a repetition of the same \
                 characters, as in `[ab]*a[ab]{30}`: write `+` and check the text in the action",
            ),
            None => (
                "the tokens together make the lexer too large",
                "match similar tokens with one pattern, and tell them apart in its action",
            ),
        };
        let mut limit = |what| write!(f, "{subject}: {what}\n{advice}");
        match &self.problem {
            Problem::TooLong => limit(format!(
                "with repetitions written out, the limit is {} characters and operators",
                nfa::MAX_SIZE
            )),
            Problem::TooManyStates => limit(format!("the limit is {} states", dfa::MAX_STATES)),
            Problem::TooManySteps => {
                limit(format!("the limit is {} steps to build it", dfa::MAX_STEPS))
            }
            Problem::TooManyClasses => limit(format!(
                "the limit is {} steps to sort characters into classes",
                alphabet::MAX_STEPS
            )),
            Problem::TooManyByteClasses => limit(format!(
                "they tell all 256 bytes apart, and the limit is {} kinds",
                alphabet::MAX_BYTE_CLASSES
            )),
            Problem::NoByte(character) => write!(
                f,
                "this literal has {character:?}, which stands for no byte\n\
                 make it from its bytes with `Unit::Byte.decode`"
            ),
            Problem::TooDeep => write!(
                f,
                "this pattern is nested too deeply: the limit is {} levels\n\
                 remove groups that are not needed, or move the nesting into rules",
                named::MAX_DEPTH
            ),
            Problem::Syntax { cause, excerpt, advice } => {
                write!(f, "invalid regular expression: {cause}\n{excerpt}\n{advice}")
            }
            Problem::UnknownName { name, similar } => {
                writeln!(f, "there is no pattern named `{name}`")?;
                match similar {
                    Some(similar) => write!(f, "did you mean `{similar}`?"),
                    None => write!(f, "declare it, as in `pattern {name} = r\"[0-9]+\";`"),
                }
            }
            Problem::NameInClass(name) => write!(
                f,
                "a class cannot hold the pattern `{name}`\n\
                 make it an alternative beside the class, as in `((?&{name})|[a-f])`"
            ),
            Problem::Cycle(names) => {
                write!(f, "the pattern `{}` uses itself", names[0])?;
                if names.len() > 1 {
                    write!(f, ", by way of `{}`", names[1..].join("`, `"))?;
                }
                f.write_str("\nrepeat with `*` or `+`; what nests needs rules or a mode")
            }
            Problem::TwoEffects => f.write_str(
                "this token has two effects on the mode\n\
                 give all its patterns in one mode the same",
            ),
            Problem::SkipsLineEnd(text) => write!(
                f,
                "this pattern skips {text:?}, but `layout` needs the line ends\n\
                 leave line ends out of it, as in `r\"[ \\t]+\"`"
            ),
            Problem::TakesLineEnd(text) => write!(
                f,
                "this token matches {text:?}, but `layout` needs the line ends\n\
                 in rules, use the first token that `layout` declares; in a class, leave out `\\n`"
            ),
            Problem::LookAround => write!(
                f,
                "a token's pattern cannot look ahead or behind\n\
                 the longest match wins, so often it can just be left out; otherwise {SCAN}"
            ),
            Problem::Backreference => write!(
                f,
                "a token's pattern cannot use a backreference\n\
                 write one alternative for each case, as in `'[^']*'|\"[^\"]*\"`, or {SCAN}"
            ),
            Problem::Anchor => f.write_str(
                "a token's pattern cannot use an anchor such as `^` or `$`\n\
                 leave it out: a token starts where the last one ended; write `[^\\n]*` for the \
                 rest of a line, and `\\^` or `\\$` for the character itself",
            ),
            Problem::WordBoundary => f.write_str(
                "a token's pattern cannot use a word boundary such as `\\b`\n\
                 leave it out: the longest match wins, so a keyword is not found inside a longer \
                 identifier",
            ),
            Problem::Lazy => write!(
                f,
                "a token's pattern cannot use lazy repetition, since the longest match wins\n\
                 say what the repeated part may not hold: `\"[^\"]*\"` for `\".*?\"`, and \
                 `/\\*([^*]|\\*+[^*/])*\\*+/` for `/\\*.*?\\*/`; or {SCAN}"
            ),
            Problem::EmptyLiteral => f.write_str(
                "a token cannot be the empty string\nwrite `()` for an empty alternative",
            ),
            Problem::MatchesEmpty => f.write_str(
                "this pattern matches the empty string, but a token needs at least one character\n\
                 write `+` in place of `*`, or drop a `?`; where the token may be absent, put `?` \
                 after its name in the rule",
            ),
            Problem::EmptyClass => f.write_str(
                "this pattern has a class that holds no character\n\
                 remove the class, or write `(?s:.)` for any character",
            ),
        }
    }
}

impl std::error::Error for Error {}
