//! What other tools write among the symbols of an alternative.

use proc_macro2::{Delimiter, Spacing, TokenTree};

use super::action::side;
use crate::diagnostic::Diagnostic;
use crate::parse::cursor::{Cursor, Token, written};

/// The error for what begins no symbol. `before` is what the sequence has up to there.
pub(in crate::parse) fn not_a_symbol(before: &[Token], cursor: Cursor) -> Diagnostic {
    let error = cursor.expected("a symbol");
    let Some(token) = cursor.rest.first() else { return error };
    let advice = match &token.tree {
        TokenTree::Group(_) => Some(brackets(before, token, cursor.ahead(1))),
        TokenTree::Punct(_) => mark(before, token.mark(), cursor).or_else(|| Some(quoted(cursor))),
        _ if token.text.starts_with('\'') => Some(RANGE.into()),
        _ => token.text.starts_with(|c: char| c.is_ascii_digit()).then(|| quoted(cursor)),
    };
    advice.into_iter().fold(error, Diagnostic::help)
}

const RANGE: &str = "a range of characters, as in pest or ANTLR, belongs in a token's pattern: \
                     `token Name = r\"[a-z]+\";`";

fn mark(before: &[Token], mark: char, cursor: Cursor) -> Option<String> {
    let next = cursor.ahead(1);
    let has_operand = next.at_word() || next.at_literal() || next.at_group(Delimiter::Parenthesis);
    if let Some(side) = side(cursor) {
        return Some(format!("LALRPOP's `@{}` is `$span.{side}` in the action", next.text()));
    }
    Some(match mark {
        '<' => return angle_brackets(cursor),
        '=' => return equals(before, cursor),
        '%' => match next.text() {
            "prec" => "yacc's `%prec` is `#[prec(..)]`, at the start of the alternative",
            "empty" => "yacc's `%empty` is written `()`",
            "dprec" | "merge" => {
                "this chooses among the readings of Bison's GLR parser; here `#[reduce]` at the \
                 start of an alternative lets it win"
            }
            _ => return None,
        },
        '#' if next.at_group(Delimiter::Bracket) => {
            "an attribute goes at the start of the alternative"
        }
        '#' if next.at_word() && next.ahead(1).at("=") => "pest's `#name = X` is written `name:X`",
        '#' if next.at_word() => {
            "in place of ANTLR's label, give the alternative an action: `=> value`"
        }
        '!' if has_operand => {
            "there is no negative lookahead, as pest's `!` is: list what may come instead, or \
             exclude characters in a token's pattern, as in `r\"[^a]\"`. If this is LALRPOP's `!` \
             for recovery, write `error`"
        }
        '!' if next.is_empty() => "LALRPOP's `!` is written `error`",
        '&' if has_operand => {
            "there is no lookahead, as pest's `&` is: leave it out, since the parser sees the next \
             token before it ends an alternative"
        }
        '~' if before.is_empty() || next.at_group(Delimiter::Bracket) => {
            "there is no negation, as ANTLR's `~` is: list the tokens that may come, or exclude \
             characters in a token's pattern, as in `r\"[^a]\"`"
        }
        '~' => "leave out pest's `~`: symbols are set apart by spaces",
        '^' if next.at_literal() => {
            "in place of pest's `^`, write `#![ignore_case]`, or declare a token such as \
             `r\"(?i)select\"`"
        }
        '.' if cursor.at("..") && !before.is_empty() && next.ahead(1).at_literal() => RANGE,
        '.' if !cursor.at("..") => {
            "there is no wildcard, as ANTLR's `.` is: list the tokens that may come. The token \
             for a dot is `\".\"`"
        }
        '/' if has_operand && !before.is_empty() => {
            "PEG's ordered choice is written `|`, and has no order. The token for a slash is \
             `\"/\"`"
        }
        ',' => {
            "symbols are set apart by spaces, and alternatives by `|`. The token for a comma is \
             `\",\"`"
        }
        '$' if next.at_word() || next.at_literal() => "the only symbol with a `$` is `$end`",
        '$' if next.is_empty() => "the end of the input is `$end`, and the start rule needs none",
        _ => return None,
    }.into())
}

/// Advice on the `<` at the cursor, if it opens no template's arguments.
pub(in crate::parse) fn angle_brackets(cursor: Cursor) -> Option<String> {
    let mut depth = 0;
    let close = cursor.rest.iter().position(|token| {
        depth += i32::from(token.mark() == '<') - i32::from(token.mark() == '>');
        depth == 0
    })?;
    let inside = cursor.ahead(1).split(close.checked_sub(1)?);
    let text = written(inside.rest);
    Some(match inside.rest {
        [] => return None,
        _ if inside.at("assoc") && inside.ahead(1).at("=") => {
            "in place of ANTLR's `<assoc=right>`, give the operator a level: `right \"^\";`".into()
        }
        [.., at, _] if at.mark() == '@' => {
            "LALRPOP's `@L` and `@R` are `$span.start` and `$span.end` in the action".into()
        }
        tokens if tokens.iter().any(|token| token.mark() == ':') => {
            format!("LALRPOP's `<{text}>` is written `{text}`")
        }
        _ => format!(
            "`<{text}>` of LALRPOP or BNF is written `{text}`; without an action, an alternative \
             drops its punctuation and yields the rest"
        ),
    })
}

fn equals(before: &[Token], cursor: Cursor) -> Option<String> {
    let is_label = |token: &Token| token.is_word() && token.text.starts_with(char::is_lowercase);
    Some(match before {
        [.., word, _] if word.text == "if" => {
            "a template has no conditions, as LALRPOP's macros do: pass the part that varies as \
             an argument, or `!` to leave out the alternatives that have it"
                .into()
        }
        _ if cursor.at("==") => return None,
        [.., name, plus] if is_label(name) && plus.mark() == '+' => format!(
            "in place of ANTLR's `{0}+=X`, bind a repetition, as in `{0}:X+` or `{0}:X ++ \",\"`",
            name.text
        ),
        [.., name] if is_label(name) => format!("ANTLR's `{0}=X` is written `{0}:X`", name.text),
        _ => "an action begins with `=>`, and the token for an equals sign is `\"=\"`".into(),
    })
}

fn brackets(before: &[Token], group: &Token, after: Cursor) -> String {
    let inside = group.contents();
    let has = |marks: &[char]| inside.iter().any(|token| marks.contains(&token.mark()));
    let is_count = |token: &Token| token.mark() == ',' || token.text.parse::<u32>().is_ok();
    let is_code = has(&['$', ';', '=', '.', ':']) || inside.is_empty();
    if group.is_group(Delimiter::Bracket) {
        return match (before, &inside[..]) {
            _ if has(&['-', '^']) => RANGE.into(),
            ([.., symbol], [name])
                if symbol.is_word() && name.text.starts_with(char::is_lowercase) =>
            {
                let (symbol, name) = (&symbol.text, &name.text);
                format!(
                    "Bison's `{symbol}[{name}]` is written `{name}:{symbol}`, and EBNF's \
                     `[{name}]` is `{name}?`"
                )
            }
            _ => "EBNF's optional part is written `X?` or `(X Y)?`".into(),
        };
    }
    if after.at("?") {
        "there are no predicates, as ANTLR has: an action can refuse its input with `?`, and a \
         `soft` token is read only where it fits"
    } else if !before.is_empty() && !inside.is_empty() && inside.iter().all(is_count) {
        "there is no counted repetition, as pest has: write the symbol out, as in `X X X?`, or \
         count within a token's pattern. An action begins with `=>`"
    } else if before.is_empty() && after.is_empty() && has(&[',', '~', '|']) {
        "leave out the braces of LALRPOP or pest: alternatives follow the `->`, with `|` between \
         them"
    } else if is_code && !after.is_empty() {
        "for an action in the middle, as yacc has, use a rule of its own: `Marker -> () => action;`"
    } else if is_code {
        "an action begins with `=>`, and is an expression: yacc's `{ $$ = $1; }` is `=> $1`"
    } else {
        "an action begins with `=>`, and EBNF's repetition `{ X }` is written `X*`"
    }
    .into()
}

/// Advice to quote the number at the cursor, or the marks that are written together there.
fn quoted(mut cursor: Cursor) -> String {
    let is_joint =
        |it: &&Token| matches!(&it.tree, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
    let length = 1 + cursor.rest.iter().take_while(is_joint).count();
    format!(
        "if this is a token, write it in double quotes: `{:?}`",
        written(cursor.split(length).rest)
    )
}
