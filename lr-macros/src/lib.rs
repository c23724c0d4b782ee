//! The `grammar!` macro. Use it through the `rightmost` crate, which documents it.

mod diagnostic;
mod emit;
mod expand;

use proc_macro::TokenStream;

/// Turns a grammar into a parser.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::expand(input.into()).into()
}
