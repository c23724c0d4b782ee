//! The words in which a parser speaks of its grammar: labels, explanations and the names of rules.

use lr_core::pack::{Explanations, Labels, Lists, Outline};
use lr_core::{Grammar, ParseTable};
use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

use super::ints;

/// A reference to the `Labels`, if any rule has one.
pub(super) fn labels(
    private: &TokenStream,
    model: &Model,
    table: &ParseTable,
) -> Option<TokenStream> {
    let (rules, names): (Vec<_>, Vec<_>) = (model.grammar.nonterminals().zip(&model.rules))
        .filter_map(|(id, rule)| Some((id, rule.label.as_ref()?)))
        .unzip();
    (!rules.is_empty()).then(|| {
        let Labels { by_state, by_terminal } = Labels::new(&model.grammar, table, &rules);
        let (by_state, by_terminal) = (lists(&by_state, private), lists(&by_terminal, private));
        quote! {
            &#private::Labels { names: &[#(#names),*], by_state: #by_state, by_terminal: #by_terminal }
        }
    })
}

/// A reference to the `Explanations`.
pub(super) fn explanations(
    private: &TokenStream,
    model: &Model,
    packed: &Explanations,
) -> TokenStream {
    let messages = model.explanations.iter().map(|explanation| &explanation.message);
    let (claims, reductions) = (lists(&packed.claims, private), lists(&packed.reductions, private));
    quote!(&#private::Explanations::new(&[#(#messages),*], #claims, #reductions))
}

/// A reference to the `Outline`.
pub(super) fn outline(private: &TokenStream, grammar: &Grammar) -> TokenStream {
    let Outline { names, starts, entries } = Outline::new(grammar);
    let (starts, entries) = (ints(&starts, private), ints(&entries, private));
    quote!(&#private::Outline { names: #names, starts: #starts, entries: #entries })
}

pub(super) fn lists(Lists { starts, items }: &Lists, private: &TokenStream) -> TokenStream {
    let (starts, items) = (ints(starts, private), ints(items, private));
    quote!(#private::Lists { starts: #starts, items: #items })
}
