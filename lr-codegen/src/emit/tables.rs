//! The tables and names of a grammar, as constants.

use lr_core::pack::{Dense, Packed};
use lr_core::{Grammar, ParseTable};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::productions::has_no_code;
use super::{Checked, Context, ints, lexer, names};

/// The implementation of `Syntax`.
pub(super) fn syntax(context: &Context<'_>, checked: &Checked) -> TokenStream {
    let Checked { model, report, explanations } = checked;
    let Some(table) = report.table.as_ref().filter(|_| !report.has_errors()) else {
        return stand_in(context);
    };
    let (private, grammar) = (&context.private, &model.grammar);

    let packed = packed(private, grammar, table);
    let lexicon = option(report.lexer.as_ref().map(|lexer| {
        let lexicon = lexer::lexicon(lexer, grammar.terminal_count(), &model.scanners, private);
        quote!(&#lexicon)
    }));
    let token_names = model.tokens.iter().skip(1).map(|token| &token.display);
    let error_terminal = option(grammar.error_terminal().map(|error| {
        let index = error.index();
        quote!(#index)
    }));
    let labels = option(names::labels(private, model, table));
    let explanations =
        option(explanations.as_ref().map(|packed| names::explanations(private, model, packed)));
    let language = quote! {
        &#private::Language {
            table: __PACKED,
            lexicon: #lexicon,
            token_names: &["end of input", #(#token_names),*],
            error_terminal: #error_terminal,
            labels: #labels,
            explanations: #explanations,
        }
    };

    // Only text is parsed by the dense table: tokens cannot be read again to explain an error.
    let dense =
        model.lexer.as_ref().and_then(|_| Dense::new(grammar, table, |id| has_no_code(model, id)));
    let dense = option(dense.map(|Dense { states, cells }| {
        let cells = ints(&cells, private);
        quote!(&#private::Dense { packed: __PACKED, states: #states, cells: #cells })
    }));

    let implementation = implement(context, &language, &dense, &names::outline(private, grammar));
    quote! {
        const __PACKED: &#private::Packed = &#packed;
        #implementation
    }
}

/// An implementation for a grammar with errors, whose constants are never evaluated.
pub(super) fn stand_in(context: &Context<'_>) -> TokenStream {
    let never = quote!(::core::unreachable!());
    implement(context, &never, &option(None), &never)
}

fn implement(
    context: &Context<'_>,
    language: &TokenStream,
    dense: &TokenStream,
    outline: &TokenStream,
) -> TokenStream {
    let Context { header, private, own_impl, ty, bounds, .. } = context;
    let lexer = if header.token_type.is_some() { quote!(External) } else { quote!(BuiltIn) };
    quote! {
        #own_impl #private::Syntax for #ty #bounds {
            type Lexer = #private::#lexer;
            const LANGUAGE: &'static #private::Language = #language;
            const DENSE: ::core::option::Option<&'static #private::Dense> = #dense;

            #[inline]
            fn outline() -> &'static #private::Outline {
                #outline
            }
        }
    }
}

fn packed(private: &TokenStream, grammar: &Grammar, table: &ParseTable) -> TokenStream {
    let packed = Packed::new(grammar, table);
    let (terminals, states, rules) =
        (grammar.terminal_count(), table.state_count(), grammar.rule_count());
    let usual_bits = Literal::byte_string(&packed.usual_bits);
    macro_rules! fields {
        ($($field:ident),*) => {{
            $(let $field = ints(&packed.$field, private);)*
            quote!($($field: #$field,)*)
        }};
    }
    let arrays = fields!(
        bases,
        checks,
        exceptions,
        usual_targets,
        usual_offsets,
        defaults,
        symbols,
        lengths,
        lhs
    );
    quote! {
        #private::Packed {
            terminals: #terminals,
            states: #states,
            rules: #rules,
            usual_bits: #usual_bits,
            #arrays
        }
    }
}

fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
