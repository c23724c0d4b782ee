//! The early errors of expressions.

use super::functions::key_name;
use super::targets::{is_optional_chain, without_parentheses};
use super::{Checker, is};
use crate::ast::{self, Expr, Kind, Property};

impl<'a> Checker<'a> {
    pub(super) fn expr(&mut self, expr: Expr<'a>) -> Option<()> {
        let (span, context) = (expr.span(), self.context);
        match expr {
            Expr::Assign(it) if is(it.op(), Kind::Equals) => self.target(it.left()?),
            Expr::Assign(it) => self.simple_target(it.left()?),
            Expr::Prefix(it) => self.simple_target(it.operand()?),
            Expr::Postfix(it) => {
                let message = "`++` or `--` must be on the line of what comes before it";
                self.refuse_line_end(it.operand()?.span().end, it.op()?.span(), message);
                self.simple_target(it.operand()?)
            }
            Expr::Array(it) if self.patterns.contains(&it.node()) => self.array_pattern(it),
            Expr::Object(it) if self.patterns.contains(&it.node()) => self.object_pattern(it),
            Expr::Object(it) => self.object(it),
            Expr::Binary(it) => self.binary(it),
            Expr::Unary(it) if is(it.op(), Kind::DeleteKeyword) => self.deletion(it.operand()?),
            Expr::Arrow(it) => self.arrow(it),
            Expr::Yield(_) | Expr::Await(_) => {
                let message = "parameters and static blocks cannot `yield` or `await`";
                self.refuse_if(context.cannot_suspend, span, message)
            }
            Expr::PrivateName(_) => {
                let outer = expr.node().parent().and_then(ast::Binary::cast);
                let is_test = outer.is_some_and(|it| {
                    is(it.op(), Kind::InKeyword) && it.span().start == span.start
                });
                self.refuse_if(
                    !is_test,
                    span,
                    "a private name must follow `.`, or come before `in`",
                )
            }
            Expr::Dot(it) if matches!(it.object(), Some(Expr::Super(_))) => self.refuse_if(
                is(it.name(), Kind::PrivateName),
                span,
                "`super` has no private names",
            ),
            Expr::Super(it) => self.use_of_super(it),
            Expr::NewTarget(_) => {
                self.refuse_if(!context.has_new_target, span, "`new.target` is outside a function")
            }
            Expr::ImportMeta(_) => {
                self.refuse_if(!context.is_module, span, "only a module has `import.meta`")
            }
            Expr::New(it) => {
                let callee = it.callee()?;
                let is_wrong = is_optional_chain(callee) || matches!(callee, Expr::ImportCall(_));
                self.refuse_if(is_wrong, callee.span(), "after `new`, this needs parentheses")
            }
            Expr::Tagged(it) => {
                let message = "a chain with `?.` cannot be the tag of a template";
                self.refuse_if(is_optional_chain(it.tag()?), it.tag()?.span(), message)
            }
            _ => None,
        }
    }

    fn binary(&mut self, binary: ast::Binary) -> Option<()> {
        let (left, op) = (binary.left()?, Kind::of(binary.op()?)?);
        let is_ambiguous = op == Kind::StarStar && matches!(left, Expr::Unary(_) | Expr::Await(_));
        self.refuse_if(is_ambiguous, left.span(), "before `**`, this needs parentheses");
        for operand in [left, binary.right()?] {
            if let Expr::Binary(inner) = operand {
                let both = [op, Kind::of(inner.op()?)?];
                let is_mixed = both.contains(&Kind::QuestionQuestion)
                    && (both.contains(&Kind::BarBar) || both.contains(&Kind::AmpersandAmpersand));
                let message = "where `??` meets `||` or `&&`, one needs parentheses";
                self.refuse_if(is_mixed, inner.span(), message);
            }
        }
        Some(())
    }

    fn deletion(&mut self, operand: Expr) -> Option<()> {
        let message = match without_parentheses(operand) {
            Expr::Variable(_) if self.context.is_strict => "strict code cannot delete a variable",
            Expr::Dot(it) if is(it.name(), Kind::PrivateName) => {
                "a private field cannot be deleted"
            }
            _ => return None,
        };
        self.refuse_if(true, operand.span(), message)
    }

    fn object(&mut self, object: ast::Object) -> Option<()> {
        let mut has_prototype = false;
        for property in object.properties() {
            match property {
                Property::Pair(pair) if key_name(pair.key()?, self.text) == "__proto__" => {
                    let is_second = std::mem::replace(&mut has_prototype, true);
                    self.refuse_if(is_second, pair.key()?.span(), "`__proto__` is set twice")
                }
                Property::Shorthand(it) if it.default().is_some() => {
                    let message =
                        "only a pattern has defaults; a property is written `name: value`";
                    self.refuse_if(true, it.span(), message)
                }
                _ => None,
            };
        }
        Some(())
    }

    fn use_of_super(&mut self, keyword: ast::Super) -> Option<()> {
        let (context, span) = (self.context, keyword.span());
        let outer = keyword.node().parent().filter(|it| it.span().start == span.start);
        let (is_right, message) = match outer.and_then(Expr::cast) {
            Some(it @ (Expr::Dot(_) | Expr::Index(_))) if !is_optional_chain(it) => {
                (context.has_super_properties, "`super` is outside a method")
            }
            Some(Expr::Call(it)) if it.optional().is_none() => {
                (context.has_super_call, "only the constructor of a derived class can call `super`")
            }
            _ => (false, "`super` must be followed by `.`, `[` or arguments"),
        };
        self.refuse_if(!is_right, span, message)
    }
}
