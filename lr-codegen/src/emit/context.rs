//! The paths, types and generics that every part of the output repeats.

use lr_syntax::model::Header;
use proc_macro2::TokenStream;
use quote::quote;

use super::code::located_at;

pub(super) struct Context<'a> {
    pub(super) header: &'a Header,
    /// The path of the `rightmost` crate.
    pub(super) krate: &'a TokenStream,
    /// The path of its module for generated code.
    pub(super) private: TokenStream,
    /// The struct, with its parameters as arguments.
    pub(super) ty: TokenStream,
    /// Its `where` clause.
    pub(super) bounds: TokenStream,
    /// `impl` with the struct's parameters.
    pub(super) own_impl: TokenStream,
    /// The struct's parameters and `'input`, which may be one of them.
    pub(super) input_parameters: TokenStream,
    /// `impl` with those.
    pub(super) input_impl: TokenStream,
    /// What a method in `own_impl` declares to have `'input` in scope.
    pub(super) method_parameters: TokenStream,
    /// The struct of value stacks, with its arguments.
    pub(super) values: TokenStream,
    pub(super) error: TokenStream,
    /// The type of the text, if the grammar reads one.
    pub(super) text: TokenStream,
    /// The user's token, or else the text out of which a token is taken by its span.
    pub(super) token: TokenStream,
}

impl<'a> Context<'a> {
    pub(super) fn new(header: &'a Header) -> Self {
        let (name, krate) = (&header.item.ident, &header.crate_path);
        // An `impl` may use a lifetime only once, which is nothing that the user could change.
        let mut generics = header.item.generics.clone();
        for syn::LifetimeParam { lifetime, .. } in generics.lifetimes_mut() {
            lifetime.set_span(located_at(lifetime.span()));
        }
        let (own_parameters, own_arguments, bounds) = generics.split_for_impl();

        let mut with_input = generics.clone();
        let mut method_parameters = TokenStream::new();
        if generics.lifetimes().all(|parameter| parameter.lifetime.ident != "input") {
            with_input.params.insert(0, syn::parse_quote!('input));
            method_parameters = quote!(<'input>);
        }
        let (input_parameters, input_arguments, _) = with_input.split_for_impl();

        let text = match header.is_bytes {
            true => quote!([::core::primitive::u8]),
            false => quote!(::core::primitive::str),
        };
        Self {
            header,
            krate,
            private: quote!(#krate::__private),
            ty: quote!(#name #own_arguments),
            bounds: quote!(#bounds),
            own_impl: quote!(impl #own_parameters),
            input_parameters: quote!(#input_parameters),
            input_impl: quote!(impl #input_parameters),
            method_parameters,
            values: quote!(__Values #input_arguments),
            error: header.error_type.clone().unwrap_or_else(|| quote!(#krate::BoxError)),
            token: (header.token_type.clone())
                .unwrap_or_else(|| quote!(#krate::__private::Window<'input, #text>)),
            text,
        }
    }
}
