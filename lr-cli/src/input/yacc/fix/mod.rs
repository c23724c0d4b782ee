//! Writing a fix into a yacc file, so that Bison makes of it the parser that was checked.
//!
//! A fix is written in rounds, each of which reads the text that the one before left. The first
//! adds to declarations and alternatives. The others take alternatives away, move them or multiply
//! them, from the end of the file backwards, so that those still to come keep their numbers.
//! A fix that cannot be written whole gets no edits.

pub(super) mod expect;
mod inline;
mod layout;
mod levels;
mod reduce;
mod rules;
mod substitute;
mod values;

use std::cmp::Reverse;
use std::ops::Range;

use lr_core::check::{Change, Dialect, LevelName, Suggestion};
use lr_core::{Algorithm, ConflictCounts, Decision, Grammar, ParseTable, ProductionId, Terminal};

pub(super) use inline::Inliner;

use super::parse;
use super::symbols::{self, END, Symbols};
use super::syntax::File;
use crate::revision::{Replacement, Revision};

/// Where a production is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Position {
    /// An index into [`File::alternatives`].
    pub(super) alternative: usize,
    /// If it stands for a mid-rule action, the index of that among the alternative's parts.
    pub(super) action: Option<usize>,
}

/// Gives each fix its edits.
pub(super) fn write(
    text: &str,
    grammar: &Grammar,
    table: &ParseTable,
    positions: &[Position],
    fixes: Vec<&mut Suggestion<Option<Range<usize>>>>,
) {
    if fixes.is_empty() {
        return;
    }
    Document::read(text, |document| {
        let writer = Writer { document, grammar, table, positions };
        let accepted = document
            .file
            .expected_counts()
            .and_then(|declared| expect::accepted_in(grammar, table, declared));
        for fix in fixes {
            let replacements = writer.write(&fix.changes, accepted).unwrap_or_default();
            fix.edits = replacements.into_iter().map(Into::into).collect();
        }
        Some(())
    });
}

/// A file's text and what it says.
#[derive(Clone, Copy)]
struct Document<'a> {
    text: &'a str,
    file: &'a File<'a>,
    symbols: &'a Symbols<'a>,
}

impl Document<'_> {
    /// Reads a text for the time of `work`.
    fn read<T>(text: &str, work: impl FnOnce(Document) -> Option<T>) -> Option<T> {
        let file = parse(text, &mut Vec::new()).ok()?;
        let symbols = symbols::resolve(&file, &mut Vec::new())?;
        work(Document { text, file: &file, symbols: &symbols })
    }

    /// A name that stands nowhere in the file, its code included.
    fn fresh_name(self, stem: &str) -> String {
        let (mut name, mut number) = (String::from(stem), 1);
        while self.text.contains(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

/// Makes one round of replacements. Returns whether there were any.
fn round(
    revision: &mut Revision,
    work: impl FnOnce(Document) -> Option<Vec<Replacement>>,
) -> Option<bool> {
    let replacements = Document::read(revision.text(), work)?;
    let any = !replacements.is_empty();
    revision.replace(replacements).map(|()| any)
}

/// The file as it was checked, to which the ids of a fix refer.
struct Writer<'a> {
    document: Document<'a>,
    grammar: &'a Grammar,
    table: &'a ParseTable,
    positions: &'a [Position],
}

/// The work of a fix, by round.
#[derive(Default)]
struct Plan<'a> {
    additions: Vec<Replacement>,
    inlined_actions: Vec<(usize, usize)>,
    /// Alternatives to take away, each with the one that it is to come back before, if any.
    removals: Vec<(usize, Option<usize>)>,
    inlined_rules: Vec<&'a str>,
    algorithm: Option<Algorithm>,
}

impl<'a> Writer<'a> {
    fn write(
        &self,
        changes: &[Change],
        accepted: Option<ConflictCounts>,
    ) -> Option<Vec<Replacement>> {
        let mut plan = Plan::default();
        changes.iter().try_for_each(|change| self.plan(change, &mut plan))?;
        // A move renumbers the alternatives that it passes.
        if plan.removals.len() > 1 && plan.removals.iter().any(|(_, before)| before.is_some()) {
            return None;
        }
        plan.inlined_actions.sort_unstable_by_key(|&it| Reverse(it));
        plan.removals.sort_unstable_by_key(|&it| Reverse(it));

        let mut revision = Revision::new(self.document.text);
        revision.replace(plan.additions)?;
        for (alternative, at) in plan.inlined_actions {
            round(&mut revision, |document| inline::action(document, alternative, at))?;
        }
        for (alternative, before) in plan.removals {
            round(&mut revision, |document| Some(rules::take(document, alternative, before)))?;
        }
        for rule in plan.inlined_rules {
            while round(&mut revision, |document| inline::last_uses(document, rule))? {}
            round(&mut revision, |document| Some(rules::remove_rule(document, rule)))?;
        }
        if let Some(accepted) = accepted {
            let algorithm = plan.algorithm.unwrap_or(self.table.automaton().algorithm());
            round(&mut revision, |document| expect::update(document, accepted, algorithm))?;
        }
        Some(revision.replacements())
    }

    fn plan(&self, change: &Change, plan: &mut Plan<'a>) -> Option<()> {
        let document = self.document;
        let addition = match change {
            &Change::UseAlgorithm(algorithm) => {
                plan.algorithm = Some(algorithm);
                self.use_algorithm(algorithm)?
            }
            &Change::Inline(rule) => {
                match self.position(*self.grammar.alternatives(rule).first()?) {
                    Position { alternative, action: Some(at) } => {
                        plan.inlined_actions.push((alternative, at));
                    }
                    _ => plan.inlined_rules.push(self.grammar.name(rule)),
                }
                return Some(());
            }
            &Change::RemoveAlternative(production) => {
                plan.removals.push((self.alternative(production)?, None));
                return Some(());
            }
            Change::DeclareLevel { before, associativity, names } => {
                let is_taken =
                    |name: &_| matches!(name, LevelName::Word(it) if document.symbols.is_taken(it));
                if names.iter().any(is_taken) {
                    return None;
                }
                let names: Vec<_> = names.iter().map(|name| self.level_name(name)).collect();
                levels::declare(document, *before, *associativity, &names)
            }
            Change::JoinLevel { level, tokens } => {
                levels::join(document, *level, &self.names(tokens))
            }
            &Change::SetAssociativity { level, associativity } => {
                levels::set_associativity(document, level, associativity)
            }
            Change::SetPrecedence { production, name } => levels::set_precedence(
                document,
                self.alternative(*production)?,
                self.level_name(name),
            ),
            Change::AddDirective { production, decision: Decision::Shift, tokens } => {
                self.directive(*production, Decision::Shift, tokens)
            }
            Change::AddDirective { production, decision: Decision::Reduce, tokens } => {
                return reduce::plan(self, *production, tokens, plan);
            }
            _ => return None,
        };
        plan.additions.push(addition);
        Some(())
    }

    fn use_algorithm(&self, algorithm: Algorithm) -> Option<Replacement> {
        let name = match algorithm {
            Algorithm::Lalr | Algorithm::Ielr => algorithm.name(),
            Algorithm::Lr1 => "canonical-lr",
            _ => return None,
        };
        let declaration = format!("%define lr.type {name}");
        Some(match &self.document.file.algorithm {
            Some((_, range)) => Replacement::new(range.clone(), declaration),
            None => self.document.declare(&declaration),
        })
    }

    fn directive(&self, id: ProductionId, decision: Decision, tokens: &[Terminal]) -> Replacement {
        let Position { alternative, action } = self.position(id);
        let alternative = &self.document.file.alternatives[alternative];
        let comment = Dialect::Yacc.attribute(decision, &self.names(tokens));
        match action {
            Some(at) => Replacement::insert(alternative.parts[at].whole.start, comment + " "),
            None => Replacement::insert(alternative.after_parts(), format!(" {comment}")),
        }
    }

    fn position(&self, id: ProductionId) -> Position {
        self.positions[id.index()]
    }

    /// The index of the alternative that a production is, unless it is a mid-rule action.
    fn alternative(&self, id: ProductionId) -> Option<usize> {
        let Position { alternative, action } = self.position(id);
        action.is_none().then_some(alternative)
    }

    fn name(&self, token: Terminal) -> &'a str {
        match token {
            Terminal::END => self.document.symbols.tokens[END].name.map_or("YYEOF", |it| it.text),
            _ => self.grammar.name(token),
        }
    }

    fn names(&self, tokens: &[Terminal]) -> Vec<&'a str> {
        tokens.iter().map(|&token| self.name(token)).collect()
    }

    fn level_name<'n>(&'n self, name: &'n LevelName) -> &'n str {
        match name {
            LevelName::Token(token) => self.name(*token),
            LevelName::Word(word) => word,
        }
    }
}
