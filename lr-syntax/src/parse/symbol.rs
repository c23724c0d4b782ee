//! Symbols: names and literals, and the groups, arguments and suffixes around them.

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use super::foreign;
use crate::ast::{Atom, Form, Literal, Symbol};
use crate::diagnostic::{Diagnostic, Result, error_at};
use crate::limit;

/// Reads the next symbol of a `sequence`, of which the cursor has the rest.
pub(super) fn next(sequence: Cursor, cursor: &mut Cursor, depth: usize) -> Result<Symbol> {
    if !at_symbol(cursor) {
        let before = &sequence.rest[..sequence.rest.len() - cursor.rest.len()];
        return Err(foreign::not_a_symbol(before, *cursor));
    }
    let symbol = symbol(cursor, depth)?;
    cursor.skip_docs();
    Ok(symbol)
}

/// Reads a symbol with its suffixes, inside `depth` levels of others.
fn symbol(cursor: &mut Cursor, mut depth: usize) -> Result<Symbol> {
    let mut symbol = primary(cursor, depth)?;
    while at_suffix(cursor) {
        depth = deeper(cursor, depth)?;
        let (start, item) = (symbol.extent.0, Box::new(symbol));
        let may_be_empty = cursor.at("*");
        // `**` and `++` are no Rust tokens, so other macros pass them on as if written apart. Of
        // three marks, the last two are the pair: `X+ ++ S`.
        let mark = cursor.rest[0].mark();
        let is_doubled = cursor.rest.iter().take_while(|it| it.mark() == mark).take(3).count() == 2;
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
    let (mut symbols, whole) = (Vec::new(), cursor);
    while !cursor.is_empty() {
        symbols.push(next(whole, &mut cursor, depth)?);
    }
    Ok(symbols)
}

/// Whether all that the cursor has left is `()`.
pub(super) fn is_empty_alternative(cursor: Cursor) -> bool {
    matches!(cursor.rest, [only] if only.is_group(Delimiter::Parenthesis) && only.contents().is_empty())
}

/// The error for an alternative with nothing in it.
pub(super) fn blank(cursor: Cursor) -> Diagnostic {
    error_at(cursor.span(), "this alternative is blank").help(EMPTY)
}

const EMPTY: &str = "the empty alternative is written `()`";

/// Whether the next token begins a symbol, or is a character that was meant as one.
fn at_symbol(cursor: &Cursor) -> bool {
    let is_quoted = cursor.text().contains(['"', '\'']) && !cursor.ahead(1).at("..");
    cursor.at_word()
        || (cursor.at_literal() && is_quoted)
        || cursor.at_end_symbol()
        || cursor.at_group(Delimiter::Parenthesis)
        || cursor.at_group(Delimiter::None)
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
        let mut advice =
            format!("put it in a group: `({}{})`", separator.written(), cursor.rest[0].mark());
        if cursor.at("?") {
            advice += r#"; a list that may end in its separator is `(X ++ "," ","?)?`"#;
        }
        return Err(error_at(cursor.span(), "a separator takes no suffix").help(advice));
    }
    Ok(separator)
}

fn primary(cursor: &mut Cursor, depth: usize) -> Result<Symbol> {
    let start = cursor.span();
    let form = if !at_symbol(cursor) {
        return Err(foreign::not_a_symbol(&[], *cursor));
    } else if matches!(cursor.text(), r#""""# | r#"b"""#) {
        return Err(error_at(start, "a literal cannot be empty").help(EMPTY));
    } else if !cursor.rest[0].is_any_group() {
        match cursor.atom("a symbol")? {
            Atom::Name(name) if cursor.at("<") && !cursor.at("<=") && !cursor.at("<<") => {
                Form::Instance(name, arguments(cursor, depth)?)
            }
            Atom::Literal(literal) if looks_like_regex(&literal) => {
                return Err(error_at(start, "a string in a rule is a literal, not a regular expression")
                    .help("declare `token Name = r\"..\";`, or for this very text use a string that is not raw"));
            }
            atom => Form::Atom(atom),
        }
    } else {
        let depth = deeper(cursor, depth)?;
        let group = &cursor.split(1).rest[0];
        let contents = group.contents();
        let mut alternatives = alternatives(Cursor::new(&contents, start), depth)?;
        if group.is_group(Delimiter::None) && matches!(&alternatives[..], [only] if only.len() == 1)
        {
            return Ok(alternatives.remove(0).remove(0));
        }
        Form::Group(alternatives)
    };
    Ok(Symbol { form, extent: (start, cursor.previous) })
}

fn looks_like_regex(literal: &Literal) -> bool {
    let text = literal.text();
    let has_class =
        text.find('[').zip(text.rfind(']')).is_some_and(|(open, close)| open + 1 < close);
    let repeats_escape = text.contains('\\') && text.ends_with(['+', '*']) && text.len() > 2;
    literal.raw && (has_class || repeats_escape)
}

fn arguments(cursor: &mut Cursor, depth: usize) -> Result<Vec<Symbol>> {
    let depth = deeper(cursor, depth)?;
    let inside = cursor.ahead(1 + usize::from(cursor.ahead(1).at("mut")));
    if (inside.ahead(1).at(":") || inside.at("@")) && foreign::angle_brackets(*cursor).is_some() {
        return Err(foreign::not_a_symbol(&[], *cursor));
    }
    cursor.expect("<")?;
    let mut arguments = Vec::new();
    loop {
        let is_never = cursor.at("!") && !at_symbol(&cursor.ahead(1));
        arguments.push(match is_never {
            true => Symbol { form: Form::Never, extent: cursor.split(1).extent() },
            false => symbol(cursor, depth)?,
        });
        let has_comma = cursor.eat(",");
        if cursor.eat(">") {
            return Ok(arguments);
        }
        if !has_comma {
            let error = cursor.expected("`,` or `>`");
            let advice = "an argument is one symbol, or a group such as `(A B)`";
            return Err(if at_symbol(cursor) { error.help(advice) } else { error });
        }
    }
}

fn alternatives(mut cursor: Cursor, depth: usize) -> Result<Vec<Vec<Symbol>>> {
    if cursor.is_empty() {
        return Err(error_at(cursor.span(), "`()` is the empty alternative, and stands alone"));
    }
    let mut alternatives = Vec::new();
    loop {
        let mut alternative = cursor.split_before("|");
        alternative.skip_docs();
        alternative.trim_docs();
        refuse_extras(alternative)?;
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

/// Checks that an alternative of a group has no binding, action or attribute.
fn refuse_extras(mut cursor: Cursor) -> Result<()> {
    // LALRPOP's bindings get advice of their own.
    let mut in_angles = false;
    while !cursor.is_empty() {
        in_angles = (in_angles || cursor.at("<")) && !cursor.at(">");
        let is_attribute = cursor.at("#") && cursor.ahead(1).at_group(Delimiter::Bracket);
        if (cursor.at(":") && !in_angles) || cursor.at("=>") || is_attribute {
            let advice = if cursor.at(":") { "bind the whole group, or give" } else { "give" };
            return Err(error_at(cursor.span(), "a group has no bindings, actions or attributes")
                .help(format!("{advice} it a rule of its own, which may be `#[inline]`")));
        }
        cursor.split(1);
        cursor.skip_docs();
    }
    Ok(())
}
