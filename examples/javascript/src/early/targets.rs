//! What can be assigned to. The grammar takes any operand there, and patterns as arrays and objects.

use std::iter::successors;

use rightmost::Node;

use super::tokens::decoded;
use super::{Checker, is};
use crate::ast::{self, Expr, Kind, Property};

impl<'a> Checker<'a> {
    /// Checks what stands before `=`, `in` or `of`. A pattern is checked when the pass comes to it.
    pub(super) fn target(&mut self, target: Expr<'a>) -> Option<()> {
        if matches!(target, Expr::Array(_) | Expr::Object(_)) {
            self.patterns.insert(target.node());
            return Some(());
        }
        self.simple_target(target)
    }

    /// Checks a target that cannot be a pattern.
    pub(super) fn simple_target(&mut self, target: Expr) -> Option<()> {
        match without_parentheses(target) {
            Expr::Variable(name) => self.assigned_name(name.node()),
            member @ (Expr::Dot(_) | Expr::Index(_)) => self.refuse_if(
                is_optional_chain(member),
                target.span(),
                "a chain with `?.` cannot be assigned to",
            ),
            _ => self.refuse_if(true, target.span(), "this cannot be assigned to"),
        }
    }

    fn assigned_name(&mut self, name: Node) -> Option<()> {
        let is_special = matches!(&*decoded(name.text(self.text)), "arguments" | "eval");
        let message = "strict code cannot assign to `arguments` or `eval`";
        self.refuse_if(is_special && self.context.is_strict, name.span(), message)
    }

    /// Checks a target in a pattern, which may have a default.
    fn element(&mut self, element: Expr<'a>) -> Option<()> {
        match element {
            Expr::Assign(it) if is(it.op(), Kind::Equals) => None,
            _ => self.target(element),
        }
    }

    pub(super) fn array_pattern(&mut self, array: ast::Array<'a>) -> Option<()> {
        for element in array.elements() {
            match element {
                Expr::Hole(_) => None,
                Expr::Spread(rest) => self.last(rest.node()).and(self.target(rest.value()?)),
                _ => self.element(element),
            };
        }
        Some(())
    }

    pub(super) fn object_pattern(&mut self, object: ast::Object<'a>) -> Option<()> {
        for property in object.properties() {
            match property {
                Property::Pair(pair) => self.element(pair.value()?),
                Property::Shorthand(it) => self.assigned_name(it.name()?.node()),
                Property::SpreadProperty(rest) => {
                    self.last(rest.node()).and(self.simple_target(rest.value()?))
                }
                Property::Method(it) => self.refuse_if(true, it.span(), "a pattern has no methods"),
            };
        }
        Some(())
    }

    fn last(&mut self, rest: Node) -> Option<()> {
        let mut later = successors(Some(rest), |it| it.next_sibling());
        let has_comma = later.any(|it| is(Some(it), Kind::Comma));
        self.refuse_if(has_comma, rest.span(), "nothing may follow the `...` of a pattern")
    }
}

pub(super) fn without_parentheses(mut expr: Expr) -> Expr {
    while let Expr::Parenthesized(outer) = expr
        && let Some(inner) = outer.inner()
    {
        expr = inner;
    }
    expr
}

/// Whether a `?.` is among the members and calls that an expression ends with.
pub(super) fn is_optional_chain(expr: Expr) -> bool {
    let links = successors(Some(expr), |link| match link {
        Expr::Dot(it) => it.object(),
        Expr::Index(it) => it.object(),
        Expr::Call(it) => it.callee(),
        _ => None,
    });
    links.flat_map(|link| link.node().children()).any(|it| is(Some(it), Kind::QuestionDot))
}
