//! The early errors of functions, methods and classes.

use std::borrow::Cow;

use rightmost::Node;

use super::context::says_strict;
use super::tokens::decoded;
use super::{Checker, is};
use crate::ast::{self, ArrowBody, Key, Kind, Member, Pattern};

/// What functions, methods and arrow functions have in common.
pub(super) struct Callable<'a> {
    pub is_async: bool,
    pub is_generator: bool,
    pub parameters: Option<ast::Parameters<'a>>,
    pub body: Option<ast::Block<'a>>,
}

impl<'a> Callable<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let (keyword, star, parameters, body) = if let Some(it) = ast::Function::cast(node) {
            (it.async_keyword(), it.star(), it.parameters(), it.body())
        } else if let Some(it) = ast::Method::cast(node) {
            (it.async_keyword(), it.star(), it.parameters(), it.body())
        } else {
            let it = ast::Arrow::cast(node)?;
            let body = if let ArrowBody::Block(block) = it.body()? { Some(block) } else { None };
            (it.async_keyword(), None, it.parameters(), body)
        };
        Some(Self { is_async: keyword.is_some(), is_generator: star.is_some(), parameters, body })
    }
}

impl<'a> Checker<'a> {
    pub(super) fn arrow(&mut self, arrow: ast::Arrow) -> Option<()> {
        let head = arrow.parameters().map(|it| it.span()).or(arrow.parameter().map(|it| it.span()));
        let message = "`=>` must be on the line on which its parameters end";
        self.refuse_line_end(head?.end, arrow.arrow()?.span(), message);
        self.directives(arrow.node())
    }

    pub(super) fn method(&mut self, method: ast::Method) -> Option<()> {
        let (parameters, accessor) = (method.parameters()?, method.accessor());
        let items: Vec<_> = parameters.items().collect();
        let is_wrong = is(accessor, Kind::GetKeyword) && !items.is_empty();
        self.refuse_if(is_wrong, parameters.span(), "a getter has no parameters");
        let is_one = matches!(items[..], [only] if !matches!(only, Pattern::RestPattern(_)));
        let is_wrong = is(accessor, Kind::SetKeyword) && !is_one;
        self.refuse_if(is_wrong, parameters.span(), "a setter has exactly one parameter");
        self.directives(method.node())
    }

    pub(super) fn directives(&mut self, callable: Node) -> Option<()> {
        let Callable { parameters, body, .. } = Callable::of(callable)?;
        let are_simple = parameters?.items().all(|it| matches!(it, Pattern::Identifier(_)));
        let message = "a function that says \"use strict\" can have only plain names as parameters";
        let is_wrong = !are_simple && says_strict(body?.body(), self.text);
        self.refuse_if(is_wrong, parameters?.span(), message)
    }

    pub(super) fn key(&mut self, key: Key) -> Option<()> {
        let owner = key.node().ancestors().skip(1).find(|it| !is(Some(*it), Kind::Method))?;
        let is_wrong = matches!(key, Key::PrivateName(_)) && Member::cast(owner).is_none();
        self.refuse_if(is_wrong, key.span(), "only a class has private names")
    }

    pub(super) fn class(&mut self, class: ast::Class) -> Option<()> {
        let mut has_constructor = false;
        for member in class.members() {
            let (key, is_static) = match member {
                Member::ClassMethod(it) => (it.method()?.key()?, it.static_keyword().is_some()),
                Member::Field(it) => (it.key()?, it.static_keyword().is_some()),
                Member::StaticBlock(_) => continue,
            };
            let (is_wrong, message) = match (member, &*key_name(key, self.text)) {
                (Member::ClassMethod(it), _) if is_constructor(it, self.text) => {
                    let method = it.method()?;
                    if method.accessor().or(method.star()).or(method.async_keyword()).is_some() {
                        (true, "a constructor is a plain method")
                    } else {
                        let is_second = std::mem::replace(&mut has_constructor, true);
                        (is_second, "a class has only one constructor")
                    }
                }
                (Member::Field(_), "constructor") => {
                    (true, "a field cannot be named `constructor`")
                }
                (_, "#constructor") => {
                    (matches!(key, Key::PrivateName(_)), "no private name can be `#constructor`")
                }
                (_, "prototype") => (is_static, "a static member cannot be named `prototype`"),
                _ => continue,
            };
            self.refuse_if(is_wrong, key.span(), message);
        }
        Some(())
    }
}

pub(super) fn is_constructor(member: ast::ClassMethod, text: &str) -> bool {
    let key = member.method().and_then(ast::Method::key);
    member.static_keyword().is_none() && key.is_some_and(|key| key_name(key, text) == "constructor")
}

/// A key without its quotes, and with its `\u` escapes replaced.
pub(super) fn key_name<'a>(key: Key, text: &'a str) -> Cow<'a, str> {
    let written = key.text(text);
    match key {
        Key::String(_) => decoded(&written[1..written.len() - 1]),
        Key::Name(_) | Key::PrivateName(_) => decoded(written),
        Key::Number(_) | Key::Computed(_) => written.into(),
    }
}
