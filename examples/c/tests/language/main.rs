//! The C example, against Jourdan and Pottier's cases and against `cc`, and as a command.

mod command;
mod oracle;
