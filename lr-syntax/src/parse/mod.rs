//! From tokens to the syntax tree, a statement at a time.

mod action;
mod attribute;
mod boundary;
mod cursor;
pub(crate) mod foreign;
mod observe;
mod rule;
mod rust;
mod symbol;

use lr_core::Associativity;
use proc_macro2::{Delimiter, Span, TokenStream};

pub(crate) use boundary::STATEMENT_WORDS;
use boundary::{End, Kind};
use cursor::{Cursor, list};
pub(crate) use rule::BRACE_THE_BAR;

use crate::ast::{Attributes, Explanation, File, Level, Lexical, Literal, Pattern, Skip, Token};
use crate::diagnostic::{Diagnostics, Extent, Lints, Result, error_at, one_of};
use crate::types::Type;

pub(crate) fn file(stream: TokenStream, diagnostics: &mut Diagnostics) -> File {
    let tokens = cursor::tokens(stream);
    let mut cursor = Cursor::new(&tokens, Span::call_site());
    let file = File { extent: (!cursor.is_empty()).then(|| cursor.extent()), ..File::default() };
    let mut parser =
        Parser { file, types: rust::Types::default(), directive_count: 0, diagnostics };
    while !cursor.is_empty() {
        if cursor.at("#") && cursor.ahead(1).at("!") && cursor.ahead(2).at_group(Delimiter::Bracket)
        {
            let result = attribute::inner(&cursor.split(3).rest[2], &mut parser.file);
            parser.diagnostics.take(result);
        } else if !cursor.eat(";") {
            parser.statement(&mut cursor);
        }
    }
    parser.file
}

struct Parser<'d> {
    file: File,
    types: rust::Types,
    directive_count: u32,
    diagnostics: &'d mut Diagnostics,
}

impl Parser<'_> {
    /// Reads a statement, and moves past it whatever its mistakes.
    fn statement(&mut self, cursor: &mut Cursor) {
        let mut start = *cursor;
        let attributes = attribute::split(cursor);
        let kind = boundary::kind(*cursor);
        let (length, end) = boundary::statement(cursor.rest, kind);
        let body = cursor.split(length);
        let last = if matches!(end, End::Semicolon) { cursor.span() } else { cursor.previous };
        let extent = (start.span(), last);
        let result = match kind {
            Kind::Struct => {
                let whole = start.split(attributes.rest.len() + length);
                self.item(whole, body, matches!(end, End::Braces))
            }
            Kind::Rule => {
                let attributes = self.attributes(attributes, &["allow", "inline", "label"]);
                self.rule(body, attributes, extent)
            }
            Kind::Declaration => self.declaration(body, attributes, extent),
        };
        if let Err(error) = result {
            self.diagnostics.push(foreign::statement(body).unwrap_or(error));
            self.file.maybe_declared.extend(body.rest.iter().map(|token| token.text.clone()));
        } else if matches!(end, End::Missing) {
            self.diagnostics.push(error_at(cursor.previous, "expected `;` after this"));
        }
    }

    fn attributes(&mut self, cursor: Cursor, permitted: &[&str]) -> Attributes {
        attribute::outer(cursor, permitted, self.diagnostics)
    }

    /// Reads the struct: the `whole` of it, whose `body` follows its attributes.
    fn item(&mut self, whole: Cursor, body: Cursor, has_braces: bool) -> Result<()> {
        if self.file.item.is_some() {
            return Err(error_at(body.span(), "a grammar has only one struct")
                .help("Rust items go outside the macro, where actions can see them"));
        }
        let item =
            rust::item(whole, has_braces).inspect_err(|_| self.file.item = rust::stub(body))?;
        self.file.item = Some(item);
        Ok(())
    }

    fn declaration(
        &mut self,
        mut cursor: Cursor,
        attributes: Cursor,
        extent: Extent,
    ) -> Result<()> {
        let word = cursor.split(1).text();
        let attributes = self.attributes(
            attributes,
            match word {
                "token" => &["allow", "label", "scan"],
                "skip" => &["allow", "scan"],
                _ => &["allow"],
            },
        );
        let associativity = match word {
            "type" => return self.type_setting(cursor),
            "token" => return self.token(cursor, attributes),
            "skip" => return self.skip(cursor, attributes),
            "soft" => return self.soft(cursor, attributes.allowed),
            "explain" => return self.explanation(cursor),
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Nonassoc,
            _ => Associativity::Unspecified,
        };
        let members = list(cursor, |cursor| cursor.atom("a token or the name of a level"))?;
        self.file.levels.push(Level {
            allowed: attributes.allowed,
            associativity,
            members,
            has_commas: cursor.rest.iter().any(|token| token.mark() == ','),
            keyword: cursor.previous,
            extent,
        });
        Ok(())
    }

    fn type_setting(&mut self, mut cursor: Cursor) -> Result<()> {
        let name = cursor.name("`Value`, `Error` or `Token`")?;
        let slot = match &*name.text {
            "Value" => &mut self.file.value_type,
            "Error" => &mut self.file.error_type,
            "Token" => &mut self.file.token_type,
            other => {
                return Err(error_at(
                    name.ident.span(),
                    format!("a grammar has no type `{other}`"),
                )
                .help(one_of(other, &["Value", "Error", "Token"])));
            }
        };
        let ty = cursor.expect("=").and_then(|()| self.types.read(cursor));
        // Even a faulty `type Token` tells how the `token` statements are meant.
        attribute::once(slot, ty.clone().unwrap_or_else(|_| Type::unit()), &name)?;
        ty.map(drop)
    }

    fn token(&mut self, mut cursor: Cursor, attributes: Attributes) -> Result<()> {
        let name = cursor.atom("the token's name")?;
        let mut token = Token { attributes, name, ty: None, pattern: None, action: None };
        let result = self.token_definition(cursor, &mut token);
        self.file.lexical.push(Lexical::Token(Box::new(token)));
        result
    }

    fn token_definition(&mut self, mut cursor: Cursor, token: &mut Token) -> Result<()> {
        const FORM: &str = "a token is declared as `token Name = pattern;` or `token Name: Type = pattern => value;`";
        if cursor.eat(":") {
            token.ty = Some(self.types.read(cursor.split(boundary::token_type(cursor.rest)))?);
        }
        if cursor.at("=>") || !cursor.eat("=") {
            return Err(cursor.expected("`=` and a pattern").help(FORM));
        }
        let pattern = cursor.split_before("=>");
        if pattern.is_empty() {
            return Err(pattern.expected("a pattern"));
        }
        if cursor.eat("=>") {
            token.action = Some(action::read(cursor, action::Owner::Token)?);
        }
        let rust = cursor::stream(pattern.rest);
        let text = text_pattern(pattern);
        token.pattern = Some(Pattern { rust, text });
        Ok(())
    }

    fn skip(&mut self, cursor: Cursor, attributes: Attributes) -> Result<()> {
        let patterns = if cursor.is_empty() {
            Vec::new()
        } else {
            list(cursor, |cursor| cursor.string("a string"))?
        };
        self.file.lexical.push(Lexical::Skip(Box::new(Skip {
            attributes,
            keyword: cursor.previous,
            patterns,
        })));
        Ok(())
    }

    fn soft(&mut self, cursor: Cursor, allowed: Lints) -> Result<()> {
        let tokens = list(cursor, |cursor| cursor.atom("a token"))?;
        self.file.soft.extend(tokens.into_iter().map(|token| (token, allowed)));
        Ok(())
    }

    fn explanation(&mut self, mut cursor: Cursor) -> Result<()> {
        let mut example = cursor.split_before("=>");
        let is_any = example.rest.last().is_some_and(|token| token.text == "_");
        let symbols = example.split(example.rest.len() - usize::from(is_any));
        if let Some(any) = symbols.rest.iter().find(|token| token.text == "_") {
            return Err(error_at(any.span(), "`_` can only be the last symbol of an example"));
        }
        let mut prefix = symbol::sequence(symbols, 0)?;
        let refused = if is_any {
            None
        } else {
            Some(prefix.pop().ok_or_else(|| example.expected("an example"))?)
        };
        let refused = (refused, cursor.previous);
        cursor.expect("=>")?;
        let message = cursor.string("a message in quotes")?.value;
        cursor.finish("`;`")?;
        self.file.explanations.push(Explanation { prefix, refused, message });
        Ok(())
    }
}

/// Reads all that the cursor has left as the pattern of a token of the built-in lexer.
fn text_pattern(mut cursor: Cursor) -> Result<Literal> {
    const RAW: &str =
        "a pattern is one string, and a regular expression a raw one: `r\"[a-z]+|_\"`";
    if cursor.at_word() || cursor.ahead(1).at("..=") {
        let is_path = cursor.ahead(1).at("::") || cursor.ahead(1).at("if");
        let own_lexer = "to match the tokens of your own lexer, declare `type Token`";
        let advice = if is_path { own_lexer } else { &format!("{RAW}; {own_lexer}") };
        return Err(cursor.expected("a string").help(advice));
    }
    let text =
        cursor.string("a string").and_then(|text| cursor.finish("`=>` or `;`").map(|()| text));
    text.map_err(|error| if error.notes.is_empty() { error.help(RAW) } else { error })
}
