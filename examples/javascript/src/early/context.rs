//! What the phrases around a node allow in it.

use rightmost::Node;

use super::functions::{Callable, is_constructor};
use super::is;
use super::statements::is_loop;
use crate::ast::{self, Expr, Kind, Statement};

#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub is_module: bool,
    pub is_strict: bool,
    /// The innermost function or static block.
    pub function: Option<Node<'a>>,
    pub may_return: bool,
    pub may_break: bool,
    pub may_continue: bool,
    pub reserves_yield: bool,
    pub reserves_await: bool,
    pub has_new_target: bool,
    pub has_super_properties: bool,
    pub has_super_call: bool,
    /// Whether this is in the value of a field or in a static block, outside all but arrow functions.
    pub lacks_arguments: bool,
    /// Whether this is among parameters, or directly in a static block, where nothing may suspend.
    pub cannot_suspend: bool,
    /// Whether a name here is one that `let` or `const` declares.
    pub is_lexical_target: bool,
}

impl<'a> Context<'a> {
    /// The context of a node, given that of its parent.
    pub(super) fn enter(self, node: Node<'a>, text: &str) -> Self {
        let outer = node.parent().and_then(|parent| self.of_part(parent, node, text));
        let mut context = outer.unwrap_or(self);
        match Kind::of(node) {
            Some(Kind::Script) => {
                context.is_strict =
                    ast::Script::cast(node).is_some_and(|it| says_strict(it.body(), text));
            }
            Some(Kind::Module) => (context.is_module, context.is_strict) = (true, true),
            Some(Kind::Class) => context.is_strict = true,
            Some(Kind::Parameters) => context.cannot_suspend = true,
            Some(Kind::Switch) => context.may_break = true,
            _ if is_loop(node) => (context.may_break, context.may_continue) = (true, true),
            Some(Kind::Variables) => {
                let keyword = ast::Variables::cast(node).and_then(ast::Variables::keyword);
                context.is_lexical_target = !is(keyword, Kind::VarKeyword);
            }
            _ => context.is_lexical_target &= Expr::cast(node).is_none(),
        }
        context
    }

    /// The context for a child of a function or a class member, if that gives it one of its own.
    fn of_part(self, parent: Node<'a>, child: Node, text: &str) -> Option<Self> {
        let Self { is_module, is_strict, .. } = self;
        let function = Some(parent);
        let fresh =
            Self { is_module, is_strict, function, has_new_target: true, ..Self::default() };
        let initializer = Self { has_super_properties: true, lacks_arguments: true, ..fresh };
        let inner = match Kind::of(parent)? {
            Kind::Field => return Expr::cast(child).map(|_| initializer),
            Kind::StaticBlock => {
                return Some(Self { reserves_await: true, cannot_suspend: true, ..initializer });
            }
            Kind::Function => fresh,
            Kind::Method if ast::Key::cast(child).is_some() => return None,
            Kind::Method => {
                let has_super_call = may_call_super(ast::Method::cast(parent)?, text);
                Self { has_super_properties: true, has_super_call, ..fresh }
            }
            Kind::Arrow => Self {
                function,
                may_break: false,
                may_continue: false,
                cannot_suspend: false,
                ..self
            },
            _ => return None,
        };

        let Callable { is_async, is_generator, body, .. } = Callable::of(parent)?;
        let (reserves_yield, reserves_await) = match (Kind::of(parent)?, Kind::of(child)?) {
            (Kind::Arrow, Kind::Identifier | Kind::Parameters) => {
                (self.reserves_yield, self.reserves_await || is_async)
            }
            (Kind::Function, Kind::Identifier) if Statement::cast(parent.parent()?).is_some() => {
                (self.reserves_yield, self.reserves_await)
            }
            _ => (is_generator, is_async),
        };
        let is_strict = is_strict || body.is_some_and(|it| says_strict(it.body(), text));
        Some(Self { is_strict, may_return: true, reserves_yield, reserves_await, ..inner })
    }
}

/// Whether the strings with which some statements begin have `"use strict"`.
pub(super) fn says_strict<'a>(body: impl Iterator<Item = Statement<'a>>, text: &str) -> bool {
    let mut directives = body.map_while(|statement| match statement {
        Statement::Evaluate(it) => it.value().filter(|it| matches!(it, Expr::String(_))),
        _ => None,
    });
    directives.any(|it| matches!(it.text(text), "'use strict'" | "\"use strict\""))
}

/// Whether a method is the constructor of a class that extends another.
fn may_call_super(method: ast::Method, text: &str) -> bool {
    let mut above = method.node().ancestors().skip(1);
    above.next().and_then(ast::ClassMethod::cast).is_some_and(|it| is_constructor(it, text))
        && above.next().and_then(ast::Class::cast).is_some_and(|it| it.heritage().is_some())
}
