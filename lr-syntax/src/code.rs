//! What the tokens of an action tell about it. The front end does not parse Rust expressions.

use proc_macro2::Span;

/// The constructs in an action that decide when it may run and how it is embedded.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Where it first names `self`.
    pub receiver: Option<Span>,
    /// Whether it has a `?`.
    pub has_try: bool,
    /// Whether it has a `return`.
    pub has_return: bool,
    /// Whether it calls a macro that could hide a `return`, as `bail!` does.
    pub has_unknown_macro: bool,
    /// Whether it could give no value at all, as `todo!()` and a call of `fn() -> !` do.
    pub may_diverge: bool,
}

impl Usage {
    /// Whether it may leave early with an error.
    pub fn can_fail(self) -> bool {
        self.has_try || self.has_return || self.has_unknown_macro
    }

    /// Whether it is seen to use `self` or to fail, so that it matters when it runs.
    pub(crate) fn is_ordered(self) -> bool {
        self.receiver.is_some() || self.has_try || self.has_return
    }
}
