//! Errors and warnings as code, the only form in which a macro on stable Rust can raise them.

use lr_core::check::Lint;
use lr_syntax::Diagnostic;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// Code that makes the compiler show the diagnostic.
pub(crate) fn to_tokens(diagnostic: &Diagnostic) -> TokenStream {
    let mut message = diagnostic.title.clone();
    for note in &diagnostic.notes {
        message.push_str("\n\n");
        message.push_str(note);
    }
    if let Some(lint) = diagnostic.lint {
        return warning(lint, diagnostic.place, &message);
    }
    // An error has one span, so each label follows as an error of its own.
    let mut errors = error(diagnostic.place, &message);
    errors.extend(diagnostic.labels.iter().map(|label| error(label.place, &label.text)));
    errors
}

/// The compiler underlines from the first token of a macro call to the last.
fn error((first, last): (Span, Span), message: &str) -> TokenStream {
    let name = quote_spanned!(first=> ::core::compile_error!);
    quote_spanned!(last=> #name { #message })
}

/// A use of a deprecated item, which bears the name of the lint.
fn warning(lint: Lint, (first, _): (Span, Span), message: &str) -> TokenStream {
    let declared = Ident::new(lint.name(), Span::call_site());
    let used = Ident::new(lint.name(), first);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const #declared: () = ();
            #used
        };
    }
}
