//! A count of the work done, by which tests show that it grows linearly with the input.
//!
//! Every loop that could go over the same part of the text or the stack again counts its rounds.
//! Without the feature `count-steps`, and in an optimised build, that is no code at all.

#[cfg(all(feature = "count-steps", debug_assertions))]
pub use counter::steps_taken;

/// Adds to this thread's count.
#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(all(feature = "count-steps", debug_assertions))]
    counter::STEPS.set(steps_taken() + _steps as u64);
}

#[cfg(all(feature = "count-steps", debug_assertions))]
mod counter {
    extern crate std;

    use core::cell::Cell;

    std::thread_local! {
        pub(super) static STEPS: Cell<u64> = const { Cell::new(0) };
    }

    /// The steps that all parsers have taken on this thread.
    pub fn steps_taken() -> u64 {
        STEPS.get()
    }
}
