//! The early errors of statements and declarations.

use std::iter::successors;

use rightmost::{Node, Span};

use super::tokens::decoded;
use super::{Checker, is};
use crate::ast::{self, ExportName, ForTarget, Kind, Pattern, Statement};

/// A statement that has a label.
#[derive(Clone, Copy)]
pub(super) struct Label {
    span: Span,
    is_loop: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn statement(&mut self, statement: Statement<'a>) -> Option<()> {
        let (span, context) = (statement.span(), self.context);
        match statement {
            Statement::Function(it) => self.declaration(statement, it.name()),
            Statement::ClassDeclaration(it) => self.declaration(statement, it.class()?.name()),
            Statement::Evaluate(it) => {
                let first = it.node().leaves().next()?;
                let is_let =
                    is(Some(first), Kind::LetKeyword) && is(first.parent()?.parent(), Kind::Index);
                self.refuse_if(is_let, span, "a declaration here needs braces around it")
            }
            Statement::ForIn(it) => self.loop_target(it.left()?, true),
            Statement::ForOf(it) => self.loop_target(it.left()?, false),
            Statement::Labelled(it) => self.labelled(it),
            Statement::Break(it) => match it.label() {
                Some(name) => self.label(name).map(drop),
                None => self.refuse_if(!context.may_break, span, "this is in no loop or `switch`"),
            },
            Statement::Continue(it) => {
                self.refuse_if(!context.may_continue, span, "this is in no loop");
                let is_loop = self.label(it.label()?)?.is_loop;
                self.refuse_if(!is_loop, it.label()?.span(), "this is not the label of a loop")
            }
            Statement::Return(_) => {
                self.refuse_if(!context.may_return, span, "`return` is outside a function")
            }
            Statement::Throw(it) => {
                let message = "what is thrown must begin on the line of `throw`";
                self.refuse_line_end(span.start, it.value()?.span(), message)
            }
            Statement::With(_) => {
                self.refuse_if(context.is_strict, span, "strict code has no `with`")
            }
            Statement::Switch(it) => {
                let second = it.cases().filter(|case| case.test().is_none()).nth(1)?;
                self.refuse_if(true, second.span(), "a `switch` has only one `default`")
            }
            Statement::ExportNames(it) if it.source().is_none() => {
                let mut names = it.exports().filter_map(ast::Export::name);
                let string = names.find(|it| matches!(it, ExportName::String(_)))?;
                self.refuse_if(true, string.span(), "a string can be exported only with `from`")
            }
            _ => None,
        }
    }

    /// Checks that a function or a class has a name, and may stand where it does.
    fn declaration(&mut self, statement: Statement, name: Option<ast::Identifier>) -> Option<()> {
        let (node, span) = (statement.node(), statement.span());
        let is_default = is(node.parent(), Kind::ExportDefault);
        let message = "this needs a name, or parentheses to make it an expression";
        self.refuse_if(name.is_none() && !is_default, span, message);

        // Annex B lets a plain function follow an `if` or a label.
        let is_plain = |it: ast::Function| it.star().or(it.async_keyword()).is_none();
        let is_legacy =
            !self.context.is_strict && matches!(statement, Statement::Function(it) if is_plain(it));
        let is_labelled = is(node.parent(), Kind::Labelled);
        let owner = node.ancestors().skip(1).find(|it| !is(Some(*it), Kind::Labelled))?;
        let may_stand = match Kind::of(owner)? {
            Kind::If => is_legacy && !is_labelled,
            _ if is_loop(owner) || is(Some(owner), Kind::With) => false,
            _ => is_legacy || !is_labelled,
        };
        self.refuse_if(!may_stand, span, "a declaration here needs braces around it")
    }

    pub(super) fn variables(&mut self, variables: ast::Variables) -> Option<()> {
        if is(variables.node().parent(), Kind::ForTarget) {
            return None;
        }
        let is_constant = is(variables.keyword(), Kind::ConstKeyword);
        for declarator in variables.declarators().filter(|it| it.value().is_none()) {
            let is_name = matches!(declarator.target()?, Pattern::Identifier(_));
            let message = "a constant or a pattern needs `=` and a value";
            self.refuse_if(is_constant || !is_name, declarator.span(), message);
        }
        Some(())
    }

    fn loop_target(&mut self, target: ForTarget<'a>, is_for_in: bool) -> Option<()> {
        let variables = match target {
            ForTarget::Variables(variables) => variables,
            ForTarget::Operand(operand) => {
                let is_let = !is_for_in && is(operand.node().leaves().next(), Kind::LetKeyword);
                self.refuse_if(is_let, operand.span(), "before `of`, this needs parentheses");
                return self.target(operand);
            }
        };
        let mut declarators = variables.declarators();
        let first = declarators.next()?;
        // Annex B keeps `for (var name = value in object)`.
        let may_have_value = is_for_in
            && !self.context.is_strict
            && is(variables.keyword(), Kind::VarKeyword)
            && matches!(first.target()?, Pattern::Identifier(_));
        let is_wrong = declarators.next().is_some() || first.value().is_some() && !may_have_value;
        self.refuse_if(
            is_wrong,
            variables.span(),
            "this loop declares one variable, without a value",
        )
    }

    fn labelled(&mut self, statement: ast::Labelled<'a>) -> Option<()> {
        let (name, span) = (statement.label()?, statement.span());
        let key = |name: ast::Identifier| (self.context.function, decoded(name.text(self.text)));
        let is_loop = match statement.node().parent().and_then(ast::Labelled::cast) {
            Some(outer) => self.labels.get(&key(outer.label()?))?.is_loop,
            None => {
                let body = |it: &Node<'a>| Some(ast::Labelled::cast(*it)?.body()?.node());
                is_loop(successors(Some(statement.node()), body).last()?)
            }
        };
        let earlier = self.labels.insert(key(name), Label { span, is_loop })?;
        self.refuse_if(
            earlier.span.end >= span.end,
            name.span(),
            "an outer statement has this label",
        )
    }

    /// The statement around a name that has it as its label.
    fn label(&mut self, name: ast::Identifier) -> Option<Label> {
        let latest = self.labels.get(&(self.context.function, decoded(name.text(self.text))));
        let label = latest.copied().filter(|it| it.span.end >= name.span().end);
        self.refuse_if(label.is_none(), name.span(), "no statement around this has that label");
        label
    }
}

pub(super) fn is_loop(node: Node) -> bool {
    matches!(
        Kind::of(node),
        Some(Kind::DoWhile | Kind::While | Kind::For | Kind::ForIn | Kind::ForOf)
    )
}
