//! `lrpar`, given the Lua example's own productions and tokens.

use std::collections::HashMap;
use std::error::Error;
use std::fmt::Write;
use std::time::Instant;

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lr_core::{Associativity, Grammar, Precedence, Symbol};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use proc_macro2::{TokenStream, TokenTree};
use rightmost::NodeKind;

use crate::tally::Outcome;

const SOURCE: &str = include_str!("../../../examples/lua/src/grammar.rs");

pub(crate) struct Peer {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// By the name that a token has in a tree.
    tokens: HashMap<String, u32>,
    /// The token for text that the lexer cannot read.
    unreadable: u32,
}

impl Peer {
    pub(crate) fn new() -> Result<Self, Box<dyn Error>> {
        let model = (SOURCE.parse::<TokenStream>()?.into_iter())
            .skip_while(|tree| !matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '!'))
            .find_map(|tree| match tree {
                TokenTree::Group(body) => lr_syntax::read(body.stream()).model,
                _ => None,
            })
            .ok_or("the Lua example has no grammar")?;
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar =
            YaccGrammar::new(kind, &yacc(&model.grammar)?).map_err(|it| format!("{it:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        if table.conflicts().is_some() {
            return Err("lrpar finds conflicts in the grammar".into());
        }

        let id = |name: &str| grammar.token_idx(name).map(|id| id.as_storaget());
        let tokens = (model.tokens.iter().enumerate())
            .filter_map(|(index, token)| Some((token.display.clone(), id(&format!("t{index}"))?)))
            .collect();
        let unreadable = id("unreadable").ok_or("lrpar dropped an unused token")?;
        Ok(Self { grammar, table, tokens, unreadable })
    }

    /// Parses a text, which Rightmost has lexed before the clock starts.
    pub(crate) fn check(&self, text: &str) -> Outcome {
        let tree = lua::Lua.parser().tree(text).value.expect("no file nests a million deep");
        let lexemes = (tree.root().leaves())
            .filter(|leaf| matches!(leaf.kind(), NodeKind::Token | NodeKind::Deleted))
            .map(|leaf| {
                let token = self.tokens.get(leaf.name()).copied().unwrap_or(self.unreadable);
                Ok(DefaultLexeme::new(token, leaf.span().start, leaf.span().len()))
            })
            .collect();
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes>::new(text, lexemes, NewlineCache::new());

        let start = Instant::now();
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (value, errors) = parser.parse_map(&lexer, &|_| (), &|_, _| ());
        let time = start.elapsed();
        let is_repaired = value.is_some()
            && errors.iter().all(|error| match error {
                LexParseError::ParseError(error) => !error.repairs().is_empty(),
                LexParseError::LexError(_) => false,
            });
        Outcome { time, errors: errors.len(), is_repaired }
    }
}

/// The grammar in yacc's notation, with every symbol and precedence level named by its number.
fn yacc(grammar: &Grammar) -> Result<String, std::fmt::Error> {
    let name = |symbol| match symbol {
        Symbol::Terminal(terminal) => format!("'t{}'", terminal.index()),
        Symbol::Nonterminal(nonterminal) => format!("n{}", nonterminal.index()),
    };
    let productions = || grammar.productions().take(grammar.rule_count());
    let mut levels: Vec<Precedence> = (productions()
        .filter_map(|id| grammar.production_precedence(id)))
    .chain(grammar.terminals().filter_map(|token| grammar.terminal_precedence(token)))
    .collect();
    levels.sort_by_key(|it| it.level);
    levels.dedup();

    let mut text = format!("%start {}\n%token 'unreadable'\n", name(grammar.entries()[0].into()));
    for level in levels {
        let kind = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc | Associativity::Unspecified => "nonassoc",
        };
        write!(text, "%{kind} 'level{}'", level.level)?;
        for token in
            grammar.terminals().filter(|&it| grammar.terminal_precedence(it) == Some(level))
        {
            write!(text, " {}", name(token.into()))?;
        }
        text.push('\n');
    }
    text.push_str("%%\n");
    for id in productions() {
        let production = grammar.production(id);
        let symbols: Vec<_> = production.rhs.iter().map(|&symbol| name(symbol)).collect();
        write!(text, "{}: {}", name(production.lhs.into()), symbols.join(" "))?;
        if let Some(precedence) = grammar.production_precedence(id) {
            write!(text, " %prec 'level{}'", precedence.level)?;
        }
        text.push_str(";\n");
    }
    Ok(text)
}
