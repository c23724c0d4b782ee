//! Habits from LALRPOP, yacc, pest and ANTLR: what each is, and how it is written here.
//!
//! These functions only word errors. They are asked about tokens that cannot be right, so they
//! never change what a grammar may be.

mod action;
mod name;
mod statement;
mod symbol;

pub(super) use action::{after_dollar, at_start_of_action, within_action};
pub(crate) use name::{attribute, undefined_name};
pub(super) use statement::{rule_head, statement};
pub(super) use symbol::{angle_brackets, not_a_symbol};
