//! A `grammar!` with all its sugar spelled out: the input of table building and code generation.

use std::ops::Range;

use lr_core::pack::Outline;
use lr_core::{Grammar, Symbol, Terminal, lexer};
use proc_macro2::{Span, TokenStream};

pub use crate::code::Usage;
use crate::sites::Sites;
use crate::views::Views;

/// What is needed to declare the struct and its methods. Even a faulty grammar has one.
#[derive(Clone)]
pub struct Header {
    /// The struct as the user wrote it, or `struct Grammar;`.
    pub item: syn::DeriveInput,
    /// The path of the `rightmost` crate.
    pub crate_path: TokenStream,
    /// The type of `type Error`.
    pub error_type: Option<TokenStream>,
    /// The type of `type Token`, if the tokens come from the user's lexer.
    pub token_type: Option<TokenStream>,
    /// Whether `type Input = [u8];` makes the text `&'input [u8]` in place of `&'input str`.
    pub is_bytes: bool,
    /// The module of `#![tree(..)]`.
    pub tree: Option<syn::Ident>,
    /// The entry points, in the order of [`Grammar::entries`]. The first is the start rule.
    pub entries: Vec<Entry>,
}

/// A rule that a parse can start from.
#[derive(Clone)]
pub struct Entry {
    /// The rule's name.
    pub name: syn::Ident,
    /// The name of its method, such as `type_expr_parser`, if the rule is `pub`.
    pub method: Option<syn::Ident>,
    /// The type of its value.
    pub ty: TokenStream,
}

/// A whole grammar, free of errors in its own syntax.
pub struct Model {
    /// The plain grammar. The lists below go by its ids, and leave out its augmentation.
    pub grammar: Grammar,
    /// The built-in lexer, unless the user brings one.
    pub lexer: Option<lexer::Spec>,
    /// Its unit, named patterns, modes, layout and inserted tokens.
    pub context: lexer::Context,
    /// The paths of the `#[scan]` functions, by [`lexer::Rule::scanner`].
    pub scanners: Vec<TokenStream>,
    /// The paths of the `#[scan_with]` functions, which are numbered on from those.
    pub stateful_scanners: Vec<TokenStream>,
    /// The type of `type ScanState`. It is there if any scanner has a state.
    pub scan_state: Option<TokenStream>,
    /// The guards in the order of their declarations: with the built-in lexer all, and with the
    /// user's those that read `self`.
    pub guards: Vec<Guard>,
    /// The type of each stack of values.
    pub stacks: Vec<TokenStream>,
    /// By terminal.
    pub tokens: Vec<Token>,
    /// By nonterminal.
    pub rules: Vec<Rule>,
    /// By production.
    pub productions: Vec<Production>,
    /// The actions of productions.
    pub actions: Vec<Action>,
    /// The `explain` statements.
    pub explanations: Vec<Explanation>,
    /// The nodes of its trees.
    pub outline: Outline,
    /// The contents of the module of `#![tree(..)]`.
    pub views: Option<Views>,
    pub(crate) sites: Sites,
}

impl Model {
    /// Where a symbol's value is kept, if it is.
    pub fn stack(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Terminal(terminal) => self.tokens[terminal.index()].stack,
            Symbol::Nonterminal(nonterminal) => self.rules[nonterminal.index()].stack,
        }
    }
}

/// An index into [`Model::stacks`].
pub type StackId = usize;

/// An index into [`Model::actions`].
pub type ActionId = usize;

/// A terminal.
pub struct Token {
    /// Its name in syntax errors: its label, or else its name or its quoted literal.
    pub display: String,
    /// Where its value is kept. It has no stack if its type is `()`, if its text is constant, or
    /// if it has no action and nothing reads its value.
    pub stack: Option<StackId>,
    /// The Rust pattern, with any guard, that matches it among the user's tokens.
    pub pattern: Option<TokenStream>,
    /// What makes its value. Without one, a token on a stack is its text, and `error` its span.
    pub action: Option<TokenAction>,
    /// What makes its value where a repair inserts it: the code of its `#[missing]`, which reads no
    /// text and cannot fail. Only a token with an action has one.
    pub missing: Option<TokenAction>,
    /// Its text, if the built-in lexer reads it as a literal: as first written, whatever the case.
    /// It is UTF-8 unless [`Header::is_bytes`].
    pub literal: Option<Vec<u8>>,
}

/// The action of a `token` statement.
pub struct TokenAction {
    /// The name by which the code reads the token's text, if it does.
    pub text: Option<syn::Ident>,
    /// The name by which the code reads the token's span, if it does.
    pub span: Option<syn::Ident>,
    /// The code.
    pub code: Code,
}

/// The condition under which a token is a certain terminal.
pub struct Guard {
    /// The terminal.
    pub terminal: Terminal,
    /// The terminal that the built-in lexer reads in its place. With the user's lexer there is
    /// none, and the guard is also part of [`Token::pattern`].
    pub base: Option<Terminal>,
    /// The name by which the code reads the token's text, if it does.
    pub text: Option<syn::Ident>,
    /// The code, which reads `self` if it has a [`Usage::receiver`].
    pub code: Code,
}

/// A nonterminal.
pub struct Rule {
    /// Its `#[label]`.
    pub label: Option<String>,
    /// Its type, in the tokens of its own declaration.
    pub ty: TokenStream,
    /// Where its value is kept. It has no stack if its type is `()`, or if it is a helper whose
    /// value nothing reads.
    pub stack: Option<StackId>,
}

/// A production.
pub struct Production {
    /// Where its alternative begins.
    pub span: Span,
    /// Where each of its symbols begins.
    pub symbols: Vec<Span>,
    /// How its value is made. The values of its symbols that this does not use are dropped.
    pub value: Value,
}

/// An expression over the right side of one production. It uses each symbol's value, or each
/// field of it, at most once, and is evaluated from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// The value of the symbol at this position, which has a stack.
    Symbol(usize),
    /// A field of the tuple that is the value of the symbol at a position.
    Field {
        /// The symbol's position.
        symbol: usize,
        /// The field's index.
        index: usize,
    },
    /// The text of a literal that matches nothing else. It is UTF-8 unless [`Header::is_bytes`].
    Text(Vec<u8>),
    /// The span of the symbols at these positions, of which there may be none.
    Span(Range<usize>),
    /// From the start of one span to the end of a later one, either of which may be empty.
    Join(Box<Value>, Box<Value>),
    /// A tuple, which may be `()`.
    Tuple(Vec<Value>),
    /// `Some` of a value, or `None`.
    Option(Option<Box<Value>>),
    /// A `Vec` of one value, or of none.
    List(Option<Box<Value>>),
    /// The `Vec` of the first symbol, with one more value.
    Append(Box<Value>),
    /// The result of an action.
    Call {
        /// The action.
        action: ActionId,
        /// One value for each of its parameters.
        arguments: Vec<Value>,
        /// The positions that its alternative covers, to which its failure is put down.
        symbols: Range<usize>,
    },
}

impl Value {
    /// The values that it is made of, from left to right.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Symbol(_) | Self::Field { .. } | Self::Text(_) | Self::Span(_) => Vec::new(),
            Self::Join(first, last) => vec![first, last],
            Self::Tuple(parts) | Self::Call { arguments: parts, .. } => parts.iter().collect(),
            Self::Option(part) | Self::List(part) => part.as_deref().into_iter().collect(),
            Self::Append(item) => vec![item],
        }
    }

    /// The calls in it that are no arguments of others, from left to right.
    pub fn calls(&self) -> Vec<&Self> {
        match self {
            Self::Call { .. } => vec![self],
            _ => self.parts().into_iter().flat_map(Self::calls).collect(),
        }
    }
}

/// The action of an alternative. The productions that spell out one alternative share it.
pub struct Action {
    /// A pattern and a type for each value or span that is bound or that the code reads.
    pub parameters: Vec<(TokenStream, TokenStream)>,
    /// The code.
    pub code: Code,
}

/// An expression of the user's, with names in place of `$1`, `$text` and `$span`.
pub struct Code {
    /// The expression.
    pub tokens: TokenStream,
    /// Its type.
    pub ty: TokenStream,
    /// What it is seen to do.
    pub usage: Usage,
}

/// An `explain` statement.
pub struct Explanation {
    /// The symbols that come before the mistake, and where each is written.
    pub prefix: Vec<(Symbol, Span)>,
    /// The token refused, or `None` for `_`, and where it is written.
    pub refused: (Option<Terminal>, Span),
    /// The message.
    pub message: String,
}
