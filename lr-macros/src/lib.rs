//! The `grammar!` macro. Use it through the `rightmost` crate, which documents it.

use proc_macro::TokenStream;

#[expect(missing_docs, reason = "the `rightmost` crate documents it, and rustdoc would show both")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    lr_codegen::expand(input.into()).into()
}
