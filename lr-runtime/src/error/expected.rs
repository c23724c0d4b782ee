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
    /// What a message lists, each with a terminal that it stands for. Labels are numbered on from
    /// the terminals.
    shown: Vec<(u32, u32)>,
    /// The labelled rule that those follow, if the list has been shortened to such.
    after: Option<u32>,
}

impl Expected {
    /// The empty set, in a grammar with these names for its terminals and labelled rules.
    pub(crate) fn new(names: &'static [&'static str], labels: &'static [&'static str]) -> Self {
        Self { names, labels, ..Self::default() }
    }

    /// Adds a terminal. A message names the labelled rules that it begins instead, if there are any.
    pub(crate) fn add(&mut self, terminal: usize, labels: &[usize]) {
        let terminal = terminal as u32;
        self.terminals.push(terminal);
        if labels.is_empty() {
            self.shown.push((terminal, terminal));
        }
        self.shown.extend(labels.iter().map(|label| ((self.names.len() + label) as u32, terminal)));
    }

    /// The same set, of which a message lists only the terminals that follow a labelled rule.
    pub(crate) fn after(&self, label: usize, follows: &dyn Fn(usize) -> bool) -> Self {
        let mut shorter = Self { after: Some(label as u32), ..self.clone() };
        shorter.shown.retain(|&(_, terminal)| follows(terminal as usize));
        shorter
    }

    pub(crate) fn terminals(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.terminals.iter().map(|&terminal| terminal as usize)
    }

    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.terminals().map(|terminal| self.names[terminal])
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.terminals.is_empty()
    }

    /// How many names a message lists.
    pub(crate) fn shown_count(&self) -> usize {
        self.shown_names().len()
    }

    fn shown_names(&self) -> Vec<&'static str> {
        // Several tokens or rules may share a label.
        let mut shown = Vec::new();
        for &(number, _) in &self.shown {
            let name = match (number as usize).checked_sub(self.names.len()) {
                Some(label) => self.labels[label],
                None => self.names[number as usize],
            };
            if !shown.contains(&name) {
                shown.push(name);
            }
        }
        shown
    }
}

/// Shows the set as `a, b or c`, or as `a or b after c`.
impl Display for Expected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let shown = self.shown_names();
        for (index, name) in shown.iter().enumerate() {
            f.write_str(name)?;
            f.write_str(match shown.len() - index {
                1 => "",
                2 => " or ",
                _ => ", ",
            })?;
        }
        self.after.map_or(Ok(()), |label| write!(f, " after {}", self.labels[label as usize]))
    }
}
