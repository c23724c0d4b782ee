//! tree-sitter as an entrant.

use std::cell::RefCell;

use suite::Failure;
use tree_sitter::{Language, Parser, Tree};

/// One parser for all the files of a race, which is how tree-sitter is fastest.
pub struct Sitter(RefCell<Parser>);

impl Sitter {
    pub fn new(language: impl Into<Language>) -> Result<Self, Failure> {
        let mut parser = Parser::new();
        parser.set_language(&language.into())?;
        Ok(Self(RefCell::new(parser)))
    }

    /// The tree of a text, unless it has an error: a race is not to time recovery.
    pub fn parse(&self, text: &str) -> Option<Tree> {
        self.0.borrow_mut().parse(text, None).filter(|tree| !tree.root_node().has_error())
    }
}
