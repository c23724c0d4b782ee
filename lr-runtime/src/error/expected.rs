//! The tokens that could have come next, and how a message names them.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use crate::grammar::Language;
use crate::tables::{END, Lists, State};
use crate::trial::{Trial, Verdict};

/// The rules that have a `#[label]`. See `lr_core::pack::Labels`.
#[expect(missing_docs, reason = "the fields are documented where they are made")]
pub struct Labels {
    pub names: &'static [&'static str],
    pub by_state: Lists,
    pub by_terminal: Lists,
}

impl Labels {
    /// Visits the outermost labelled rules that begin with the token that a trial just took, and
    /// returns whether there are any. The state in which they begin is still on its stack.
    fn visit(&self, trial: &Trial, terminal: usize, mut visit: impl FnMut(usize)) -> bool {
        trial.above[..trial.above.len() - 1].iter().any(|&state| {
            let mut found = false;
            for label in self.by_state.get(state as usize) {
                if self.by_terminal.get(terminal).any(|begun| begun == label) {
                    found = true;
                    visit(label);
                }
            }
            found
        })
    }
}

/// Has a trial take a token. This stands between one error and the many that need an oracle.
pub(super) type Advance<'a> = &'a mut dyn FnMut(&mut Trial, usize) -> Verdict;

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
    /// The tokens that a parser with this stack would get past: literals first, the end last.
    pub(super) fn at(language: &Language, stack: &[State], advance: Advance<'_>) -> Self {
        let names = language.token_names;
        let labels = language.labels.map_or(&[][..], |labels| labels.names);
        let mut this = Self { names, labels, ..Self::default() };
        let mut trial = Trial::default();
        for rank in 0..3 {
            for (terminal, name) in names.iter().enumerate() {
                let own_rank = if terminal == END { 2 } else { u8::from(!name.starts_with('"')) };
                if own_rank != rank || Some(terminal) == language.error_terminal {
                    continue;
                }
                trial.reset(stack);
                if advance(&mut trial, terminal) == Verdict::Refused {
                    continue;
                }
                this.terminals.push(terminal as u32);
                let show = |label| {
                    let number = (names.len() + label) as u32;
                    if !this.shown.contains(&number) {
                        this.shown.push(number);
                    }
                };
                if !language.labels.is_some_and(|labels| labels.visit(&trial, terminal, show)) {
                    this.shown.push(terminal as u32);
                }
            }
        }
        this
    }

    pub(crate) fn names_at(language: &Language, stack: &[State]) -> Vec<&'static str> {
        let advance =
            &mut |trial: &mut Trial, terminal| trial.advance(language.table, stack, terminal);
        Self::at(language, stack, advance).names().collect()
    }

    pub(super) fn names(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.terminals.iter().map(|&terminal| self.names[terminal as usize])
    }

    pub(super) fn is_empty(&self) -> bool {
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
