//! Texts to parse, which are made only if a workload that runs needs them.

use std::cell::OnceCell;

use crate::Failure;

type Texts = Result<Vec<String>, Failure>;

/// One long text or many short ones. Each is parsed on its own.
pub struct Input {
    pub name: String,
    make: Box<dyn Fn() -> Texts>,
    texts: OnceCell<Vec<String>>,
}

impl Input {
    pub fn new(name: impl Into<String>, make: impl Fn() -> Texts + 'static) -> Self {
        Self { name: name.into(), make: Box::new(make), texts: OnceCell::new() }
    }

    pub fn texts(&self) -> Result<&[String], Failure> {
        if let Some(texts) = self.texts.get() {
            return Ok(texts);
        }
        let texts = (self.make)()?;
        Ok(self.texts.get_or_init(|| texts))
    }
}
