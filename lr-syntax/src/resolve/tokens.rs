//! The terminals, and the rules of the built-in lexer.

use std::rc::Rc;

use lr_core::{Precedence, Terminal, lexer};
use proc_macro2::Span;

use super::{Meaning, Scope, reserved};
use crate::ast::{self, Atom, Attributes, Input, Lexical, Literal};
use crate::diagnostic::{Diagnostic, Diagnostics, Lints, Result, Site, error_at};
use crate::types::Type;

pub(crate) struct Token<'f> {
    pub name: Rc<str>,
    pub value: TokenValue,
    /// Its declaration, or else its first use.
    pub site: Site,
    pub declaration: Option<&'f ast::Token>,
    pub precedence: Option<(Precedence, Site)>,
}

pub(crate) enum TokenValue {
    Unit,
    /// The text of a literal that matches nothing else.
    Constant(String),
    /// The text that was matched.
    Text,
    /// The span of `error`.
    Skipped,
    /// What its action gives.
    Computed(Type),
}

impl Token<'_> {
    pub(super) fn new(name: String, value: TokenValue, site: Site) -> Self {
        Self { name: name.into(), value, site, declaration: None, precedence: None }
    }

    pub(crate) fn level(&self) -> Option<Precedence> {
        self.precedence.map(|(level, _)| level)
    }
}

impl<'f> Scope<'f> {
    pub(super) fn declare_tokens(&mut self, diagnostics: &mut Diagnostics) {
        let file = self.file;
        self.lexer.skip_whitespace = true;
        if let Some(span) = file.ignore_case {
            diagnostics.take(self.needs_built_in_lexer("ignore_case", span));
        }
        for statement in &file.lexical {
            diagnostics.take(match statement {
                Lexical::Token(token) => self.declare_token(token),
                Lexical::Skip(skip) => self.declare_skip(skip),
            });
        }
    }

    pub(super) fn needs_built_in_lexer(&self, feature: &str, span: Span) -> Result<()> {
        if !self.has_own_lexer() {
            return Ok(());
        }
        let title = format!("`{feature}` is for the built-in lexer, which `type Token` replaces");
        Err(error_at(span, title))
    }

    fn declare_token(&mut self, token: &'f ast::Token) -> Result<()> {
        let (name, span) = (token.name.written(), token.name.span());
        if let Some(error) = reserved(&name, span) {
            return Err(error);
        }
        if self.meaning(&token.name).is_some() {
            return Err(error_at(span, format!("the token `{name}` is declared twice")));
        }
        let site = Site { extent: (span, span), allowed: token.attributes.allowed };
        let entry = Token { declaration: Some(token), ..Token::new(name, TokenValue::Unit, site) };
        let terminal = self.add_token(self.key(&token.name), entry);
        let Some(pattern) = &token.pattern else { return Ok(()) };

        let mut value = TokenValue::Unit;
        if let Some((_, span)) = token.attributes.scan {
            self.needs_built_in_lexer("scan", span)?;
        }
        if self.has_own_lexer() {
            let mut inputs = token.action.iter().flat_map(|action| &action.inputs);
            if let Some((_, text)) = inputs.find(|(input, _)| *input == Input::Value(0)) {
                return Err(error_at(text.span(), "a token of your own lexer has no text")
                    .help("bind what it holds in the pattern, as in `Tok::Num(n) => n`"));
            }
        } else {
            let text = pattern.text.as_ref().map_err(Diagnostic::clone)?;
            let scanner = self.add_scanner(&token.attributes);
            value = self.add_pattern(text, Some(terminal), scanner, site.allowed);
            if !text.raw && scanner.is_none() {
                let key = self.literal_key(&text.value);
                self.meanings.entry(key).or_insert(Meaning::Token(terminal));
            }
        }
        self.tokens[terminal.index()].value = self.token_value(token, value)?;
        Ok(())
    }

    /// The value of a token, given what it would be without a type or an action.
    fn token_value(&self, token: &ast::Token, plain: TokenValue) -> Result<TokenValue> {
        match (&token.ty, &token.action) {
            (ty, Some(_)) => {
                let declared = ty.as_ref().or(self.file.value_type.as_ref()).cloned();
                Ok(TokenValue::Computed(
                    declared.unwrap_or_else(|| Type::unit_at(token.name.span())),
                ))
            }
            (None, None) => Ok(plain),
            (Some(ty), None) if ty.is_unit() => Ok(TokenValue::Unit),
            (Some(ty), None) if ty.key() == "& ' input str " && !self.has_own_lexer() => Ok(plain),
            (Some(_), None) => {
                let title = format!(
                    "`{}` has a type, but no action to give its value",
                    token.name.written()
                );
                let example =
                    if self.has_own_lexer() { "Tok::Num(n) => n" } else { "=> $text.parse()?" };
                Err(error_at(token.name.span(), title).help(format!("add one, as in `{example}`")))
            }
        }
    }

    fn declare_skip(&mut self, skip: &ast::Skip) -> Result<()> {
        self.needs_built_in_lexer("skip", skip.keyword)?;
        self.lexer.skip_whitespace = false;
        if let Some((_, span)) = skip.attributes.scan
            && skip.patterns.is_empty()
        {
            return Err(error_at(span, "`scan` needs a pattern to take over from"));
        }
        let scanner = self.add_scanner(&skip.attributes);
        for pattern in &skip.patterns {
            self.add_pattern(pattern, None, scanner, skip.attributes.allowed);
        }
        Ok(())
    }

    /// Declares the token that a literal or `error` stands for by being used.
    pub(super) fn declare_by_use(&mut self, atom: &Atom, allowed: Lints) {
        let value = match atom {
            Atom::Name(_) => TokenValue::Skipped,
            Atom::Literal(literal) => {
                let terminal = Terminal::new(self.tokens.len());
                self.add_pattern(
                    &Literal { raw: false, ..literal.clone() },
                    Some(terminal),
                    None,
                    allowed,
                )
            }
        };
        let site = Site { extent: (atom.span(), atom.span()), allowed };
        self.add_token(self.key(atom), Token::new(atom.written(), value, site));
    }

    fn add_token(&mut self, key: String, token: Token<'f>) -> Terminal {
        let terminal = Terminal::new(self.tokens.len());
        self.tokens.push(token);
        self.meanings.insert(key, Meaning::Token(terminal));
        terminal
    }

    fn add_scanner(&mut self, attributes: &Attributes) -> Option<usize> {
        let (path, _) = attributes.scan.as_ref()?;
        self.scanners.push(path.clone());
        Some(self.scanners.len() - 1)
    }

    /// Adds a rule to the lexer, and tells how the text that it matches is known.
    fn add_pattern(
        &mut self,
        literal: &Literal,
        terminal: Option<Terminal>,
        scanner: Option<usize>,
        allowed: Lints,
    ) -> TokenValue {
        let text = literal.value.clone();
        let pattern = if literal.raw {
            lexer::Pattern::Regex(text)
        } else if self.file.ignore_case.is_some()
            && text.contains(|c: char| c.is_ascii_alphabetic())
        {
            lexer::Pattern::CaselessLiteral(text)
        } else {
            lexer::Pattern::Literal(text)
        };
        let value = match (&pattern, scanner) {
            (lexer::Pattern::Literal(text), None) => TokenValue::Constant(text.clone()),
            _ => TokenValue::Text,
        };
        self.lexer.rules.push(lexer::Rule { pattern, terminal, soft: false, scanner });
        self.patterns.push(Site { extent: (literal.span, literal.span), allowed });
        value
    }
}
