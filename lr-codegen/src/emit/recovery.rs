//! What happens to the values when the parser recovers by an `error` rule.

use lr_core::pack::Ints;
use lr_syntax::model::Model;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Context, values};

/// The functions `discard` and `shift_error`, which only a grammar with `error` needs.
pub(super) fn functions(context: &Context<'_>, model: &Model) -> Option<TokenStream> {
    let Context { krate, private, values, .. } = context;
    let error = model.grammar.error_terminal()?;

    // By column of the table, so with one between tokens and rules: its stack, or one past the last.
    let tokens = model.tokens.iter().map(|token| token.stack);
    let columns = tokens.chain([None]).chain(model.rules.iter().map(|rule| rule.stack));
    let stacks: Vec<_> = columns.map(|stack| stack.unwrap_or(model.stacks.len()) as u32).collect();
    let Ints { width, bytes } = Ints::new(&stacks);
    let bytes = Literal::byte_string(&bytes);
    let pops = (0..model.stacks.len()).map(|stack| {
        let pop = values::pop(stack);
        quote!(#stack => { let _ = #pop; })
    });
    let push = model.tokens[error.index()].stack.map(values::stack);
    let push = push.map(|stack| quote!(#stack.push(__skipped);));
    let reads_error = push.is_some();

    Some(quote! {
        const READS_ERROR: ::core::primitive::bool = #reads_error;

        #[inline]
        fn discard(__values: &mut #values, __symbol: ::core::primitive::usize) {
            match #private::Ints::new(#width, #bytes).get(__symbol) {
                #(#pops)*
                _ => {}
            }
        }

        #[inline]
        fn shift_error(__values: &mut #values, __skipped: #krate::Span) {
            #push
        }
    })
}
