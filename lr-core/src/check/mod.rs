//! Everything that can be wrong with a grammar, worded once for the macro and the command line.
//!
//! Conflicts are grouped into [`Cause`]s. Each is shown by two [`Example`]s, and comes with any
//! [`Fix`] that was tried and found to work.
//!
//! ```
//! use lr_core::GrammarBuilder;
//! use lr_core::check::{Options, Trouble, check};
//!
//! let mut builder = GrammarBuilder::new();
//! let (sum, minus, n) = (builder.nonterminal("E"), builder.terminal("-"), builder.terminal("n"));
//! builder.production(sum, [sum.into(), minus.into(), sum.into()]);
//! builder.production(sum, [n.into()]);
//! let grammar = builder.build(sum);
//!
//! let report = check(&grammar, None, &Options::default());
//! let cause = &report.causes[0];
//! assert_eq!(cause.trouble, Trouble::Ambiguity);
//! assert_eq!(cause.examples.as_ref().unwrap()[0].show_sentence(&grammar), "n - n • - n");
//! assert!(cause.fixes[0].text.starts_with("to always take reading 1, declare\n    left -;"));
//! ```

mod budget;
mod cause;
mod conflicts;
mod cycles;
mod dialect;
mod explain;
mod finding;
mod fix;
mod forks;
mod frontier;
mod halting;
mod lints;
mod literals;
mod message;
mod modes;
mod options;
mod patterns;
mod replay;
mod unproductive;
mod words;
mod wrong_mode;

pub use cause::{Cause, Choice, Rival, Trouble};
pub use dialect::Dialect;
pub use explain::{Example, Step};
pub use finding::{Edit, Finding, Label, Lint, Place, Severity, Side, Suggestion};
pub use fix::{Change, Fix, LevelName};
pub use options::{Effort, Options};
#[doc(hidden)]
pub use words::counted;

use crate::{Algorithm, Analysis, Grammar, ParseTable, TooLarge, lexer};
use explain::SearchContext;

/// The outcome of a [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The table, unless it grew too large.
    pub table: Option<ParseTable>,
    /// The built-in lexer, if there is one and its patterns are sound.
    pub lexer: Option<lexer::Lexer>,
    /// The errors and warnings.
    pub findings: Vec<Finding>,
    /// The causes of the table's conflicts. Only those with a finding are explained.
    pub causes: Vec<Cause>,
}

impl Report {
    /// Whether any finding is an error. If none is, the table is there and always halts.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(Finding::is_error)
    }
}

/// Builds a grammar's table and lexer, and finds all that is wrong with them.
pub fn check(grammar: &Grammar, spec: Option<&lexer::Spec>, options: &Options) -> Report {
    check_with_context(grammar, spec, &lexer::Context::default(), options)
}

/// Like [`check`], for a lexer that has a context.
pub fn check_with_context(
    grammar: &Grammar,
    spec: Option<&lexer::Spec>,
    lexer_context: &lexer::Context,
    options: &Options,
) -> Report {
    let analysis = Analysis::new(grammar);
    let (mut findings, mut warnings, mut causes) = (Vec::new(), Vec::new(), Vec::new());
    lints::unreachable_rules(grammar, &analysis, &mut warnings);
    let used = lints::unused_tokens(grammar, &lexer_context.guarded, &mut warnings);

    // Each stage runs only if those before it found nothing, so that one mistake is one error.
    unproductive::report(grammar, &analysis, &mut findings);
    let table = ParseTable::new(grammar, options.algorithm)
        .inspect_err(|limit| findings.push(too_large(*limit, options)))
        .ok();
    if let Some(table) = &table {
        let context = SearchContext::new(grammar, &analysis, table);
        causes = cause::causes(&context, table.conflicts());
        if findings.is_empty() {
            cycles::report(&context, &causes, options, &mut findings);
        }
        if findings.is_empty() {
            conflicts::report(&context, &mut causes, options, &mut findings);
        }
        if !findings.iter().any(Finding::is_error) {
            findings.extend(halting::endless(grammar, &analysis, table));
        }
        if !findings.iter().any(Finding::is_error) {
            forks::ambiguities(&context, options, &mut warnings);
            lints::useless_directives(grammar, table, &mut warnings);
            lints::useless_fork_option(grammar, table, options.dialect, &mut warnings);
            lints::useless_precedence(grammar, table, &used, &mut warnings);
            lints::never_reduced(grammar, &analysis, table, &mut warnings);
        }
    }

    let lexer = spec.and_then(|spec| patterns::lexer(grammar, spec, lexer_context, &mut findings));
    findings.append(&mut warnings);
    Report { table, lexer, findings, causes }
}

fn too_large(limit: TooLarge, options: &Options) -> Finding {
    let choose = |algorithm| options.dialect.algorithm(algorithm);
    let advice = match (limit, options.algorithm) {
        (TooLarge::Splitting { .. }, _) => {
            format!(
                "that comes of a great many conflicts, which {} will show",
                choose(Algorithm::Lalr)
            )
        }
        (_, Algorithm::Lr1) => {
            format!("{} accepts the same grammars with far fewer states", choose(Algorithm::Ielr))
        }
        _ => "split the grammar, or let alternatives that begin alike share a rule".into(),
    };
    Finding::error(Place::Algorithm, limit.to_string()).help(advice)
}
