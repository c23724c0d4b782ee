//! Which productions have code, and the function that picks it.

use lr_core::ProductionId;
use lr_syntax::model::{Model, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::or_return;
use super::reduction::Emitter;
use super::{Context, Semantics};

/// With more productions that have code, one function holding them all would be slow to optimise.
const MAX_INLINED: usize = 400;

/// With no more than this, each method's loop gets its own copy of them all. The compiler would call
/// them instead as soon as a program uses two methods.
const MAX_ALWAYS_INLINED: usize = 64;

/// Whether reducing by the production leaves the values as they are.
pub(super) fn has_no_code(model: &Model, id: ProductionId) -> bool {
    let production = model.grammar.production(id);
    let value = &model.productions[id.index()].value;
    let mut stacks = production.rhs.iter().filter_map(|&symbol| model.stack(symbol));
    match model.rules[production.lhs.index()].stack {
        None => stacks.next().is_none() && value.calls().is_empty(),
        lhs => matches!(value, Value::Symbol(_)) && stacks.next() == lhs && stacks.next().is_none(),
    }
}

/// Adds `reduce`, with a function for each production that has code.
pub(super) fn add(context: &Context<'_>, model: &Model, semantics: &mut Semantics) {
    let private = &context.private;
    let with_code: Vec<_> = (0..model.productions.len())
        .map(ProductionId::new)
        .filter(|&id| !has_no_code(model, id))
        .collect();
    semantics.inline = with_code.len() <= MAX_INLINED;
    // In a debug build the loop's frame would hold the locals of every action.
    let inline = match with_code.len() {
        ..=MAX_ALWAYS_INLINED => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        _ if semantics.inline => quote!(#[inline]),
        _ => TokenStream::new(),
    };

    let mut emitter = Emitter::new(context, model);
    let mut arms = TokenStream::new();
    for id in with_code {
        let name = format_ident!("__reduce_{}", id.index());
        let (function, can_fail) = emitter.production(id, &name);
        semantics.functions.extend(inline.clone());
        semantics.functions.extend(function);

        let mut call = quote!(self.#name(__values, __spans));
        if can_fail {
            semantics.fallible.push(id.index());
            call = or_return(&call, &TokenStream::new());
        }
        let production = model.grammar.production(id);
        let (index, length, lhs) = (id.index(), production.rhs.len(), production.lhs.index());
        arms.extend(quote!(#index => { #call; (#length, #lhs) }));
    }
    semantics.functions.extend(emitter.called_actions());
    semantics.needs_spans = emitter.needs_spans;

    let none = quote!(::core::result::Result::Ok(::core::option::Option::None));
    semantics.reduce = if arms.is_empty() {
        none
    } else {
        quote! {
            let __shape = match __production {
                #arms
                _ => return #none,
            };
            let __shape = #private::Shape { length: __shape.0, lhs: __shape.1 };
            ::core::result::Result::Ok(::core::option::Option::Some(__shape))
        }
    };
}
