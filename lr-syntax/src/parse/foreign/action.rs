//! What other tools allow in an action.

use proc_macro2::Delimiter;

use crate::diagnostic::Diagnostic;
use crate::parse::cursor::{Cursor, Token};

/// The error for a mark that LALRPOP writes just after `=>`.
pub(in crate::parse) fn at_start_of_action(mut cursor: Cursor) -> Option<Diagnostic> {
    if cursor.at("?") {
        let error =
            Diagnostic::error(cursor.split(1).extent(), "`=>?` is LALRPOP's action that may fail");
        return Some(error.help("write `=> result?`: any action may use `?`"));
    }
    let side = side(cursor)?;
    let error =
        Diagnostic::error(cursor.split(2).extent(), "this is LALRPOP's action for a location");
    Some(error.help(format!("write `=> $span.{side}`")))
}

/// The field of a `Span` for the `@L` or `@R` at the cursor.
pub(super) fn side(cursor: Cursor) -> Option<&'static str> {
    match cursor.ahead(1).text() {
        "L" if cursor.at("@") => Some("start"),
        "R" if cursor.at("@") => Some("end"),
        _ => None,
    }
}

/// The error for what is no Rust, where an operand could begin. `before` is the token before.
pub(in crate::parse) fn within_action(
    before: Option<&Token>,
    mut cursor: Cursor,
    symbol_count: usize,
) -> Option<Diagnostic> {
    // `Vec<>`, `f::<>()` and `n @ 1..` are Rust.
    let continues = |token: &Token| match &*token.text {
        "return" | "match" | "if" | "in" | "while" | "mut" | "break" => false,
        _ => token.is_word() || token.is_group(Delimiter::None) || token.mark() == ':',
    };
    if before.is_some_and(continues) {
        return None;
    }
    let next = cursor.ahead(1);
    let (title, advice) = if cursor.at("<>") {
        let advice = match symbol_count {
            1 => "write `$1`",
            _ => {
                "write `$1`, `$2` and so on, counting every symbol, or bind them as in \
                 `name:Symbol`"
            }
        };
        ("`<>` is LALRPOP's name for the values of the symbols", advice.into())
    } else if cursor.at("@") && next.at("$") {
        ("`@$` is yacc's location of the alternative", "write `$span`".into())
    } else if cursor.at("@") && next.at_literal() {
        let position = next.text().split('.').next()?;
        ("this is yacc's location of a symbol", format!("write `$span({position})`"))
    } else {
        return None;
    };
    Some(Diagnostic::error(cursor.split(2).extent(), title).help(advice))
}

/// Advice on what follows a `$` that the language has no use for.
pub(in crate::parse) fn after_dollar(cursor: Cursor) -> Option<&'static str> {
    if cursor.at("<") {
        Some("leave out yacc's `<type>`: a value has the type of its rule or token")
    } else if cursor.at("-") {
        Some("yacc's `$-1` reaches outside the alternative: keep such a value in `self`")
    } else if cursor.at_group(Delimiter::Bracket) {
        Some("in place of Bison's `$[name]`, bind the symbol as `name:Symbol`, and write `name`")
    } else if cursor.at_word() {
        Some(
            "Bison and ANTLR reach a symbol by `$Symbol`; here, bind it as `name:Symbol`, and \
             write `name`",
        )
    } else {
        None
    }
}
