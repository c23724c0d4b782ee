//! The TOML example, against toml-test and the `toml` crate, and as a command.

mod command;
mod oracle;
