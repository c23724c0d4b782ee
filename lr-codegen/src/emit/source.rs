//! How an action's error becomes the `source` of the parser's.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Context;

/// The function `as_source`. The runtime's `AsSource` explains how it works for any type.
pub(super) fn function(context: &Context<'_>) -> TokenStream {
    let Context { private, error, .. } = context;
    let is_owned = !may_borrow(context, error.clone());
    quote! {
        #[inline]
        fn as_source(__error: &Self::Error) -> #private::Source<'_> {
            #private::AsSource::<Self::Error, #is_owned>(::core::marker::PhantomData)
                .as_source(__error)
        }
    }
}

/// Whether a type names a lifetime other than `'static`, or something that could hide one.
fn may_borrow(context: &Context<'_>, ty: TokenStream) -> bool {
    let generics = &context.header.item.generics;
    let mut is_lifetime = false;
    ty.into_iter().any(|token| match token {
        TokenTree::Group(group) => may_borrow(context, group.stream()),
        TokenTree::Ident(name) if std::mem::take(&mut is_lifetime) => name != "static",
        TokenTree::Ident(name) => {
            name == "Self" || generics.type_params().any(|it| it.ident == name)
        }
        TokenTree::Punct(punct) => {
            is_lifetime = punct.as_char() == '\'';
            punct.as_char() == '!'
        }
        TokenTree::Literal(_) => false,
    })
}
