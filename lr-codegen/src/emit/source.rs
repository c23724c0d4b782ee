//! How an action's error becomes the `source` of the parser's.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Context;

/// The function `error_traits`, unless the type may borrow. The runtime's `Itself` explains it.
pub(super) fn function(context: &Context<'_>) -> Option<TokenStream> {
    let Context { private, error, .. } = context;
    (!may_borrow(context, error.clone())).then(|| {
        quote! {
            #[inline]
            fn error_traits() -> #private::ErrorTraits<Self::Error> {
                let __view = #private::Itself::<Self::Error>(::core::marker::PhantomData);
                #private::ErrorTraits { as_source: __view.as_source(), eraser: __view.eraser() }
            }
        }
    })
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
