//! Embedding the user's code, so that the compiler's errors and lints land on it and on it alone.

use lr_syntax::model::Code;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::Context;

/// Macros of the standard library, which hide no `return`.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "eprintln",
    "format",
    "matches",
    "panic",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
];

/// An action, and what a look at its tokens tells.
pub(super) struct Embedded<'a> {
    code: &'a Code,
    /// Whether it may leave early with an error. Only then does a parser keep spans for it.
    pub(super) can_fail: bool,
    /// Whether it has a `return`, and so needs a function whose result is its own.
    pub(super) returns: bool,
    /// The user's `self`, whose hygiene the receiver must share.
    own_self: Option<Span>,
    /// Its last token.
    last: Span,
}

impl<'a> Embedded<'a> {
    pub(super) fn new(code: &'a Code) -> Self {
        let outermost = Vec::from_iter(code.tokens.clone());
        let last = outermost.last().map_or_else(Span::call_site, TokenTree::span);
        let mut embedded = Self { code, can_fail: false, returns: false, own_self: None, last };
        let mut pending = vec![outermost];
        while let Some(tokens) = pending.pop() {
            for (index, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Group(group) => pending.push(Vec::from_iter(group.stream())),
                    TokenTree::Punct(punct) => embedded.can_fail |= punct.as_char() == '?',
                    TokenTree::Ident(word) => embedded.note(word, &tokens[index + 1..]),
                    TokenTree::Literal(_) => {}
                }
            }
        }
        embedded
    }

    fn note(&mut self, word: &Ident, after: &[TokenTree]) {
        let is_macro = matches!(after, [TokenTree::Punct(bang), TokenTree::Group(_), ..]
            if bang.as_char() == '!' && bang.spacing() == Spacing::Alone);
        match word.to_string().as_str() {
            "self" => self.own_self = self.own_self.or(Some(word.span())),
            "return" => (self.returns, self.can_fail) = (true, true),
            name => self.can_fail |= is_macro && !PLAIN_MACROS.contains(&name),
        }
    }

    /// The `self` of the function that holds the code.
    pub(super) fn receiver(&self) -> Ident {
        // A format string can name `self` too, with the hygiene of the tokens around it.
        let first = || self.code.tokens.clone().into_iter().next().map(|token| token.span());
        Ident::new("self", self.own_self.or_else(first).unwrap_or_else(Span::call_site))
    }

    /// Runs the code, and then `rest` with its result in `__value`.
    pub(super) fn then(&self, rest: &TokenStream) -> TokenStream {
        let (expression, ty) = (self.expression(), &self.code.ty);
        // If the code is unfinished, the compiler complains of the token after it.
        let end = quote_spanned!(located_at(self.last)=> ;);
        quote! {
            // The code may be `todo!()` or a `return`.
            #[allow(clippy::diverging_sub_expression)]
            let __value: #ty = #expression #end
            #[allow(unreachable_code)]
            { #rest }
        }
    }

    /// A method that returns the code's result. `bind` puts the names it reads around it.
    pub(super) fn method(
        &self,
        context: &Context<'_>,
        name: &Ident,
        parameters: &TokenStream,
        bind: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Context { method_parameters, error, .. } = context;
        let (receiver, ty) = (self.receiver(), &self.code.ty);
        let (result, body) = if self.can_fail {
            let body = self.then(&quote!(::core::result::Result::Ok(__value)));
            (quote!(::core::result::Result<#ty, #error>), body)
        } else {
            (ty.clone(), self.then(&quote!(__value)))
        };
        let body = bind(body);
        quote! {
            #[inline]
            fn #name #method_parameters(&mut #receiver, #parameters) -> #result {
                #body
            }
        }
    }

    /// The code. Braces around all of it may be there for the grammar's sake, so they are made the
    /// macro's own, which `unused_braces` leaves alone.
    fn expression(&self) -> TokenStream {
        let mut tokens = self.code.tokens.clone().into_iter();
        match (tokens.next(), tokens.next()) {
            (Some(TokenTree::Group(block)), None) if block.delimiter() == Delimiter::Brace => {
                let mut ours = Group::new(Delimiter::Brace, block.stream());
                ours.set_span(located_at(block.span()));
                quote_spanned!(ours.span()=> #ours)
            }
            _ => self.code.tokens.clone(),
        }
    }
}

/// A span for the macro's own tokens, whose errors are shown at the user's.
pub(super) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The value of a `Result`, or else `on_error` and a return. It compiles faster than `?`.
pub(super) fn or_return(result: &TokenStream, on_error: &TokenStream) -> TokenStream {
    quote! {
        match #result {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__error) => {
                #on_error
                return ::core::result::Result::Err(__error);
            }
        }
    }
}
