//! The methods that users call on the struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use super::code::located_at;

/// `parse`, `parser`, and a method for each `pub` rule.
pub(super) fn methods(context: &Context<'_>) -> TokenStream {
    let Context { header, krate, ty, bounds, own_impl, method_parameters, error, .. } = context;
    let Some(start) = header.entries.first() else { return TokenStream::new() };
    let visibility = &header.item.vis;

    // A struct with no fields is copied, so that its parser borrows nothing.
    let (receiver, holder, grammar) = match &header.item.data {
        syn::Data::Struct(data) if data.fields.is_empty() => {
            (quote!(&self), quote!(Self), quote!(Self {}))
        }
        _ => (quote!(&mut self), quote!(&mut Self), quote!(self)),
    };
    let input = match (&header.token_type, &context.text) {
        (Some(token), _) => {
            quote!(impl ::core::iter::IntoIterator<Item = impl #krate::IntoToken<#token>>)
        }
        (None, text) => quote!(&'input #text),
    };

    let entry_parsers = header.entries.iter().enumerate().filter_map(|(index, entry)| {
        let mut method = entry.method.clone()?;
        method.set_span(located_at(method.span()));
        let doc = format!("A parser for `{}`.", entry.name);
        Some(quote! {
            #[doc = #doc]
            #[inline]
            #visibility fn #method(#receiver) -> #krate::Parser<#holder, #index> {
                #krate::Parser::new(#grammar)
            }
        })
    });

    let value = &start.ty;
    let parse_doc = format!(
        "Parses the whole input as `{}`.\n\n# Errors\n\nAt the first syntax error or failed action.",
        start.name
    );
    let parser_doc = format!("A parser for `{}`, which can do more than `parse`.", start.name);
    quote! {
        #own_impl #ty #bounds {
            #[doc = #parse_doc]
            #visibility fn parse #method_parameters(#receiver, input: #input)
                -> ::core::result::Result<#value, #krate::Error<#error>>
            {
                self.parser().parse(input)
            }

            #[doc = #parser_doc]
            #[inline]
            #visibility fn parser(#receiver) -> #krate::Parser<#holder> {
                #krate::Parser::new(#grammar)
            }

            #(#entry_parsers)*
        }
    }
}
