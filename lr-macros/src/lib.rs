//! The `grammar!` macro. Use it through the `rightmost` crate, which documents it.

mod diagnostic;
mod emit;
mod expand;

use proc_macro::TokenStream;

#[expect(missing_docs, reason = "the `rightmost` crate documents it, and rustdoc would show both")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::expand(input.into()).into()
}
