//! The struct of value stacks, one for each type.

use lr_syntax::model::StackId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Context;

/// The code of the struct.
pub(super) struct Values {
    pub(super) declaration: TokenStream,
    /// Its value with every stack empty.
    pub(super) empty: TokenStream,
    /// The function of `Semantics` that lends out the tokens of an open fork, if there can be one.
    pub(super) held: Option<TokenStream>,
}

pub(super) fn declare(context: &Context<'_>, types: &[TokenStream], has_forks: bool) -> Values {
    let Context { header, private, ty, bounds, input_parameters, token, values, .. } = context;
    let visibility = &header.item.vis;
    let fields: Vec<_> = (0..types.len()).map(field).collect();
    let queue = quote!(#private::VecDeque<::core::option::Option<#token>>);
    let held_field = has_forks.then(|| quote!(held: #queue,));
    let none_held = has_forks.then(|| quote!(held: #private::VecDeque::new(),));
    Values {
        // The fields are private, so that their types may be.
        declaration: quote! {
            #[doc(hidden)]
            #visibility struct __Values #input_parameters #bounds {
                #(#fields: #private::ValueStack<#types>,)*
                #held_field
                parameters: ::core::marker::PhantomData<fn(&'input ()) -> #ty>,
            }
        },
        empty: quote! {
            __Values {
                #(#fields: #private::ValueStack::EMPTY,)*
                #none_held
                parameters: ::core::marker::PhantomData,
            }
        },
        held: has_forks.then(|| {
            quote! {
                #[inline(always)]
                fn held<'__held>(
                    __values: &'__held mut #values,
                ) -> ::core::option::Option<&'__held mut #queue> {
                    ::core::option::Option::Some(&mut __values.held)
                }
            }
        }),
    }
}

/// The stack, where `__values` is in scope.
pub(super) fn stack(id: StackId) -> TokenStream {
    let field = field(id);
    quote!(__values.#field)
}

pub(super) fn pop(id: StackId) -> TokenStream {
    let field = field(id);
    quote!(__values.#field.pop())
}

fn field(id: StackId) -> Ident {
    format_ident!("stack{id}")
}
