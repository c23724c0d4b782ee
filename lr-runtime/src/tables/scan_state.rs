//! The scanners that remember something.

use alloc::boxed::Box;

/// A `#[scan_with]` function.
type Stateful<T> = fn(&mut T, &str) -> Option<usize>;

/// A grammar's `ScanState` and its scanners, without that type, so that all grammars share one lexer.
pub trait ScanState: Send {
    /// Runs the scanner with this index.
    fn scan(&mut self, index: usize, rest: &str) -> Option<usize>;

    /// A copy, from which the lexer can go on while this one is kept to go back to.
    fn copy(&self) -> Box<dyn ScanState>;
}

/// The state of these scanners at the start of a text.
pub fn scan_state<T: Default + Clone + Send>(
    scanners: &'static [Stateful<T>],
) -> Box<dyn ScanState> {
    Box::new((T::default(), scanners))
}

impl<T: Clone + Send> ScanState for (T, &'static [Stateful<T>]) {
    fn scan(&mut self, index: usize, rest: &str) -> Option<usize> {
        self.1[index](&mut self.0, rest)
    }

    fn copy(&self) -> Box<dyn ScanState> {
        Box::new(self.clone())
    }
}
