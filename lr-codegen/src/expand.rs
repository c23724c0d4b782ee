//! The whole macro: read, check, emit. It also runs outside the compiler.

use lr_syntax::{Outcome, Source};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Checked;
use crate::{diagnostic, emit};

/// Turns the input of `grammar!` into a parser, or into code that raises its errors.
pub fn expand(input: TokenStream) -> TokenStream {
    let Source { header, model, mut diagnostics } = lr_syntax::read(input);

    let checked = model.map(|model| {
        let Outcome { report, explanations, diagnostics: found } = model.check(&model.options());
        diagnostics.extend(found);
        Checked { model, report, explanations }
    });

    // A faulty grammar still declares its struct, so that its users raise no further errors.
    let mut output = emit::parser(&header, checked.as_ref());
    let diagnostics = diagnostics.iter().map(diagnostic::to_tokens);
    output.extend(match header.tree.as_ref().filter(|_| checked.is_none()) {
        // The compiler does not miss any name in a module that holds an error.
        Some(module) => quote!(pub mod #module { #(#diagnostics)* }),
        None => diagnostics.collect(),
    });
    output
}
