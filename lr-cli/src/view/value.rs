//! The content of a cell.

use std::borrow::Cow;
use std::fmt;

/// What one cell or fact holds. It displays as plain text.
#[derive(Clone)]
pub(crate) enum Value<'a> {
    /// A blank, and `null` in JSON.
    Absent,
    Flag(bool),
    Number(usize),
    /// Words.
    Prose(Cow<'a, str>),
    /// A symbol, a production or the like.
    Code(Cow<'a, str>),
    /// A string of symbols, shown as `ε` if there are none.
    Form(Vec<&'a str>),
    /// A set of symbols, and whether people should also see `ε` in it.
    Set(Vec<&'a str>, bool),
    /// Values with a separator between, and an array in JSON.
    List(&'static str, Vec<Value<'a>>),
    /// A value with words before it that JSON leaves out.
    Captioned(&'static str, Box<Value<'a>>),
    /// A value that stands out.
    Marked(Mark, Box<Value<'a>>),
}

/// Why a value stands out. It shows without colour too.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    /// `[s6/r2]`
    Conflict,
    /// `{s6/r2}`
    Fork,
    /// `r2*`
    Precedence,
    /// `r2*` as well, but by a `#[shift]` or a `#[reduce]`.
    Attribute,
}

impl Mark {
    /// The text before and after a value.
    pub(super) fn signs(self) -> [&'static str; 2] {
        match self {
            Self::Conflict => ["[", "]"],
            Self::Fork => ["{", "}"],
            Self::Precedence | Self::Attribute => ["", "*"],
        }
    }
}

impl<'a> Value<'a> {
    pub(crate) fn prose(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Prose(text.into())
    }

    pub(crate) fn code(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Code(text.into())
    }

    /// The entries of one cell of a parse table, of which several are a conflict.
    pub(crate) fn entries(separator: &'static str, entries: Vec<Self>) -> Self {
        let mark = (entries.len() > 1).then_some(Mark::Conflict);
        Self::List(separator, entries).marked(mark)
    }

    #[must_use]
    pub(crate) fn captioned(self, caption: &'static str) -> Self {
        Self::Captioned(caption, Box::new(self))
    }

    #[must_use]
    pub(crate) fn marked(self, mark: Option<Mark>) -> Self {
        match mark {
            Some(mark) => Self::Marked(mark, Box::new(self)),
            None => self,
        }
    }
}

impl<'a> From<Option<Value<'a>>> for Value<'a> {
    fn from(value: Option<Self>) -> Self {
        value.unwrap_or(Self::Absent)
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent => Ok(()),
            Self::Flag(flag) => f.write_str(if *flag { "yes" } else { "no" }),
            Self::Number(number) => write!(f, "{number}"),
            Self::Prose(text) | Self::Code(text) => f.write_str(text),
            Self::Form(symbols) if symbols.is_empty() => f.write_str("ε"),
            Self::Form(symbols) => f.write_str(&symbols.join(" ")),
            Self::Set(members, false) if members.is_empty() => f.write_str("{ }"),
            Self::Set(members, has_empty) => {
                let members = members.iter().map(|&it| if it == "," { "','" } else { it });
                let members: Vec<_> = members.chain(has_empty.then_some("ε")).collect();
                write!(f, "{{ {} }}", members.join(", "))
            }
            Self::List(separator, values) => {
                f.write_str(&values.iter().map(Self::to_string).collect::<Vec<_>>().join(separator))
            }
            Self::Captioned(caption, value) => write!(f, "{caption} {value}"),
            Self::Marked(mark, value) => {
                let [before, after] = mark.signs();
                write!(f, "{before}{value}{after}")
            }
        }
    }
}
