//! The tokens that could have come next, and how a message names them.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

/// A set of tokens. An input may have very many errors, so it keeps numbers in place of names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expected {
    /// By terminal.
    names: &'static [&'static str],
    /// By labelled rule.
    labels: &'static [&'static str],
    terminals: Vec<u32>,
    /// What a message lists in their place: terminals, and labels numbered on from those.
    shown: Vec<u32>,
}

impl Expected {
    /// The empty set, in a grammar with these names for its terminals and labelled rules.
    pub(crate) fn new(names: &'static [&'static str], labels: &'static [&'static str]) -> Self {
        Self { names, labels, ..Self::default() }
    }

    /// Adds a terminal. A message names the labelled rules that it begins instead, if there are any.
    pub(crate) fn add(&mut self, terminal: usize, labels: &[usize]) {
        self.terminals.push(terminal as u32);
        if labels.is_empty() {
            self.shown.push(terminal as u32);
        }
        for label in labels {
            let number = (self.names.len() + label) as u32;
            if !self.shown.contains(&number) {
                self.shown.push(number);
            }
        }
    }

    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.terminals.iter().map(|&terminal| self.names[terminal as usize])
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.terminals.is_empty()
    }
}

/// Shows the set as `a, b or c`.
impl Display for Expected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Several tokens or rules may share a label.
        let mut shown = Vec::new();
        for &number in &self.shown {
            let name = match (number as usize).checked_sub(self.names.len()) {
                Some(label) => self.labels[label],
                None => self.names[number as usize],
            };
            if !shown.contains(&name) {
                shown.push(name);
            }
        }
        for (index, name) in shown.iter().enumerate() {
            f.write_str(name)?;
            f.write_str(match shown.len() - index {
                1 => "",
                2 => " or ",
                _ => ", ",
            })?;
        }
        Ok(())
    }
}
