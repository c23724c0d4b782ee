//! The scanners that remember something.

use alloc::boxed::Box;

use crate::text::{Text, TextType};

/// A `#[scan_with]` function.
type Stateful<S, T> = fn(&mut S, &T) -> Option<usize>;

/// A grammar's `ScanState` and its scanners, without that type, so that all grammars share one lexer.
pub trait ScanState: Send {
    /// Runs the scanner with this index.
    fn scan(&mut self, index: usize, rest: Text<'_>) -> Option<usize>;

    /// A copy, from which the lexer can go on while this one is kept to go back to.
    fn copy(&self) -> Box<dyn ScanState>;
}

/// The state of these scanners at the start of a text.
pub fn scan_state<S: Default + Clone + Send, T: TextType + ?Sized>(
    scanners: &'static [Stateful<S, T>],
) -> Box<dyn ScanState> {
    Box::new((S::default(), scanners))
}

impl<S: Clone + Send, T: TextType + ?Sized> ScanState for (S, &'static [Stateful<S, T>]) {
    fn scan(&mut self, index: usize, rest: Text<'_>) -> Option<usize> {
        self.1[index](&mut self.0, T::recall(rest))
    }

    fn copy(&self) -> Box<dyn ScanState> {
        Box::new(self.clone())
    }
}
