//! The Python example, against the language reference and against CPython.

mod dump;
mod errors;
mod oracle;
mod samples;
