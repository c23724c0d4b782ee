//! What `grammar!` expands to. Use it through the `rightmost` crate: nothing here is stable.
//!
//! A procedural macro's crate can export only macros, so the work is done in this plain library,
//! which tests and fuzz targets can call too.

mod diagnostic;
mod emit;
mod expand;

pub use expand::expand;
