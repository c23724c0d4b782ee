//! The inside of the `rightmost` command. It is a library only so that tests and fuzzers can reach
//! the readers, and it promises nothing.
//!
//! The command only reads and shows: `input` turns a file into a grammar, and each of `commands`
//! asks `lr-core` about that grammar and builds a `view` of the answer, which has a renderer for
//! each format.

#![doc(hidden)]
#![allow(rustdoc::private_intra_doc_links, reason = "these docs are for those who work on it")]

mod commands;
mod console;
pub mod diagnostic;
mod failure;
pub mod input;
mod sentence;
mod subject;
mod view;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;
use crate::console::Console;

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let mut console = Console::new(cli.color);
    let outcome = cli.command.run(&mut console);
    let flushed = console.flush();
    match outcome.and(flushed.map_err(Into::into)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(&mut console),
    }
}
