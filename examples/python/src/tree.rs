//! The syntax tree, nested as that of Python's `ast` module. Names and most strings borrow from the text.

#![allow(missing_docs, reason = "the names are those of the language reference")]

use std::borrow::Cow;

use rightmost::Span;

pub type Name<'a> = &'a str;
pub type Block<'a> = Vec<Stmt<'a>>;

#[derive(Debug, PartialEq)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum StmtKind<'a> {
    Expr(Expr<'a>),
    Assign {
        targets: Vec<Expr<'a>>,
        value: Box<Expr<'a>>,
    },
    AugAssign {
        target: Box<Expr<'a>>,
        op: BinaryOp,
        value: Box<Expr<'a>>,
    },
    AnnAssign {
        target: Box<Expr<'a>>,
        annotation: Box<Expr<'a>>,
        value: Option<Box<Expr<'a>>>,
    },
    TypeAlias {
        name: Name<'a>,
        type_params: Vec<TypeParam<'a>>,
        value: Box<Expr<'a>>,
    },
    Delete(Vec<Expr<'a>>),
    Return(Option<Expr<'a>>),
    Raise {
        exception: Option<Box<Expr<'a>>>,
        cause: Option<Box<Expr<'a>>>,
    },
    Assert {
        test: Box<Expr<'a>>,
        message: Option<Box<Expr<'a>>>,
    },
    Import(Vec<Alias<'a>>),
    /// `level` counts the leading dots, and `names` is `None` for `*`.
    ImportFrom {
        level: u32,
        module: Vec<Name<'a>>,
        names: Option<Vec<Alias<'a>>>,
    },
    Global(Vec<Name<'a>>),
    Nonlocal(Vec<Name<'a>>),
    Pass,
    Break,
    Continue,
    /// An `elif` is an `If` that is alone in `otherwise`.
    If {
        test: Box<Expr<'a>>,
        body: Block<'a>,
        otherwise: Block<'a>,
    },
    While {
        test: Box<Expr<'a>>,
        body: Block<'a>,
        otherwise: Block<'a>,
    },
    For {
        head: Box<ForHead<'a>>,
        body: Block<'a>,
        otherwise: Block<'a>,
    },
    With {
        is_async: bool,
        items: Vec<WithItem<'a>>,
        body: Block<'a>,
    },
    Try(Box<Try<'a>>),
    Match {
        subject: Box<Expr<'a>>,
        cases: Vec<Case<'a>>,
    },
    Function {
        decorators: Vec<Expr<'a>>,
        function: Box<Function<'a>>,
    },
    Class {
        decorators: Vec<Expr<'a>>,
        class: Box<Class<'a>>,
    },
}

impl<'a> StmtKind<'a> {
    pub fn at(self, span: Span) -> Stmt<'a> {
        Stmt { kind: self, span }
    }
}

#[derive(Debug, PartialEq)]
pub struct Alias<'a> {
    pub path: Vec<Name<'a>>,
    pub rename: Option<Name<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct ForHead<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
}

#[derive(Debug, PartialEq)]
pub struct WithItem<'a> {
    pub context: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Try<'a> {
    pub body: Block<'a>,
    /// Whether the handlers are written `except*`.
    pub is_star: bool,
    pub handlers: Vec<Handler<'a>>,
    pub otherwise: Block<'a>,
    pub finally: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Handler<'a> {
    pub class: Option<Expr<'a>>,
    pub name: Option<Name<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: Name<'a>,
    pub type_params: Vec<TypeParam<'a>>,
    pub parameters: Parameters<'a>,
    pub returns: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Class<'a> {
    pub name: Name<'a>,
    pub type_params: Vec<TypeParam<'a>>,
    pub arguments: Vec<Argument<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum TypeParam<'a> {
    TypeVar { name: Name<'a>, bound: Option<Expr<'a>> },
    TypeVarTuple(Name<'a>),
    ParamSpec(Name<'a>),
}

pub type Parameters<'a> = Vec<Parameter<'a>>;

/// One item of a list of parameters, as it is written.
#[derive(Debug, PartialEq)]
pub struct Parameter<'a> {
    pub kind: ParameterKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ParameterKind<'a> {
    /// With its default.
    Plain(Variable<'a>, Option<Box<Expr<'a>>>),
    /// Those before it are positional only.
    Slash,
    /// Those after it are keywords only.
    Star(Option<Variable<'a>>),
    DoubleStar(Variable<'a>),
}

#[derive(Debug, PartialEq)]
pub struct Variable<'a> {
    pub name: Name<'a>,
    pub annotation: Option<Box<Expr<'a>>>,
}

#[derive(Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
    height: usize,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'a> {
    Name(Name<'a>),
    None,
    Ellipsis,
    Bool(bool),
    Number(Number<'a>),
    Bytes(Cow<'a, [u8]>),
    /// A lone surrogate, which only an escape can give, is U+FFFD here.
    String(Cow<'a, str>),
    FString(Vec<Part<'a>>),
    Tuple(Vec<Expr<'a>>),
    List(Vec<Expr<'a>>),
    Set(Vec<Expr<'a>>),
    /// The key of `**value` is `None`.
    Dict(Vec<(Option<Expr<'a>>, Expr<'a>)>),
    Generator(Box<Expr<'a>>, Vec<Clause<'a>>),
    ListComp(Box<Expr<'a>>, Vec<Clause<'a>>),
    SetComp(Box<Expr<'a>>, Vec<Clause<'a>>),
    DictComp(Box<(Expr<'a>, Expr<'a>)>, Vec<Clause<'a>>),
    Attribute(Box<Expr<'a>>, Name<'a>),
    Subscript(Box<Expr<'a>>, Box<Expr<'a>>),
    /// The start, the stop and the step.
    Slice([Option<Box<Expr<'a>>>; 3]),
    Call(Box<Expr<'a>>, Vec<Argument<'a>>),
    Await(Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    Binary(Box<Expr<'a>>, BinaryOp, Box<Expr<'a>>),
    Compare(Box<Expr<'a>>, Vec<(CompareOp, Expr<'a>)>),
    And(Vec<Expr<'a>>),
    Or(Vec<Expr<'a>>),
    Conditional {
        body: Box<Expr<'a>>,
        test: Box<Expr<'a>>,
        otherwise: Box<Expr<'a>>,
    },
    Lambda(Parameters<'a>, Box<Expr<'a>>),
    /// `name := value`
    Named(Name<'a>, Box<Expr<'a>>),
    Starred(Box<Expr<'a>>),
    Yield(Option<Box<Expr<'a>>>),
    YieldFrom(Box<Expr<'a>>),
}

impl Expr<'_> {
    /// How many levels of expressions lie beneath this one, as it was parsed.
    pub fn height(&self) -> usize {
        self.height
    }
}

impl<'a> ExprKind<'a> {
    #[inline(always)]
    pub fn at(self, span: Span) -> Expr<'a> {
        let mut height = 0;
        self.for_each_child(|child| height = height.max(child.height + 1));
        Expr { kind: self, span, height }
    }

    /// Visits the expressions that lie directly within this one.
    #[inline(always)]
    pub fn for_each_child(&self, mut visit: impl FnMut(&Expr<'a>)) {
        match self {
            Self::Name(_) | Self::None | Self::Ellipsis | Self::Bool(_) | Self::Number(_) => {}
            Self::Bytes(_) | Self::String(_) | Self::Yield(None) => {}
            Self::Attribute(it, _) | Self::Await(it) | Self::Unary(_, it) => visit(it),
            Self::Named(_, it) | Self::Starred(it) | Self::Yield(Some(it)) => visit(it),
            Self::YieldFrom(it) => visit(it),
            Self::Subscript(left, right) | Self::Binary(left, _, right) => {
                visit(left);
                visit(right);
            }
            Self::Tuple(all) | Self::List(all) | Self::Set(all) => all.iter().for_each(visit),
            Self::And(all) | Self::Or(all) => all.iter().for_each(visit),
            Self::FString(parts) => visit_parts(parts, &mut visit),
            Self::Dict(items) => {
                items.iter().flat_map(|(key, value)| key.iter().chain([value])).for_each(visit);
            }
            Self::Generator(it, clauses)
            | Self::ListComp(it, clauses)
            | Self::SetComp(it, clauses) => {
                visit(it);
                clauses.iter().flat_map(Clause::exprs).for_each(visit);
            }
            Self::DictComp(item, clauses) => {
                visit(&item.0);
                visit(&item.1);
                clauses.iter().flat_map(Clause::exprs).for_each(visit);
            }
            Self::Slice(bounds) => bounds.iter().flatten().for_each(|it| visit(it)),
            Self::Call(function, arguments) => {
                visit(function);
                arguments.iter().map(Argument::value).for_each(visit);
            }
            Self::Compare(first, rest) => {
                visit(first);
                rest.iter().for_each(|(_, it)| visit(it));
            }
            Self::Conditional { body, test, otherwise } => {
                [body, test, otherwise].into_iter().for_each(|it| visit(it));
            }
            Self::Lambda(parameters, body) => {
                for parameter in parameters {
                    if let ParameterKind::Plain(_, Some(default)) = &parameter.kind {
                        visit(default);
                    }
                }
                visit(body);
            }
        }
    }
}

fn visit_parts<'a>(parts: &[Part<'a>], visit: &mut impl FnMut(&Expr<'a>)) {
    for part in parts {
        if let Part::Field(field) = part {
            visit(&field.value);
            visit_parts(field.format.as_deref().unwrap_or_default(), visit);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    Integer(u64),
    /// One that does not fit 64 bits, as it is written.
    BigInteger(&'a str),
    Float(f64),
    Imaginary(f64),
}

/// A part of an f-string. No text is empty, or next to another.
#[derive(Debug, PartialEq)]
pub enum Part<'a> {
    Text(Cow<'a, str>),
    Field(Box<Field<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Field<'a> {
    pub value: Expr<'a>,
    /// In `{value = }`, the text that is printed before the value, and any comment in it.
    pub echo: Option<Span>,
    pub conversion: Option<char>,
    pub format: Option<Vec<Part<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Argument<'a> {
    /// It may be `Starred`.
    Positional(Expr<'a>),
    Keyword(Name<'a>, Expr<'a>),
    DoubleStarred(Expr<'a>),
}

impl<'a> Argument<'a> {
    pub fn value(&self) -> &Expr<'a> {
        let (Self::Positional(value) | Self::Keyword(_, value) | Self::DoubleStarred(value)) = self;
        value
    }
}

/// A `for` of a comprehension, with the `if`s that follow it.
#[derive(Debug, PartialEq)]
pub struct Clause<'a> {
    pub head: ForHead<'a>,
    pub conditions: Vec<Expr<'a>>,
}

impl<'a> Clause<'a> {
    fn exprs(&self) -> impl Iterator<Item = &Expr<'a>> {
        [&self.head.target, &self.head.iterable].into_iter().chain(&self.conditions)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Not,
    Invert,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompareOp {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Debug, PartialEq)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Pattern<'a> {
    Wildcard,
    Capture(Name<'a>),
    /// A literal, or a dotted name.
    Value(Expr<'a>),
    Sequence(Vec<Pattern<'a>>),
    /// `*name`, or `*_`.
    Star(Option<Name<'a>>),
    Mapping {
        items: Vec<(Expr<'a>, Pattern<'a>)>,
        rest: Option<Name<'a>>,
    },
    Class {
        class: Expr<'a>,
        positional: Vec<Pattern<'a>>,
        keywords: Vec<(Name<'a>, Pattern<'a>)>,
    },
    Or(Vec<Pattern<'a>>),
    As(Box<Pattern<'a>>, Name<'a>),
}
