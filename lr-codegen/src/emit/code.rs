//! Embedding the user's code, so that the compiler's errors and lints land on it and on it alone.

use lr_syntax::model::Code;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::context::Context;

/// An action, ready to be put in a function.
pub(super) struct Embedded<'a> {
    code: &'a Code,
    /// Whether it may leave early with an error. Only then does a parser keep spans for it.
    pub(super) can_fail: bool,
    /// Whether it has a `return`, and so needs a function whose result is its own.
    pub(super) returns: bool,
}

impl<'a> Embedded<'a> {
    pub(super) fn new(code: &'a Code) -> Self {
        Self { code, can_fail: code.usage.can_fail(), returns: code.usage.has_return }
    }

    /// The `self` of the function that holds the code, which must share the hygiene of the user's.
    pub(super) fn receiver(&self) -> Ident {
        // A format string can name `self` too, with the hygiene of the tokens around it.
        let first = || self.code.tokens.clone().into_iter().next().map(|token| token.span());
        Ident::new("self", self.code.usage.receiver.or_else(first).unwrap_or_else(Span::call_site))
    }

    /// Runs the code, and then `rest` with its result in `__value`.
    ///
    /// The code may be `todo!()` or a `return`. A branch that is never taken keeps the compiler
    /// from calling `rest` unreachable then. It takes time to compile, so other code goes without.
    pub(super) fn then(&self, rest: &TokenStream) -> TokenStream {
        let (mut expression, ty) = (self.expression(), &self.code.ty);
        if self.code.usage.may_diverge {
            expression = quote!(if true { #expression } else { __any_value() });
        }
        quote!(let __value: #ty = #expression; #rest)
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

    /// The code, in a form that can end a block.
    fn expression(&self) -> TokenStream {
        let tokens = Vec::from_iter(self.code.tokens.clone());
        let (delimiter, contents, span) = match &tokens[..] {
            // The braces may be there for the grammar's sake. `unused_braces` spares the macro's.
            [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                (Delimiter::Brace, block.stream(), block.span())
            }
            // If the code is unfinished, the compiler complains of the bracket after it.
            [_, .., last] => (Delimiter::Parenthesis, self.code.tokens.clone(), last.span()),
            _ => return self.code.tokens.clone(),
        };
        let mut ours = Group::new(delimiter, contents);
        ours.set_span(located_at(span));
        TokenTree::from(ours).into()
    }
}

/// The function that [`Embedded::then`] names, and never calls.
pub(super) fn any_value() -> TokenStream {
    quote! {
        fn __any_value<T>() -> T {
            ::core::unreachable!()
        }
    }
}

/// A span for the macro's own tokens, whose errors are shown at the user's.
pub(super) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A copy of the user's tokens in which those chosen count as the macro's own, so that lints spare
/// them. The choice is given the tokens between the same brackets, and a position among those.
pub(super) fn adopted(
    tokens: TokenStream,
    is_chosen: &impl Fn(&[TokenTree], usize) -> bool,
) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let copies = trees.iter().enumerate().map(|(at, tree)| {
        let mut copy = match tree {
            TokenTree::Group(it) => {
                Group::new(it.delimiter(), adopted(it.stream(), is_chosen)).into()
            }
            _ => tree.clone(),
        };
        copy.set_span(if is_chosen(&trees, at) { located_at(tree.span()) } else { tree.span() });
        copy
    });
    copies.collect()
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
