//! The rules of syntax that the grammar leaves to its actions.
//!
//! A target cannot be told from an expression until the `=` after it. The order of arguments and of
//! parameters could be spelled out in rules, but then a message could only say which token was expected.

use rightmost::{ErrorAt, Span};

use crate::tree::{Argument, Expr, ExprKind, Parameter, ParameterKind, Parameters};

/// A chain such as `a + b + …` or `a.b().c()…` takes no room on the parser's stack, so `max_depth`
/// does not bound its tree.
const MAX_HEIGHT: usize = 4000;

/// A link of a chain, unless that has grown too long.
#[inline]
pub(crate) fn link(expr: Expr<'_>) -> Result<Expr<'_>, ErrorAt> {
    match expr.height() {
        ..=MAX_HEIGHT => Ok(expr),
        _ => Err(ErrorAt::new(expr.span, format!("this expression has over {MAX_HEIGHT} levels"))),
    }
}

/// What is done to a target.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    Assign,
    Update,
    Annotate,
    Delete,
}

pub(crate) fn target(expr: Expr<'_>, to: Use) -> Result<Expr<'_>, ErrorAt> {
    let Some(misfit) = misfit(&expr, to) else { return Ok(expr) };
    let verb = match to {
        Use::Assign => "assign to",
        Use::Update => "use an augmented assignment on",
        Use::Annotate => "annotate",
        Use::Delete => "delete",
    };
    Err(ErrorAt::new(misfit.span, format!("cannot {verb} {}", describe(&misfit.kind))))
}

/// The first part of an expression that is no target.
fn misfit<'e, 'a>(expr: &'e Expr<'a>, to: Use) -> Option<&'e Expr<'a>> {
    match (&expr.kind, to) {
        (ExprKind::Name(_) | ExprKind::Attribute(..) | ExprKind::Subscript(..), _) => None,
        (ExprKind::Tuple(items) | ExprKind::List(items), Use::Assign | Use::Delete) => {
            items.iter().find_map(|item| misfit(item, to))
        }
        (ExprKind::Starred(inner), Use::Assign) => misfit(inner, to),
        _ => Some(expr),
    }
}

fn describe(kind: &ExprKind<'_>) -> &'static str {
    use ExprKind::*;
    match kind {
        None | Ellipsis | Bool(_) | Number(_) | Bytes(_) | String(_) | FString(_) => "a literal",
        Tuple(_) => "a tuple",
        List(_) => "a list",
        Set(_) => "a set",
        Dict(_) => "a dictionary",
        Generator(..) | ListComp(..) | SetComp(..) | DictComp(..) => "a comprehension",
        Call(..) => "a call",
        Compare(..) => "a comparison",
        Starred(_) => "a starred expression",
        Unary(..) | Binary(..) | And(_) | Or(_) => "the result of an operator",
        _ => "this expression",
    }
}

pub(crate) fn arguments(arguments: Vec<Argument<'_>>) -> Result<Vec<Argument<'_>>, ErrorAt> {
    let (mut has_keyword, mut has_double_star) = (false, false);
    for argument in &arguments {
        match argument {
            Argument::Keyword(..) => has_keyword = true,
            Argument::DoubleStarred(_) => has_double_star = true,
            Argument::Positional(value) if has_double_star => {
                return Err(ErrorAt::new(value.span, "a positional argument cannot follow `**`"));
            }
            Argument::Positional(Expr { kind: ExprKind::Starred(_), .. }) => {}
            Argument::Positional(value) if has_keyword => {
                let message = "a positional argument cannot follow a keyword argument";
                return Err(ErrorAt::new(value.span, message));
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arguments)
}

pub(crate) fn parameters(parameters: Parameters<'_>) -> Result<Parameters<'_>, ErrorAt> {
    use ParameterKind::*;
    let (mut has_default, mut has_slash, mut has_star) = (false, false, false);
    for (index, Parameter { kind, span }) in parameters.iter().enumerate() {
        let fail = |message| Err(ErrorAt::new(*span, message));
        match (kind, parameters.get(index + 1).map(|next| &next.kind)) {
            (Plain(_, None), _) if has_default && !has_star => {
                return fail("this parameter needs a default, since one before it has one");
            }
            (Plain(_, default), _) => has_default |= default.is_some(),
            (Slash, _) if has_slash => return fail("there can be only one `/`"),
            (Slash, _) if has_star => return fail("`/` must come before `*`"),
            (Slash, _) if index == 0 => return fail("a parameter must come before `/`"),
            (Slash, _) => has_slash = true,
            (Star(_), _) if has_star => return fail("there can be only one `*`"),
            (Star(None), None | Some(DoubleStar(_))) => {
                return fail("a named parameter must follow a bare `*`");
            }
            (Star(_), _) => has_star = true,
            (DoubleStar(_), Some(_)) => return fail("the parameter with `**` must be the last"),
            (DoubleStar(_), None) => {}
        }
    }
    Ok(parameters)
}

/// A name that a pattern binds.
pub(crate) fn capture(name: &str, span: Span) -> Result<&str, ErrorAt> {
    if name == "_" { Err(ErrorAt::new(span, "`_` cannot be bound here")) } else { Ok(name) }
}
