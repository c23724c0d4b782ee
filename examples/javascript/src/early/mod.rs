//! The early errors of the specification, as one pass over the typed views.
//!
//! Two kinds are left to a compiler: those that need the scopes of names, such as a second `let`
//! of one name, and those inside the pattern of a regular expression.

mod context;
mod expressions;
mod functions;
mod statements;
mod targets;
mod tokens;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use rightmost::{Node, NodeKind, Span, Tree};

use crate::ast::{self, Kind};
use context::Context;

/// A rule that a program breaks, though the grammar allows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EarlyError {
    /// The phrase at fault.
    pub span: Span,
    /// What is wrong with it.
    pub message: &'static str,
}

/// The early errors in the tree of a text, in order.
pub fn early_errors(tree: &Tree, text: &str) -> Vec<EarlyError> {
    let mut checker = Checker {
        text,
        context: Context::default(),
        patterns: HashSet::new(),
        labels: HashMap::new(),
        errors: Vec::new(),
    };
    // A tree can be as deep as its text is long, so nothing here recurses.
    let mut open: Vec<(Node, Context)> = Vec::new();
    for node in tree.root().descendants() {
        while open.pop_if(|(outer, _)| Some(*outer) != node.parent()).is_some() {}
        let outer = open.last().map(|&(_, context)| context).unwrap_or_default();
        checker.context = outer.enter(node, text);
        open.push((node, checker.context));
        checker.visit(node);
    }
    checker.errors.sort_by_key(|error| error.span.start);
    checker.errors
}

/// Its checks return an `Option` only so that `?` can pass over what a tree lacks.
struct Checker<'a> {
    text: &'a str,
    /// That of the node at hand.
    context: Context<'a>,
    /// The arrays and objects that have been found to stand for patterns.
    patterns: HashSet<Node<'a>>,
    /// The latest statement with each label, by [`Context::function`] and name.
    labels: HashMap<(Option<Node<'a>>, Cow<'a, str>), statements::Label>,
    errors: Vec<EarlyError>,
}

impl<'a> Checker<'a> {
    fn visit(&mut self, node: Node<'a>) -> Option<()> {
        match Kind::of(node)? {
            Kind::Identifier | Kind::Variable => self.identifier(node),
            Kind::Function => self.directives(node),
            Kind::Method => self.method(ast::Method::cast(node)?),
            Kind::Key => self.key(ast::Key::cast(node)?),
            Kind::Class => self.class(ast::Class::cast(node)?),
            Kind::Variables => self.variables(ast::Variables::cast(node)?),
            _ if node.kind() != NodeKind::Rule => self.token(node),
            _ => match ast::Expr::cast(node) {
                Some(expr) => self.expr(expr),
                None => self.statement(ast::Statement::cast(node)?),
            },
        }
    }

    fn refuse_if(&mut self, is_wrong: bool, span: Span, message: &'static str) -> Option<()> {
        self.errors.extend(is_wrong.then_some(EarlyError { span, message }));
        Some(())
    }

    /// Refuses a line end between two offsets, where the specification has `[no LineTerminator here]`.
    fn refuse_line_end(&mut self, from: usize, to: Span, message: &'static str) -> Option<()> {
        let has_line_end = self.text[from..to.start].contains(['\n', '\r', '\u{2028}', '\u{2029}']);
        self.refuse_if(has_line_end, to, message)
    }
}

/// Whether there is a node, and it has this kind.
fn is(node: Option<Node>, kind: Kind) -> bool {
    node.and_then(Kind::of) == Some(kind)
}
