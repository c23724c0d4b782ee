//! `rightmost rewrite`: the grammar without left recursion, left-factored.

use lr_core::Grammar;
use lr_core::check::Severity;
use lr_core::classic::{RewriteError, Rewriter};
use serde_json::json;

use super::classify::ll1_objection;
use crate::console::Console;
use crate::diagnostic::{self, Diagnostic};
use crate::failure::{Failure, Outcome};
use crate::grammar_file::GrammarFile;
use crate::input::{Loaded, Places, textbook};
use crate::subject::Subject;
use crate::view::{Block, Format, View};

/// Remove left recursion and common prefixes, and print the result in textbook notation
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost rewrite grammar.txt
  rightmost rewrite grammar.txt --only left-recursion
  rightmost rewrite grammar.txt | rightmost table - --algorithm ll1")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// Remove only this
    #[arg(long, value_name = "WHAT")]
    only: Option<Fault>,

    /// The form of the output
    #[arg(short, long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Fault {
    LeftRecursion,
    CommonPrefixes,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let subject = Subject::load(&self.file, console)?;
        let before = subject.grammar();
        let after = console.progress("rewriting", || self.rewrite(before));
        let after = after.map_err(|error| Failure::Faulty(error.to_string()))?;
        let loaded = Loaded::new(after, subject.loaded.options.dialect, Places::default());
        let result = Subject::new(subject.source.clone(), loaded);
        let after = result.grammar();

        let productions = || result.productions().map(|it| after.production(it));
        let mut rules: Vec<_> = productions().map(|production| production.lhs).collect();
        rules.dedup();
        // The notation takes the first rule for the start.
        rules.sort_by_key(|&rule| rule != after.entries()[0]);
        let data = productions().map(|production| {
            let rhs: Vec<_> = production.rhs.iter().map(|&symbol| after.name(symbol)).collect();
            json!({ "lhs": after.name(production.lhs), "rhs": rhs })
        });
        let objection = ll1_objection(&result);
        View::default()
            .with(Block::Verbatim(textbook::write(after, &rules, &subject.loaded.literals)))
            .with(Block::Data("start", after.name(after.entries()[0]).into()))
            .with(Block::Data("productions", data.collect()))
            .with(Block::Data("ll1", objection.is_none().into()))
            .write(self.format, console)?;

        if before.terminals().any(|terminal| before.terminal_precedence(terminal).is_some()) {
            let title = "precedence does not carry over to the new rules";
            console.say(&Diagnostic::new(Severity::Warning, None, title));
        }
        if before.productions().any(|id| !before.production(id).directives.is_empty()) {
            let title = "`#[shift]` and `#[reduce]` do not carry over to the new rules";
            console.say(&Diagnostic::new(Severity::Warning, None, title));
        }
        if let Some(objection) = objection.filter(|_| self.only.is_none()) {
            let title = format!("the result is still not LL(1): {objection}");
            console.say(&diagnostic::note(title));
        }
        Ok(())
    }

    fn rewrite(&self, grammar: &Grammar) -> Result<Grammar, RewriteError> {
        let mut rewriter = Rewriter::new(grammar)?;
        if self.only != Some(Fault::CommonPrefixes) {
            rewriter.remove_left_recursion()?;
        }
        if self.only != Some(Fault::LeftRecursion) {
            rewriter.left_factor()?;
        }
        Ok(rewriter.finish())
    }
}
