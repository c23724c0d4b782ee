//! Tokens as a slice to look around in, with their text fetched from the compiler once.

use lr_core::lexer::Unit;
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::ast::{Atom, Literal, Name};
use crate::diagnostic::{Diagnostic, Extent, Result, error_at};

pub(super) struct Token {
    pub tree: TokenTree,
    /// The text of a word or a literal.
    pub text: String,
}

/// The top level of a stream. `macro_rules!` wraps what it substitutes in invisible brackets,
/// which are dropped here if they hold one token or none.
pub(super) fn tokens(stream: TokenStream) -> Vec<Token> {
    stream.into_iter().filter_map(Token::new).collect()
}

pub(super) fn stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

/// Tokens as a person would write them.
pub(super) fn written(tokens: &[Token]) -> String {
    let (mut text, mut needs_space) = (String::new(), false);
    for token in tokens {
        if needs_space && (token.mark() == ' ' || token.mark() == '|') {
            text.push(' ');
        }
        text += &token.tree.to_string();
        needs_space = matches!(token.mark(), ' ' | ',' | '|');
    }
    text
}

impl Token {
    fn new(mut tree: TokenTree) -> Option<Self> {
        while let TokenTree::Group(group) = &tree
            && group.delimiter() == Delimiter::None
        {
            let mut inner = group.stream().into_iter();
            let only = inner.next()?;
            if inner.next().is_some() {
                break;
            }
            tree = only;
        }
        let text = match &tree {
            TokenTree::Ident(ident) => ident.to_string(),
            TokenTree::Literal(literal) => literal.to_string(),
            _ => String::new(),
        };
        Some(Self { tree, text })
    }

    pub(super) fn span(&self) -> Span {
        self.tree.span()
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.tree, TokenTree::Ident(_))
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self.tree, TokenTree::Literal(_))
    }

    pub(super) fn is_raw_string(&self) -> bool {
        self.is_literal() && self.text.trim_start_matches('b').starts_with('r')
    }

    /// The character of a punctuation mark, or else a space.
    pub(super) fn mark(&self) -> char {
        if let TokenTree::Punct(punct) = &self.tree { punct.as_char() } else { ' ' }
    }

    pub(super) fn is_group(&self, delimiter: Delimiter) -> bool {
        matches!(&self.tree, TokenTree::Group(group) if group.delimiter() == delimiter)
    }

    pub(super) fn is_any_group(&self) -> bool {
        matches!(self.tree, TokenTree::Group(_))
    }

    /// What stands between a group's brackets.
    pub(super) fn contents(&self) -> Vec<Self> {
        if let TokenTree::Group(group) = &self.tree { tokens(group.stream()) } else { Vec::new() }
    }

    /// What stands between the brackets of an attribute, which may be a macro's argument.
    pub(super) fn attribute(&self) -> Vec<Self> {
        match self.contents() {
            meta if meta.len() == 1 && meta[0].is_group(Delimiter::None) => meta[0].contents(),
            contents => contents,
        }
    }

    fn describe(&self) -> String {
        match &self.tree {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".into(),
                Delimiter::Bracket => "`[`".into(),
                Delimiter::Brace => "`{`".into(),
                Delimiter::None => "a macro's argument".into(),
            },
            TokenTree::Punct(punct) => format!("`{punct}`"),
            _ => format!("`{}`", self.text),
        }
    }
}

/// Whether the tokens begin with this word, or with these marks written together.
pub(super) fn begins(tokens: &[Token], text: &str) -> bool {
    let Some(first) = tokens.first() else { return false };
    let TokenTree::Punct(punct) = &first.tree else { return first.text == text };
    match text.as_bytes() {
        [only] => punct.as_char() == char::from(*only),
        [mark, ..] => {
            punct.as_char() == char::from(*mark)
                && punct.spacing() == Spacing::Joint
                && begins(&tokens[1..], &text[1..])
        }
        [] => false,
    }
}

/// Whether two tokens are the `#[doc = ".."]` that a doc comment arrives as.
pub(super) fn is_doc(pair: &[Token]) -> bool {
    pair[0].mark() == '#'
        && pair[1].is_group(Delimiter::Bracket)
        && begins(&pair[1].attribute(), "doc")
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    /// What is left to read.
    pub rest: &'t [Token],
    /// The last token read, or else what stands before or around the tokens.
    pub previous: Span,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(rest: &'t [Token], previous: Span) -> Self {
        Self { rest, previous }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token's span, or at the end the last one's.
    pub(super) fn span(&self) -> Span {
        self.rest.first().map_or(self.previous, Token::span)
    }

    /// The extent of all that is left.
    pub(super) fn extent(&self) -> Extent {
        (self.span(), self.rest.last().map_or(self.previous, Token::span))
    }

    pub(super) fn at(&self, text: &str) -> bool {
        begins(self.rest, text)
    }

    /// The cursor as it will be after `count` tokens.
    pub(super) fn ahead(mut self, count: usize) -> Self {
        self.split(count);
        self
    }

    pub(super) fn at_word(&self) -> bool {
        self.rest.first().is_some_and(Token::is_word)
    }

    pub(super) fn at_literal(&self) -> bool {
        self.rest.first().is_some_and(Token::is_literal)
    }

    pub(super) fn at_end_symbol(&self) -> bool {
        self.at("$") && self.ahead(1).at("end")
    }

    pub(super) fn at_group(&self, delimiter: Delimiter) -> bool {
        self.rest.first().is_some_and(|token| token.is_group(delimiter))
    }

    /// The text of the next word or literal, or else nothing.
    pub(super) fn text(&self) -> &'t str {
        self.rest.first().map_or("", |token| &token.text)
    }

    /// Moves past up to `count` tokens, and gives a cursor over just those.
    pub(super) fn split(&mut self, count: usize) -> Self {
        let (front, rest) = self.rest.split_at(count.min(self.rest.len()));
        let result = Self::new(front, self.previous);
        *self = Self::new(rest, front.last().map_or(self.previous, Token::span));
        result
    }

    /// Splits off what comes before `text`, or everything.
    pub(super) fn split_before(&mut self, text: &str) -> Self {
        let found = (0..self.rest.len()).find(|&at| begins(&self.rest[at..], text));
        self.split(found.unwrap_or(self.rest.len()))
    }

    /// Moves past any doc comments.
    pub(super) fn skip_docs(&mut self) {
        self.split(2 * self.rest.chunks_exact(2).take_while(|pair| is_doc(pair)).count());
    }

    /// Takes any doc comments off the end, and gives them.
    pub(super) fn trim_docs(&mut self) -> &'t [Token] {
        let length = 2 * self.rest.rchunks_exact(2).take_while(|pair| is_doc(pair)).count();
        let docs;
        (self.rest, docs) = self.rest.split_at(self.rest.len() - length);
        docs
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.split(if self.at_word() { 1 } else { text.len() });
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Checks that nothing is left, where only `closer` could follow.
    pub(super) fn finish(&self, closer: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(closer)) }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let title = match self.rest.first() {
            Some(token) => format!("expected {what}, found {}", token.describe()),
            None => format!("expected {what} after this"),
        };
        error_at(self.span(), title)
    }

    /// The contents of the next token, if it is such a group.
    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Vec<Token>> {
        self.at_group(delimiter).then(|| self.split(1).rest[0].contents())
    }

    pub(super) fn name(&mut self, what: &str) -> Result<Name> {
        let Some(Token { tree: TokenTree::Ident(ident), text }) = self.rest.first() else {
            return Err(self.expected(what));
        };
        self.split(1);
        let text = text.strip_prefix("r#").unwrap_or(text).into();
        Ok(Name { text, ident: ident.clone(), start: ident.span() })
    }

    /// A string that is for people to read.
    pub(super) fn string(&mut self, what: &str) -> Result<Literal> {
        let start = *self;
        match self.literal(what)? {
            literal if literal.unit == Unit::Character => Ok(literal),
            _ => Err(start.expected(what).help("this is text, so write it without the `b`")),
        }
    }

    /// A string or a byte string.
    pub(super) fn literal(&mut self, what: &str) -> Result<Literal> {
        let Some(Token { tree: TokenTree::Literal(literal), text }) = self.rest.first() else {
            return Err(self.expected(what));
        };
        let span = literal.span();
        let read = syn::Lit::new(literal.clone());
        let in_double_quotes = |string: String| {
            self.expected(what).help(format!("write it in double quotes: `{string}`"))
        };
        let (bytes, unit) = match &read {
            syn::Lit::Str(string) => (string.value().into(), Unit::Character),
            syn::Lit::ByteStr(string) => (string.value(), Unit::Byte),
            syn::Lit::Char(character) if !self.ahead(1).at("..") => {
                return Err(in_double_quotes(format!("{:?}", character.value().to_string())));
            }
            syn::Lit::Byte(byte) if !self.ahead(1).at("..") => {
                return Err(in_double_quotes(format!("b\"{}\"", byte.value().escape_ascii())));
            }
            // The compiler has already reported a bad escape, or a word in single quotes.
            syn::Lit::Verbatim(_) if text.starts_with(['"', '\'']) || text.starts_with("b\"") => {
                let inside = &text.trim_start_matches('b')[1..];
                (inside.strip_suffix(['"', '\'']).unwrap_or(text).into(), Unit::Character)
            }
            _ => return Err(self.expected(what)),
        };
        if !read.suffix().is_empty() {
            let (quoted, suffix) = text.split_at(text.len() - read.suffix().len());
            return Err(error_at(span, format!("the literal {quoted} has a suffix, `{suffix}`"))
                .help(format!("put a space between them: `{quoted} {suffix}`")));
        }
        Ok(Literal { bytes, unit, raw: self.split(1).rest[0].is_raw_string(), span })
    }

    /// A name, or a literal that stands for a token.
    pub(super) fn atom(&mut self, what: &str) -> Result<Atom> {
        if self.at_end_symbol() {
            let (start, name) = (self.span(), self.split(2).ahead(1).name(what)?);
            return Ok(Atom::Name(Name { text: "$end".into(), start, ..name }));
        } else if self.at_word() {
            return self.name(what).map(Atom::Name);
        }
        let literal = self.literal(what)?;
        if literal.bytes.is_empty() {
            return Err(error_at(literal.span, "a literal cannot be empty"));
        }
        Ok(Atom::Literal(literal))
    }
}

/// Reads all that the cursor has left as one or more items, with or without commas.
pub(super) fn list<T>(mut cursor: Cursor, item: fn(&mut Cursor) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    loop {
        items.push(item(&mut cursor)?);
        cursor.eat(",");
        if cursor.is_empty() {
            return Ok(items);
        }
    }
}

/// Adds the form of what was being read to an error that has no advice.
pub(super) fn with_form<T>(result: Result<T>, form: &str) -> Result<T> {
    result.map_err(|error| if error.notes.is_empty() { error.help(form) } else { error })
}
