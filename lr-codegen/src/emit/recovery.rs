//! What happens to the values when the parser gets past an error.

use lr_core::pack::Ints;
use lr_syntax::model::{Model, Token};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::code::Embedded;
use super::{Context, Semantics, values};

/// Adds those of the functions for that which need more than their defaults.
pub(super) fn add(context: &Context<'_>, model: &Model, semantics: &mut Semantics) {
    let all = [
        discard(context, model),
        shift_error(context, model),
        can_be_missing(model),
        shift_missing(context, model, &mut semantics.functions),
    ];
    semantics.recovery = all.into_iter().flatten().collect();
}

fn discard(context: &Context<'_>, model: &Model) -> Option<TokenStream> {
    let Context { private, values, .. } = context;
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
    (!model.stacks.is_empty()).then(|| {
        quote! {
            #[inline]
            fn discard(__values: &mut #values, __symbol: ::core::primitive::usize) {
                match #private::Ints::new(#width, #bytes).get(__symbol) {
                    #(#pops)*
                    _ => {}
                }
            }
        }
    })
}

fn shift_error(context: &Context<'_>, model: &Model) -> Option<TokenStream> {
    let Context { krate, values, .. } = context;
    let stack = values::stack(model.tokens[model.grammar.error_terminal()?.index()].stack?);
    Some(quote! {
        const READS_ERROR: ::core::primitive::bool = true;

        #[inline]
        fn shift_error(__values: &mut #values, __skipped: #krate::Span) {
            #stack.push(__skipped);
        }
    })
}

fn can_be_missing(model: &Model) -> Option<TokenStream> {
    let is_needed = |token: &Token| token.action.is_some() && token.missing.is_none();
    let needed = Vec::from_iter((0..model.tokens.len()).filter(|&it| is_needed(&model.tokens[it])));
    (!needed.is_empty()).then(|| {
        quote! {
            #[inline]
            fn can_be_missing(__terminal: ::core::primitive::usize) -> ::core::primitive::bool {
                [#(#needed),*].binary_search(&__terminal).is_err()
            }
        }
    })
}

/// It calls a method for each `#[missing]`, which is added to `methods`.
fn shift_missing(
    context: &Context<'_>,
    model: &Model,
    methods: &mut TokenStream,
) -> Option<TokenStream> {
    let Context { krate, values, .. } = context;
    let mut arms = TokenStream::new();
    for (terminal, token) in model.tokens.iter().enumerate() {
        let is_error = model.grammar.error_terminal().is_some_and(|it| it.index() == terminal);
        let value = match (&token.missing, &token.action, token.stack) {
            (Some(missing), ..) => {
                let name = format_ident!("__missing_{terminal}");
                let span = missing.span.as_ref().map(|span| quote!(let #span = __span;));
                let (code, parameters) =
                    (Embedded::new(&missing.code), quote!(__span: #krate::Span));
                methods.extend(code.method(context, &name, &parameters, |run| quote!(#span #run)));
                quote!(self.#name(__span))
            }
            (None, None, Some(_)) if !is_error => text(context, token),
            _ => continue,
        };
        let push = token.stack.map(values::stack).map(|stack| quote!(#stack.push(__value);));
        arms.extend(quote!(#terminal => { let __value = #value; #push }));
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn shift_missing(
                &mut self,
                __values: &mut #values,
                __terminal: ::core::primitive::usize,
                __span: #krate::Span,
            ) {
                match __terminal {
                    #arms
                    _ => {}
                }
            }
        }
    })
}

/// The text of a token that is not in the input: its literal, or nothing.
fn text(context: &Context<'_>, token: &Token) -> TokenStream {
    let bytes = token.literal.as_deref().unwrap_or_default();
    let text = match context.header.is_bytes {
        true => Literal::byte_string(bytes),
        false => Literal::string(&String::from_utf8_lossy(bytes)),
    };
    quote!(#text)
}
