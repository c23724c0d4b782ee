//! The struct of value stacks, one for each type.

use lr_syntax::model::StackId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Context;

/// The struct's declaration, and its value with every stack empty.
pub(super) fn declare(context: &Context<'_>, types: &[TokenStream]) -> (TokenStream, TokenStream) {
    let Context { header, private, ty, bounds, input_parameters, .. } = context;
    let visibility = &header.item.vis;
    let fields: Vec<_> = (0..types.len()).map(field).collect();
    // The fields are private, so that their types may be.
    let declaration = quote! {
        #[doc(hidden)]
        #visibility struct __Values #input_parameters #bounds {
            #(#fields: #private::ValueStack<#types>,)*
            parameters: ::core::marker::PhantomData<fn(&'input ()) -> #ty>,
        }
    };
    let empty = quote! {
        __Values {
            #(#fields: #private::ValueStack::EMPTY,)*
            parameters: ::core::marker::PhantomData,
        }
    };
    (declaration, empty)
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
