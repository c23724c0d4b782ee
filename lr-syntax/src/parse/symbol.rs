//! Symbols: names and literals, and the groups, arguments and suffixes around them.

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use crate::ast::{Atom, Form, Literal, Symbol};
use crate::diagnostic::{Diagnostic, Result, error_at};
use crate::limit;

/// Reads a symbol with its suffixes, inside `depth` levels of others.
pub(super) fn symbol(cursor: &mut Cursor, mut depth: usize) -> Result<Symbol> {
    let mut symbol = primary(cursor, depth)?;
    while at_suffix(cursor) {
        depth = deeper(cursor, depth)?;
        let (start, item) = (symbol.extent.0, Box::new(symbol));
        let may_be_empty = cursor.at("*");
        // `**` and `++` are no Rust tokens, so other macros pass them on as if written apart.
        let is_doubled = ["*", "+"].iter().any(|mark| cursor.at(mark) && cursor.ahead(1).at(mark));
        let form = if cursor.eat("?") {
            Form::Optional(item)
        } else if is_doubled {
            cursor.split(2);
            let separator = Some(Box::new(separator(cursor, depth)?));
            Form::Repetition { item, separator, may_be_empty }
        } else {
            cursor.split(1);
            Form::Repetition { item, separator: None, may_be_empty }
        };
        symbol = Symbol { form, extent: (start, cursor.previous) };
    }
    Ok(symbol)
}

/// Reads all that the cursor has left as symbols without bindings.
pub(super) fn sequence(mut cursor: Cursor, depth: usize) -> Result<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while !cursor.is_empty() {
        symbols.push(symbol(&mut cursor, depth)?);
    }
    Ok(symbols)
}

/// Whether all that the cursor has left is `()`.
pub(super) fn is_empty_alternative(cursor: Cursor) -> bool {
    matches!(cursor.rest, [only] if only.is_group(Delimiter::Parenthesis) && only.contents().is_empty())
}

/// The error for an alternative with nothing in it.
pub(super) fn blank(cursor: Cursor) -> Diagnostic {
    error_at(cursor.span(), "this alternative is blank")
        .help("the empty alternative is written `()`")
}

fn at_suffix(cursor: &Cursor) -> bool {
    cursor.rest.first().is_some_and(|token| matches!(token.mark(), '?' | '*' | '+'))
}

fn deeper(cursor: &Cursor, depth: usize) -> Result<usize> {
    if depth < limit::NESTING {
        return Ok(depth + 1);
    }
    let title = format!("this symbol is nested deeper than the limit of {depth} levels");
    Err(error_at(cursor.span(), title).help("give a part of it a rule of its own"))
}

fn separator(cursor: &mut Cursor, depth: usize) -> Result<Symbol> {
    if cursor.is_empty() {
        return Err(cursor.expected("a separator"));
    }
    let separator = primary(cursor, depth)?;
    if at_suffix(cursor) {
        return Err(error_at(cursor.span(), "a separator takes no suffix")
            .help(r#"a list that may end in its separator is `(X ++ "," ","?)?`"#));
    }
    Ok(separator)
}

fn primary(cursor: &mut Cursor, depth: usize) -> Result<Symbol> {
    let start = cursor.span();
    let form = if cursor.at_word() || cursor.at_literal() || cursor.at_end_symbol() {
        match cursor.atom("a symbol")? {
            Atom::Name(name) if cursor.at("<") => Form::Instance(name, arguments(cursor, depth)?),
            Atom::Literal(literal) if looks_like_regex(&literal) => {
                return Err(error_at(start, "a string in a rule is a literal, not a regular expression")
                    .help("declare `token Name = r\"..\";`, or for this very text use a string that is not raw"));
            }
            atom => Form::Atom(atom),
        }
    } else if cursor.at_group(Delimiter::Parenthesis) || cursor.at_group(Delimiter::None) {
        let depth = deeper(cursor, depth)?;
        let group = &cursor.split(1).rest[0];
        let contents = group.contents();
        let mut alternatives = alternatives(Cursor::new(&contents, start), depth)?;
        if group.is_group(Delimiter::None) && matches!(&alternatives[..], [only] if only.len() == 1)
        {
            return Ok(alternatives.remove(0).remove(0));
        }
        Form::Group(alternatives)
    } else {
        return Err(not_a_symbol(cursor));
    };
    Ok(Symbol { form, extent: (start, cursor.previous) })
}

fn looks_like_regex(literal: &Literal) -> bool {
    let text = &literal.value;
    let has_class =
        text.find('[').zip(text.rfind(']')).is_some_and(|(open, close)| open + 1 < close);
    let repeats_escape = text.contains('\\') && text.ends_with(['+', '*']) && text.len() > 2;
    literal.raw && (has_class || repeats_escape)
}

fn arguments(cursor: &mut Cursor, depth: usize) -> Result<Vec<Symbol>> {
    let depth = deeper(cursor, depth)?;
    cursor.expect("<")?;
    let mut arguments = Vec::new();
    loop {
        arguments.push(symbol(cursor, depth)?);
        let has_comma = cursor.eat(",");
        if cursor.eat(">") {
            return Ok(arguments);
        }
        if !has_comma {
            return Err(cursor
                .expected("`,` or `>`")
                .help("an argument is one symbol, or a group such as `(A B)`"));
        }
    }
}

fn alternatives(mut cursor: Cursor, depth: usize) -> Result<Vec<Vec<Symbol>>> {
    if cursor.is_empty() {
        return Err(error_at(cursor.span(), "`()` is the empty alternative, and stands alone"));
    }
    if let Some(token) = cursor.rest.iter().find(|token| matches!(token.mark(), ':' | '=' | '#')) {
        return Err(error_at(token.span(), "a group has no bindings, actions or attributes")
            .help("bind the whole group, or give it a rule of its own, which may be `#[inline]`"));
    }
    let mut alternatives = Vec::new();
    loop {
        let alternative = cursor.split_before("|");
        if alternative.is_empty() {
            return Err(blank(cursor));
        }
        let is_empty = is_empty_alternative(alternative);
        alternatives.push(if is_empty { Vec::new() } else { sequence(alternative, depth)? });
        if !cursor.eat("|") {
            return Ok(alternatives);
        }
    }
}

/// The error for what begins no symbol, with advice if it would in another notation.
fn not_a_symbol(cursor: &Cursor) -> Diagnostic {
    let error = cursor.expected("a symbol");
    let Some(token) = cursor.rest.first() else { return error };
    error.help(match token.mark() {
        '%' if cursor.ahead(1).at("prec") => "write `#[prec(..)]` at the start of the alternative",
        '%' if cursor.ahead(1).at("empty") => "the empty alternative is written `()`",
        '#' => "an attribute goes at the start of the alternative",
        '<' => "a value is bound as in `name:Symbol`",
        ',' => "symbols are set apart by spaces, and alternatives by `|`",
        '$' => "the only symbol with a `$` is `$end`",
        '=' => "an action begins with `=>`",
        _ if token.is_group(Delimiter::Brace) => {
            "an action begins with `=>`, and a repetition is `X*`"
        }
        _ if token.is_group(Delimiter::Bracket) => "an optional part is written `X?` or `(X Y)?`",
        _ => "a literal is written in double quotes",
    })
}
