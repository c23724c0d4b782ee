//! The built-in lexer's tables, as a constant.

use lr_core::lexer::{Lexer, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::ints;
use super::names::lists;

/// A const expression of type `Lexicon`. `private` is the path `rightmost::__private`.
pub(super) fn lexicon(
    lexer: &Lexer,
    terminal_count: usize,
    scanners: &[TokenStream],
    private: &TokenStream,
) -> TokenStream {
    let tables = lexer.tables(terminal_count);
    let Tables { state_count, has_soft, .. } = tables;
    let byte_classes = Literal::byte_string(&tables.byte_classes);
    let first = ints(&tables.first, private);
    let loops = ints(&tables.loops, private);
    let transitions = ints(&tables.transitions, private);
    let range_starts = ints(&tables.range_starts, private);
    let range_classes = ints(&tables.range_classes, private);
    let winners = lists(&tables.winners, private);
    let rules = ints(&tables.rules, private);
    quote! {
        #private::lexer::Lexicon {
            terminal_count: #terminal_count,
            state_count: #state_count,
            first: #first,
            loops: #loops,
            transitions: #transitions,
            byte_classes: #byte_classes,
            range_starts: #range_starts,
            range_classes: #range_classes,
            winners: #winners,
            rules: #rules,
            has_soft: #has_soft,
            scanners: &[#(#scanners),*],
        }
    }
}
