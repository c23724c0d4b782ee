//! The name and the documentation of one thing in the module.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::views::Item;

/// An item with the doc comments that the grammar has for it, and after those a paragraph of ours.
pub(super) fn item<'a>(
    name: &str,
    span: Span,
    written: impl IntoIterator<Item = &'a TokenStream>,
    ours: &str,
) -> Item {
    let mut docs = TokenStream::new();
    for paragraph in written.into_iter().filter(|it| !it.is_empty()) {
        docs.extend(quote!(#paragraph #[doc = ""]));
    }
    // A doc comment's lines begin with a space, and rustdoc takes off only what all lines have.
    let ours = format!(" {}", ours.replace('\n', "\n "));
    docs.extend(quote!(#[doc = #ours]));
    // As the macro's own token it is spared the lints on names and on dead code.
    Item { name: Ident::new_raw(name, Span::call_site().located_at(span)), docs }
}

/// A piece of the grammar as Markdown.
pub(super) fn code(text: &str) -> String {
    match text.matches('`').count() {
        0 => format!("`{text}`"),
        count => format!("{0} {text} {0}", "`".repeat(count + 1)),
    }
}
