//! Rust types as tokens. Two are taken for the same only if they are written the same.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::ast::Name;
use crate::limit;

#[derive(Clone)]
pub(crate) struct Type(Rc<Data>);

struct Data {
    tokens: TokenStream,
    /// The tokens as text, each followed by a space.
    key: String,
}

impl Type {
    /// The tokens must be within [`limit::TYPE_NESTING`].
    pub(crate) fn new(tokens: TokenStream) -> Self {
        let mut key = String::new();
        write_key(tokens.clone(), &mut key);
        Self(Rc::new(Data { tokens, key }))
    }

    pub(crate) fn unit() -> Self {
        Self::tuple(&[])
    }

    pub(crate) fn text() -> Self {
        Self::new(quote!(&'input ::core::primitive::str))
    }

    pub(crate) fn span(crate_path: &TokenStream) -> Self {
        Self::new(quote!(#crate_path::Span))
    }

    pub(crate) fn tuple(fields: &[Self]) -> Self {
        let tokens = fields.iter().map(Self::tokens);
        let key: String = fields.iter().flat_map(|field| [field.key(), ", "]).collect();
        Self(Rc::new(Data { tokens: quote!((#(#tokens,)*)), key: format!("( {key}) ") }))
    }

    pub(crate) fn option(&self) -> Self {
        self.within(&quote!(::core::option::Option), "?")
    }

    pub(crate) fn list(&self, crate_path: &TokenStream) -> Self {
        self.within(&quote!(#crate_path::__private::Vec), "*")
    }

    fn within(&self, container: &TokenStream, mark: &str) -> Self {
        let Data { tokens, key } = &*self.0;
        Self(Rc::new(Data { tokens: quote!(#container<#tokens>), key: format!("{mark}< {key}> ") }))
    }

    pub(crate) fn tokens(&self) -> &TokenStream {
        &self.0.tokens
    }

    pub(crate) fn key(&self) -> &str {
        &self.0.key
    }

    pub(crate) fn is_unit(&self) -> bool {
        self.key() == "( ) "
    }

    /// The type of a template's instance, or `None` if it passes a limit.
    pub(crate) fn substitute(&self, parameters: &[Name], arguments: &[Self]) -> Option<Self> {
        if parameters.is_empty() {
            return Some(self.clone());
        }
        let argument = |word: &str| {
            parameters.iter().position(|name| name.text == word).map(|index| &arguments[index])
        };
        if let Some(whole) = argument(self.key().trim_end()) {
            return Some(whole.clone());
        }
        let words = |ty: &Self| ty.key().split(' ').count();
        let size: usize = self.key().split(' ').map(|word| argument(word).map_or(1, words)).sum();
        if size > limit::SYMBOL_SIZE {
            return None;
        }
        let tokens = substitute(self.tokens().clone(), &argument);
        is_shallow(tokens.clone(), 0).then(|| Self::new(tokens))
    }
}

fn write_key(tokens: TokenStream, key: &mut String) {
    for tree in tokens {
        match tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("( ", ") "),
                    Delimiter::Bracket => ("[ ", "] "),
                    Delimiter::Brace => ("{ ", "} "),
                    Delimiter::None => ("", ""),
                };
                key.push_str(open);
                write_key(group.stream(), key);
                key.push_str(close);
            }
            TokenTree::Ident(ident) => key.extend([&ident.to_string(), " "]),
            TokenTree::Literal(literal) => key.extend([&literal.to_string(), " "]),
            TokenTree::Punct(punct) => key.extend([punct.as_char(), ' ']),
        }
    }
}

fn substitute<'a>(tokens: TokenStream, argument: &dyn Fn(&str) -> Option<&'a Type>) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let is = |at: usize, c| matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == c);
    let mut result = TokenStream::new();
    for (at, tree) in trees.iter().enumerate() {
        let is_free = at == 0 || !(is(at - 1, ':') || is(at - 1, '\''));
        match tree {
            TokenTree::Group(group) => {
                result.extend([refill(group, substitute(group.stream(), argument))])
            }
            TokenTree::Ident(ident) if is_free => {
                match argument(&ident.to_string()).map(Type::tokens) {
                    Some(ty) if is(at + 1, ':') => result.extend(quote!(<#ty>)),
                    Some(ty) => result.extend(ty.clone()),
                    None => result.extend([tree.clone()]),
                }
            }
            _ => result.extend([tree.clone()]),
        }
    }
    result
}

/// The same brackets around other tokens.
pub(crate) fn refill(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut result = Group::new(group.delimiter(), tokens);
    result.set_span(group.span());
    result.into()
}

/// Whether a recursive parser of Rust stays within [`limit::TYPE_NESTING`] on these tokens.
///
/// Brackets nest, and so do prefixes such as `&` until a comma ends what they apply to.
pub(crate) fn is_shallow(tokens: TokenStream, outer: usize) -> bool {
    let mut open_angles = Vec::new();
    let mut depth = outer;
    let mut previous = ' ';
    for tree in tokens {
        let punct = if let TokenTree::Punct(punct) = &tree { punct.as_char() } else { ' ' };
        match punct {
            '<' => {
                depth += 1;
                open_angles.push(depth);
            }
            '>' if previous != '-' => depth = open_angles.pop().map_or(depth, |inner| inner - 1),
            ',' => depth = open_angles.last().copied().unwrap_or(outer),
            '&' | '*' | '-' | '!' | '=' | '.' => depth += 1,
            _ => {}
        }
        previous = punct;
        let fits = match tree {
            TokenTree::Group(group) => {
                depth < limit::TYPE_NESTING && is_shallow(group.stream(), depth + 1)
            }
            _ => depth <= limit::TYPE_NESTING,
        };
        if !fits {
            return false;
        }
    }
    true
}
