//! What lets a grammar parse a stream, or else says why it cannot.

use lr_syntax::model::Model;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::Context;
use super::code::located_at;

/// The implementation of `Streamable`, given the body of `shift`, if the grammar reads text.
pub(super) fn implement(
    context: &Context<'_>,
    model: Option<&Model>,
    shift: &TokenStream,
    inline: Option<&TokenStream>,
) -> Option<TokenStream> {
    let Context { header, krate, private, text, own_impl, ty, bounds, .. } = context;
    if header.token_type.is_some() {
        return None;
    }
    let (head, guard, shift) = match first_borrow(context, model) {
        None => (
            quote!(#own_impl #private::Streamable for #ty #bounds),
            quote!(#private::Semantics::guard(self, __index, &__token, __span)),
            shift.clone(),
        ),
        Some(span) => {
            let never = quote!(::core::unreachable!());
            (impossible(context, span), never.clone(), never)
        }
    };
    Some(quote! {
        #head {
            type Text = #text;

            #[inline(always)]
            fn guard_in(
                &self,
                __index: ::core::primitive::usize,
                __token: #private::Window<'_, #text>,
                __span: #krate::Span,
            ) -> ::core::primitive::bool {
                #guard
            }

            #inline
            fn shift_from(
                &mut self,
                __values: &mut Self::Values,
                __terminal: ::core::primitive::usize,
                __token: #private::Window<'_, #text>,
                __span: #krate::Span,
            ) -> ::core::result::Result<(), Self::Error> {
                #shift
            }
        }
    })
}

/// The head of an implementation whose bound never holds. The compiler's error points at the span.
fn impossible(context: &Context<'_>, span: Span) -> TokenStream {
    let Context { header, private, own_impl, ty, .. } = context;
    let others = header.item.generics.where_clause.iter().flat_map(|it| &it.predicates);
    let moved = |tokens: TokenStream, span| {
        tokens.into_iter().map(move |mut token| {
            token.set_span(token.span().located_at(span));
            token
        })
    };
    let path = moved(quote!(#private::Owned), span);
    // It marks no bound that lies inside the type's span, which without a `struct` is the whole macro's.
    let ty = moved(quote!(#ty), header.entries[0].name.span());
    let owned = quote_spanned!(located_at(span)=> for<'__text> &'__text (): #(#path)*);
    quote! {
        #own_impl #private::Streamable for #(#ty)*
        where #owned, Self: #private::Semantics<'static>, #(#others),*
    }
}

/// Where the grammar first has something that may borrow from the input.
fn first_borrow(context: &Context<'_>, model: Option<&Model>) -> Option<Span> {
    let header = context.header;
    let in_header = [header.item.generics.params.to_token_stream(), context.error.clone()];
    in_header.into_iter().find_map(names_input).or_else(|| {
        let model = model?;
        let borrows = Vec::from_iter(model.stacks.iter().map(|ty| names_input(ty.clone())));
        // A token's text has no type that the user wrote, so a use of the symbol says more.
        let mut symbols =
            (model.grammar.productions().zip(&model.productions)).flat_map(|(id, written)| {
                model.grammar.production(id).rhs.iter().zip(&written.symbols)
            });
        let used = symbols
            .find(|(symbol, _)| model.stack(**symbol).is_some_and(|it| borrows[it].is_some()));
        used.map(|(_, span)| *span).or_else(|| borrows.into_iter().flatten().next())
    })
}

/// Where some tokens name `'input`, or a macro that could.
fn names_input(tokens: TokenStream) -> Option<Span> {
    let mut is_lifetime = false;
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => names_input(group.stream()),
        TokenTree::Ident(name) => {
            (std::mem::take(&mut is_lifetime) && name == "input").then(|| name.span())
        }
        TokenTree::Punct(punct) => {
            is_lifetime = punct.as_char() == '\'';
            (punct.as_char() == '!').then(|| punct.span())
        }
        TokenTree::Literal(_) => None,
    })
}
