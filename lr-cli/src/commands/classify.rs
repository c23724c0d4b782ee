//! `rightmost classify`: which methods accept a grammar, and why the others do not.

use lr_core::check::counted;
use lr_core::classic::{left_recursive, ll1};
use lr_core::{Algorithm, Conflict, ParseTable};

use super::table::operator;
use crate::console::Console;
use crate::failure::Outcome;
use crate::grammar_file::GrammarFile;
use crate::subject::Subject;
use crate::view::{Block, Fact, Format, Value, View};

/// With more IELR(1) states than this, the canonical automaton is not worth the wait. The two have
/// conflicts in just the same grammars.
const MAX_STATES_FOR_CANONICAL: usize = 1_000;

/// Say which parsing methods accept a grammar, and why the others do not
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost classify grammar.txt
  echo 'S -> aSb | ε' | rightmost classify - --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// The form of the output
    #[arg(short, long, default_value = "text")]
    format: Format,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let subject = Subject::load(&self.file, console)?;
        Ok(view(&subject, console)?.write(self.format, console)?)
    }
}

pub(super) fn view(subject: &Subject, console: &mut Console) -> Outcome<View<'static>> {
    let fact = |key, label: &str, accepts, remark| Fact {
        key,
        label: label.into(),
        value: Value::Flag(accepts),
        remark,
    };
    let (ll1, operator) = (ll1_objection(subject), operator_objection(subject));
    let mut facts = vec![
        fact("ll1", "LL(1)", ll1.is_none(), ll1),
        fact("operator_precedence", "operator precedence", operator.is_none(), operator),
    ];

    let (mut accepts, mut states) = (false, 0);
    for &algorithm in Algorithm::ALL {
        let table = match algorithm {
            Algorithm::Lr1 if states > MAX_STATES_FOR_CANONICAL => None,
            Algorithm::Lr1 => subject.table(Some(algorithm), console).ok(),
            _ => Some(subject.table(Some(algorithm), console)?),
        };
        let mut remark = "as IELR(1), which is as strong; the canonical automaton is large".into();
        if let Some(table) = table {
            (accepts, states) = (first_conflict(&table).is_none(), table.state_count());
            remark = lr_remark(subject, &table);
        }
        facts.push(fact(algorithm.name(), &algorithm.to_string(), accepts, Some(remark)));
    }
    Ok(View::default().with(Block::Facts(facts)))
}

/// What keeps a grammar from being LL(1).
pub(super) fn ll1_objection(subject: &Subject) -> Option<String> {
    let (grammar, analysis) = (subject.grammar(), &subject.analysis);
    let mut recursive = left_recursive(grammar, analysis);
    recursive.retain(|&nonterminal| analysis.is_reachable(nonterminal));
    let names: Vec<_> = recursive.iter().map(|&it| subject.name(it)).collect();
    match &names[..] {
        [] => {}
        [only] => return Some(format!("{only} is left-recursive")),
        [first, second] => return Some(format!("{first} and {second} are left-recursive")),
        [first, others @ ..] => {
            return Some(format!("{first} and {} other rules are left-recursive", others.len()));
        }
    }

    let table = ll1::Table::new(grammar, analysis);
    let conflicts = table.conflicts();
    let &(row, column) = conflicts.first()?;
    let rivals: Vec<_> = table.cell(row, column).take(2).map(|id| subject.production(id)).collect();
    let count = counted(conflicts.len(), "conflict");
    Some(format!("{count}; {} selects both {}", subject.name(column), rivals.join("  and  ")))
}

fn operator_objection(subject: &Subject) -> Option<String> {
    let table = match operator::relations(subject) {
        Ok(table) => table,
        Err(obstacle) => return Some(obstacle),
    };
    let conflicts = table.conflicts();
    let &(left, right) = conflicts.first()?;
    let (before, after) = (subject.name(left), subject.name(right));
    let relations =
        table.cell(left, right).map(|it| format!("{before} {} {after}", operator::sign(it)));
    let relations: Vec<_> = relations.collect();
    Some(format!("{}; {}", counted(conflicts.len(), "conflict"), relations.join("  and  ")))
}

/// A fork counts as one here, since a method that needs it does not parse with one stack.
fn first_conflict(table: &ParseTable) -> Option<&Conflict> {
    table.conflicts().first().or(table.forks().first())
}

fn lr_remark(subject: &Subject, table: &ParseTable) -> String {
    let mut remark = counted(table.state_count(), "state");
    let counts = table.conflict_counts();
    for (count, noun) in [
        (counts.shift_reduce, "shift/reduce conflict"),
        (counts.reduce_reduce, "reduce/reduce conflict"),
        (table.forks().len(), "fork"),
    ] {
        if count > 0 {
            remark += &format!(", {}", counted(count, noun));
        }
    }
    match first_conflict(table) {
        Some(conflict) => {
            let (state, token) = (conflict.state.index(), subject.name(conflict.terminal));
            let choices = super::table::lr::choices(subject, conflict);
            remark + &format!("; in state {state} on {token}: {choices}")
        }
        None if table.resolutions().is_empty() => remark,
        None => {
            let means = super::table::lr::means(table.resolutions().iter());
            format!("{remark}, with the help of {means}")
        }
    }
}
