//! The Rust in a grammar that `syn` checks: the struct, types and paths.
//!
//! Generated code repeats these, so a mistake left to the compiler would be reported many times.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use syn::parse::Parse;

use super::cursor::{Cursor, stream};
use crate::diagnostic::{Diagnostic, Result, error_at};
use crate::limit;
use crate::types::{Type, is_shallow};

/// Reads types, and has `syn` check each distinct one only once.
#[derive(Default)]
pub(super) struct Types {
    valid: HashSet<String>,
}

impl Types {
    /// Reads all that the cursor has left as one type.
    pub(super) fn read(&mut self, cursor: Cursor) -> Result<Type> {
        if cursor.is_empty() {
            return Err(cursor.expected("a type"));
        }
        let ty = Type::new(shallow(cursor)?);
        if !self.valid.contains(ty.key()) {
            if syn::parse2::<syn::Type>(ty.tokens().clone()).is_err() {
                return Err(Diagnostic::error(cursor.extent(), "this is not a Rust type"));
            }
            if elides_lifetime(&ty) {
                return Err(Diagnostic::error(cursor.extent(), "this type leaves out a lifetime")
                    .help("the lifetime of the text is `'input`, as in `&'input str`"));
            }
            self.valid.insert(ty.key().into());
        }
        Ok(ty)
    }
}

/// Whether the type has `&T` or `'_`, and no function or macro that could give them a meaning.
fn elides_lifetime(ty: &Type) -> bool {
    let words: Vec<_> = ty.key().split(' ').collect();
    let may_elide =
        |word: &&str| matches!(*word, "fn" | "Fn" | "FnMut" | "FnOnce" | "!" | ";" | "{");
    !words.iter().any(may_elide)
        && words.windows(2).any(|pair| pair == ["'", "_"] || (pair[0] == "&" && pair[1] != "'"))
}

/// Reads all that the cursor has left as a path.
pub(super) fn path(cursor: Cursor) -> Result<TokenStream> {
    let tokens = shallow(cursor)?;
    match syn::parse2::<syn::TypePath>(tokens.clone()) {
        Ok(_) => Ok(tokens),
        Err(_) if cursor.is_empty() => Err(cursor.expected("a path")),
        Err(_) => Err(Diagnostic::error(cursor.extent(), "this is not a Rust path")),
    }
}

/// Reads all that the cursor has left as a struct, which may lack its `;`.
pub(super) fn item(cursor: Cursor, has_braces: bool) -> Result<syn::DeriveInput> {
    let mut tokens = shallow(cursor)?;
    if !has_braces {
        tokens.extend(quote::quote_spanned!(cursor.extent().1=> ;));
    }
    parse(tokens)
}

/// A struct without fields in place of one with a mistake, if its name can be found.
pub(super) fn stub(mut cursor: Cursor) -> Option<syn::DeriveInput> {
    let visibility = shallow(cursor.split_before("struct")).ok()?;
    let name: Ident = cursor.ahead(1).name("a name").ok()?.ident;
    parse(quote::quote!(#visibility struct #name;)).ok()
}

fn parse<T: Parse>(tokens: TokenStream) -> Result<T> {
    syn::parse2(tokens).map_err(|error| error_at(error.span(), error.to_string()))
}

fn shallow(cursor: Cursor) -> Result<TokenStream> {
    let tokens = stream(cursor.rest);
    if is_shallow(tokens.clone(), 0) {
        return Ok(tokens);
    }
    let title = format!("this is nested deeper than the limit of {} levels", limit::TYPE_NESTING);
    Err(Diagnostic::error(cursor.extent(), title))
}
