//! What happens to the values when a token is shifted, and how the user's tokens are told apart.

use lr_syntax::model::{Model, Token, TokenAction};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::code::{Embedded, adopted, or_return};
use super::{Context, Semantics, values};

/// Adds `terminal` and `shift`, with a function for each token that has an action.
pub(super) fn add(context: &Context<'_>, model: &Model, semantics: &mut Semantics) {
    let Context { krate, token: token_type, .. } = context;
    let mut arms = TokenStream::new();
    // By stack: the tokens whose value is their text.
    let mut texts = vec![Vec::new(); model.stacks.len()];

    for (terminal, token) in model.tokens.iter().enumerate() {
        let Some(action) = &token.action else {
            let is_error = model.grammar.error_terminal().is_some_and(|t| t.index() == terminal);
            if let (Some(stack), false) = (token.stack, is_error) {
                texts[stack].push(terminal);
            }
            continue;
        };
        let (code, name) = (Embedded::new(&action.code), format_ident!("__token_{terminal}"));
        let parameters = quote!(__token: #token_type, __span: #krate::Span);
        semantics
            .functions
            .extend(code.method(context, &name, &parameters, |run| bind(token, action, run)));

        let mut value = quote!(self.#name(__token, __span));
        if code.can_fail {
            value = or_return(&value, &TokenStream::new());
        }
        let push = token.stack.map(values::stack).map(|stack| quote!(#stack.push(__value);));
        arms.extend(quote!(#terminal => { let __value = #value; #push }));
    }
    for (stack, terminals) in texts.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
        let stack = values::stack(stack);
        arms.extend(quote!(#(#terminals)|* => #stack.push(&__token[__span.range()]),));
    }

    semantics.shift = quote! {
        match __terminal {
            #arms
            _ => {}
        }
        ::core::result::Result::Ok(())
    };
    semantics.terminal = classify(model);
}

/// Wraps a token's action in the bindings of the names that it reads.
fn bind(token: &Token, action: &TokenAction, run: TokenStream) -> TokenStream {
    let text = action.text.as_ref().map(|text| quote!(let #text = &__token[__span.range()];));
    let span = action.span.as_ref().map(|span| quote!(let #span = __span;));
    let Some(pattern) = &token.pattern else { return quote!(#text #span #run) };
    quote! {
        #span
        match __token {
            #pattern => { #run }
            _ => ::core::unreachable!("a token's guard gave two answers"),
        }
    }
}

/// The body of `terminal`.
///
/// The patterns are written to take a token apart, yet this must leave it whole. A binding is only
/// moved once the guard has passed, so each arm returns from its guard.
fn classify(model: &Model) -> TokenStream {
    let arms = model.tokens.iter().enumerate().filter_map(|(terminal, token)| {
        let mut tokens = without_lints(token.pattern.as_ref()?).into_iter();
        let is_if = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
        let pattern: TokenStream = tokens.by_ref().take_while(|token| !is_if(token)).collect();
        let guard: TokenStream = tokens.collect();
        let guard = if guard.is_empty() { quote!(true) } else { guard };
        // Clippy objects to a bare `return` as an operand.
        Some(quote!(#pattern if (#guard) && match () { () => return #terminal } => {}))
    });
    let unknown = model.tokens.len();
    quote! {
        match *__token {
            #(#arms)*
            _ => {}
        }
        #unknown
    }
}

/// A pattern and its guard, whose variables are not called unused or needlessly `mut`.
fn without_lints(pattern: &TokenStream) -> TokenStream {
    adopted(pattern.clone(), &|trees, at| {
        let TokenTree::Ident(word) = &trees[at] else { return false };
        let word = word.to_string();
        let is_colon =
            |tree: &TokenTree| matches!(tree, TokenTree::Punct(it) if it.as_char() == ':');
        let is_module = trees.get(at + 1..at + 3).is_some_and(|next| next.iter().all(is_colon));
        // `gen` is a keyword in the macro's edition, but perhaps not in the user's.
        !is_module && !word.starts_with(char::is_uppercase) && word != "gen"
    })
}
