//! What every name and literal means, and the checks that need no more than that.

mod bytes;
mod directives;
mod guards;
mod lines;
mod missing;
mod modes;
mod nodes;
mod patterns;
mod rules;
mod tokens;
mod untyped;
mod uses;

use std::collections::HashMap;
use std::ops::Range;

use lr_core::{Precedence, Terminal, lexer};
use proc_macro2::Span;

pub(crate) use guards::Guard;
pub(crate) use nodes::RESERVED_IN_VIEWS;
pub(crate) use patterns::Scanners;
pub(crate) use rules::Rule;
pub(crate) use tokens::{Token, TokenValue};

use crate::ast::{Atom, File, Name, Skip};
use crate::diagnostic::{Diagnostic, Diagnostics, Lints, Site, error_at};

pub(crate) struct Scope<'f> {
    pub file: &'f File,
    /// By terminal.
    pub tokens: Vec<Token<'f>>,
    pub rules: Vec<Rule<'f>>,
    /// The indices of the rules that a parse can start from.
    pub entries: Vec<usize>,
    pub lexer: lexer::Spec,
    pub context: lexer::Context,
    /// By rule of the lexer.
    pub patterns: Vec<Site>,
    /// By mode: its name, if it has a block.
    pub mode_sites: Vec<Option<Site>>,
    pub scanners: Scanners,
    pub guards: Vec<Guard<'f>>,
    /// Each named `skip` statement, and its rules of the lexer.
    pub skips: Vec<(&'f Name, &'f Skip, Range<usize>)>,
    /// In a typed tree, the field of each name that is bound.
    pub fields: HashMap<&'f str, usize>,
    /// The mode of each block of the file.
    blocks: Vec<usize>,
    /// By [`Scope::key`].
    meanings: HashMap<String, Meaning>,
    /// The members of precedence statements, by [`Scope::key`].
    levels: HashMap<String, Precedence>,
}

#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Token(Terminal),
    /// An index into [`Scope::rules`].
    Rule(usize),
}

pub(crate) fn scope<'f>(file: &'f File, diagnostics: &mut Diagnostics) -> Scope<'f> {
    let end = Site { extent: (Span::call_site(), Span::call_site()), allowed: Lints::default() };
    let mut scope = Scope {
        file,
        tokens: vec![Token::new("$end".into(), TokenValue::Unit, end)],
        rules: Vec::new(),
        entries: Vec::new(),
        lexer: lexer::Spec::default(),
        patterns: Vec::new(),
        context: lexer::Context::default(),
        mode_sites: vec![None],
        scanners: Scanners::default(),
        guards: Vec::new(),
        skips: Vec::new(),
        fields: HashMap::new(),
        blocks: Vec::new(),
        meanings: HashMap::from([("$end".into(), Meaning::Token(Terminal::END))]),
        levels: HashMap::new(),
    };
    scope.declare_input(diagnostics);
    scope.declare_named_patterns(diagnostics);
    scope.declare_scanners(diagnostics);
    scope.declare_modes(diagnostics);
    scope.name_tokens();
    scope.declare_line_tokens(diagnostics);
    scope.declare_tokens(diagnostics);
    scope.declare_rules(diagnostics);
    scope.choose_entries(diagnostics);
    uses::check(&mut scope, diagnostics);
    scope.declare_guards(diagnostics);
    scope.declare_missing_values(diagnostics);
    scope.resolve_lines(diagnostics);
    scope.declare_nodes(diagnostics);
    directives::check(&scope, diagnostics);
    untyped::check(&scope, diagnostics);
    scope
}

impl Scope<'_> {
    pub(crate) fn meaning(&self, atom: &Atom) -> Option<Meaning> {
        match atom {
            Atom::Name(name) => self.named(&name.text),
            Atom::Literal(_) => self.named(&self.key(atom)),
        }
    }

    pub(crate) fn named(&self, name: &str) -> Option<Meaning> {
        self.meanings.get(name).copied()
    }

    /// The precedence of a token, or of a name that is only a level.
    pub(crate) fn level(&self, atom: &Atom) -> Option<Precedence> {
        match self.meaning(atom) {
            Some(Meaning::Token(terminal)) => self.tokens[terminal.index()].level(),
            _ => self.levels.get(&self.key(atom)).copied(),
        }
    }

    pub(crate) fn has_own_lexer(&self) -> bool {
        self.file.token_type.is_some()
    }

    /// The name of the token that an atom declares, which a `b` does not change.
    fn token_name(&self, atom: &Atom) -> String {
        match atom {
            Atom::Literal(literal) if literal.unit == lexer::Unit::Character => {
                self.file.unit().quote(&literal.bytes)
            }
            _ => atom.written(),
        }
    }

    /// A text that is equal for all spellings of one name or literal.
    fn key(&self, atom: &Atom) -> String {
        match atom {
            Atom::Name(name) => name.text.clone(),
            Atom::Literal(literal) => self.literal_key(&literal.bytes),
        }
    }

    fn literal_key(&self, bytes: &[u8]) -> String {
        let mut key = format!("\"{}", lexer::Unit::Byte.decode(bytes));
        if self.file.ignore_case.is_some() {
            key.make_ascii_lowercase();
        }
        key
    }
}

/// The error for declaring a name that the language has a use for.
fn reserved(name: &str, span: Span) -> Option<Diagnostic> {
    let purpose = match name {
        "error" => "the input skipped in recovery",
        "$end" => "the end of the input",
        "_" => "any token in an `explain`",
        _ => return None,
    };
    Some(error_at(span, format!("`{name}` cannot be declared: it stands for {purpose}")))
}

fn not_a_token(rule: &Atom, privilege: &str) -> Diagnostic {
    let title = format!("`{}` is a rule, and only a token can {privilege}", rule.written());
    error_at(rule.span(), title)
}
