//! The syntax tree. Names and most strings borrow from the chunk.
//!
//! What Lua chains to the left, such as `a + b - c` or `a.b(c).d`, is a list here. A parser reads
//! such chains without using its stack, so as nested nodes no `max_depth` could keep them shallow.

#![allow(missing_docs, reason = "the names are those of the reference manual")]

use std::borrow::Cow;

/// It is ASCII, but Lua makes no difference between a name and the string of its bytes.
pub type Name<'a> = &'a [u8];

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub returns: Option<Vec<Expr<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Empty,
    Assign { targets: Vec<Expr<'a>>, values: Vec<Expr<'a>> },
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While { condition: Expr<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, condition: Expr<'a> },
    If { branches: Vec<(Expr<'a>, Block<'a>)>, otherwise: Option<Block<'a>> },
    For { name: Name<'a>, range: Box<Range<'a>>, body: Block<'a> },
    ForIn { names: Vec<Name<'a>>, values: Vec<Expr<'a>>, body: Block<'a> },
    Function { path: Vec<Name<'a>>, method: Option<Name<'a>>, function: Box<Function<'a>> },
    LocalFunction { name: Name<'a>, function: Box<Function<'a>> },
    Local { names: Vec<(Name<'a>, Option<Attribute>)>, values: Vec<Expr<'a>> },
}

#[derive(Debug, PartialEq)]
pub struct Range<'a> {
    pub from: Expr<'a>,
    pub to: Expr<'a>,
    pub step: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_vararg: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Nil,
    Boolean(bool),
    Number(Number),
    String(Cow<'a, [u8]>),
    Vararg,
    Name(Name<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses have a meaning: they cut a call's results down to one.
    Parenthesized(Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// An operand, and operations to apply to it in order: `a * b + c * d` is `a`, `* b`, `+ c * d`.
    Binary(Box<Expr<'a>>, Vec<(BinaryOp, Expr<'a>)>),
    /// A name or a parenthesis, and suffixes to apply to it in order.
    Suffixed(Box<Expr<'a>>, Vec<Suffix<'a>>),
}

impl<'a> Expr<'a> {
    pub fn binary(mut self, operator: BinaryOp, right: Self) -> Self {
        match &mut self {
            Self::Binary(_, operations) => operations.push((operator, right)),
            _ => return Self::Binary(Box::new(self), vec![(operator, right)]),
        }
        self
    }

    pub fn suffixed(mut self, suffix: Suffix<'a>) -> Self {
        match &mut self {
            Self::Suffixed(_, suffixes) => suffixes.push(suffix),
            _ => return Self::Suffixed(Box::new(self), vec![suffix]),
        }
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug, PartialEq)]
pub enum Suffix<'a> {
    Field(Name<'a>),
    Index(Expr<'a>),
    Call(Vec<Expr<'a>>),
    Method(Name<'a>, Vec<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Positional(Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Indexed(Expr<'a>, Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
