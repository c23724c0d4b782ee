//! From a list of changes to the text of a fix: what to write, what that does, and its drawbacks.

use super::candidate::{Candidate, Purpose};
use super::verify::Rebuilt;
use super::{Change, Fix, LevelName, levels};
use crate::check::{Cause, Dialect, Rival, Trouble, words};
use crate::{Associativity, Decision, Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// A candidate as a fix. `has_rivals` tells whether the cause can be settled with other trees.
pub(super) fn fix(
    grammar: &Grammar,
    dialect: Dialect,
    cause: &Cause,
    candidate: Candidate,
    has_rivals: bool,
) -> Fix {
    let writer = Writer { grammar, dialect };
    let mut text = writer.advice(&candidate);
    if dialect == Dialect::Yacc && candidate.changes.iter().any(|it| favours_later(cause, it)) {
        text += "\nand move it before its rival, since Bison takes the earlier";
    }
    if let Some(grouping) = candidate.grouping.as_ref().filter(|_| has_rivals) {
        text += &format!("\nThe input is then read as{}", words::indent(grouping));
    }
    let is_statement =
        |it: &Change| matches!(it, Change::DeclareLevel { .. } | Change::JoinLevel { .. });
    if candidate.purpose == Purpose::OrderOperators && candidate.changes.iter().any(is_statement) {
        let [left, right] =
            [Associativity::Left, Associativity::Right].map(|it| dialect.keyword(it));
        text += "\nCheck that this is what you mean: a later line binds tighter.";
        if !has_rivals {
            text += &format!(
                " Within a line, `{left}` reads `a - b - c` as `(a - b) - c`, and `{right}` as \
                 `a - (b - c)`."
            );
        }
    }
    text += &writer.drawbacks(&candidate);

    let is_fork = candidate.purpose == Purpose::Fork;
    if is_fork {
        text += "\nNo action runs while both are open.";
        if cause.trouble == Trouble::Undecided {
            text += " If an input has both readings after all, that shows only when it is parsed.";
        }
    }

    let is_choice = has_rivals || is_fork || candidate.is_guess || candidate.has_drawback();
    let lost =
        candidate.loss.map(|loss| loss.example).or(candidate.forbidden).map(|it| it.sentence);
    Fix { is_choice, lost, ..finished(text, candidate.changes, candidate.rebuilt) }
}

/// The fix whose changes need no explaining.
pub(super) fn plain_fix(
    grammar: &Grammar,
    dialect: Dialect,
    changes: Vec<Change>,
    rebuilt: Rebuilt,
) -> Fix {
    finished(Writer { grammar, dialect }.steps(&changes, "declare"), changes, rebuilt)
}

fn finished(text: String, changes: Vec<Change>, rebuilt: Rebuilt) -> Fix {
    let (grammar, algorithm) = (rebuilt.changed.grammar, rebuilt.table.automaton().algorithm());
    Fix { text, changes, is_choice: false, lost: None, grammar, algorithm }
}

/// Whether a change has a production win over an earlier one.
fn favours_later(cause: &Cause, change: &Change) -> bool {
    let Change::AddDirective { production, decision: Decision::Reduce, .. } = *change else {
        return false;
    };
    cause.choices.iter().any(|choice| choice.rival == Rival::Reduce(production))
}

struct Writer<'a> {
    grammar: &'a Grammar,
    dialect: Dialect,
}

impl Writer<'_> {
    /// The changes, and how they remove the conflict.
    fn advice(&self, candidate: &Candidate) -> String {
        let steps = |declare| self.steps(&candidate.changes, declare);
        match (candidate.purpose, candidate.reading, &*candidate.changes) {
            (Purpose::RemoveDuplicate, _, &[Change::RemoveAlternative(id)]) => {
                format!(
                    "remove one of the identical alternatives {}",
                    words::written(self.grammar, id)
                )
            }
            (Purpose::RemoveCovered, ..) => {
                steps("declare") + ", since the other reading covers all its input"
            }
            (Purpose::Postpone, ..) => {
                steps("declare") + ", which puts the choice off until more is read"
            }
            (Purpose::ApplyLevels, ..) => {
                steps("declare") + ", so that the precedence of each operator applies"
            }
            (Purpose::TakeReading, Some(reading), _) => {
                format!("to always take reading {}, {}", reading + 1, steps("declare"))
            }
            (Purpose::Fork, ..) => {
                format!("to follow both readings until the input leaves one, {}", steps("declare"))
            }
            (Purpose::OrderOperators, ..) => steps("declare how the operators bind"),
            _ => steps("declare"),
        }
    }

    /// The changes as things to do. `declare` introduces the precedence statements.
    fn steps(&self, changes: &[Change], declare: &str) -> String {
        let (grammar, dialect) = (self.grammar, self.dialect);
        let (mut statements, mut steps, mut inlined) = (Vec::new(), Vec::new(), Vec::new());
        for change in changes {
            match *change {
                Change::UseAlgorithm(algorithm) => {
                    steps.push(format!("use {}", dialect.algorithm(algorithm)))
                }
                Change::Inline(rule) => inlined.push(rule),
                Change::RemoveAlternative(id) => {
                    steps.push(format!("remove the alternative {}", words::written(grammar, id)));
                }
                Change::DeclareLevel { before, associativity, ref names } => {
                    statements.push(self.new_statement(before, associativity, names));
                }
                Change::JoinLevel { level, .. } | Change::SetAssociativity { level, .. } => {
                    statements.push(self.changed_statement(level, changes));
                }
                Change::SetPrecedence { production, ref name } => {
                    steps.push(format!(
                        "{} {}",
                        dialect.mark(name.show(grammar)),
                        self.alternative(production)
                    ));
                }
                Change::AddDirective { production, decision, ref tokens } => {
                    let directive = dialect.directive(&self.attribute(decision, tokens));
                    steps.push(format!("{directive} {}", self.alternative(production)));
                }
                Change::ExtractElement { list, ref name, decision, ref tokens } => {
                    let attribute = self.attribute(decision, tokens);
                    let written = grammar.element(list).map(String::from);
                    let element = written.unwrap_or_else(|| element(grammar, list, true));
                    let rule = words::indent(&format!("{name} -> {attribute} {element};"));
                    steps.push(format!(
                        "repeat `{name}` in place of `{element}`, and add the rule{rule}"
                    ));
                }
                Change::ReplaceRepetition { ref element, .. } if changes.len() > 1 => {
                    steps.push(format!("repeat the rest as `{element}*`"));
                }
                Change::ReplaceRepetition { ref element, .. } => {
                    steps.push(format!("write `{element}*` in its place"));
                }
            }
        }
        statements.dedup();
        if !statements.is_empty() {
            steps.insert(0, format!("{declare}{}", words::indent(&statements.join("\n"))));
        }
        steps.extend((!inlined.is_empty()).then(|| self.inlining(&inlined)));
        steps.join(if steps.len() == 2 && !steps[0].contains('\n') { ", and " } else { "\nand " })
    }

    /// An alternative that is to be marked, and where it is written if that is a template.
    fn alternative(&self, id: ProductionId) -> String {
        let written = words::written(self.grammar, id);
        match self.grammar.template(self.grammar.production(id).lhs) {
            Some(template) => format!("{written}, in the template `{template}`"),
            None => written,
        }
    }

    fn attribute(&self, decision: Decision, tokens: &[Terminal]) -> String {
        let names: Vec<_> = tokens.iter().map(|&token| self.grammar.name(token)).collect();
        self.dialect.attribute(decision, &names)
    }

    fn statement(&self, associativity: Associativity, names: &[LevelName]) -> String {
        let names: Vec<_> = names.iter().map(|name| name.show(self.grammar)).collect();
        self.dialect.precedence(associativity, &names)
    }

    /// The statement of a level, by something that it lists.
    fn line(&self, level: u32) -> String {
        match levels::names(self.grammar, level).first() {
            Some(name) => format!("the line with {}", name.show(self.grammar)),
            None => format!("the line of level {level}"),
        }
    }

    fn new_statement(
        &self,
        before: Option<u32>,
        associativity: Associativity,
        names: &[LevelName],
    ) -> String {
        let statement = self.statement(associativity, names);
        match before {
            Some(level) => format!("{statement}  // before {}", self.line(level)),
            None if self.grammar.levels().is_empty() => statement,
            None => format!("{statement}  // after the other precedence lines"),
        }
    }

    /// The statement of an old level, after all the changes to it.
    fn changed_statement(&self, level: u32, changes: &[Change]) -> String {
        let old = self.grammar.levels().into_iter().find(|it| it.level == level);
        let mut associativity = old.map_or(Associativity::Unspecified, |it| it.associativity);
        let mut names = levels::names(self.grammar, level);
        for change in changes {
            match *change {
                Change::JoinLevel { level: joined, ref tokens } if joined == level => {
                    names.extend(tokens.iter().copied().map(LevelName::Token));
                }
                Change::SetAssociativity { level: changed, associativity: new }
                    if changed == level =>
                {
                    associativity = new;
                }
                _ => {}
            }
        }
        format!("{}  // in place of {}", self.statement(associativity, &names), self.line(level))
    }

    /// Rules in running text. An instance goes by its template.
    fn rules(&self, rules: &[Nonterminal]) -> (String, &'static str) {
        let name =
            |&rule| format!("`{}`", self.grammar.template(rule).unwrap_or(self.grammar.name(rule)));
        let mut names: Vec<_> = rules.iter().map(name).collect();
        names.dedup();
        let plural = if names.len() == 1 { "" } else { "s" };
        (words::list_all(names), plural)
    }

    fn inlining(&self, rules: &[Nonterminal]) -> String {
        let (names, plural) = self.rules(rules);
        if rules.iter().all(|&rule| words::is_mid_rule_action(self.grammar, rule)) {
            return format!(
                "run the mid-rule action{plural} {names} at the end of the alternative"
            );
        }
        self.dialect.inline(&format!("the rule{plural} {names}"))
    }

    /// A line for each drawback.
    fn drawbacks(&self, candidate: &Candidate) -> String {
        let mut text = String::new();
        if let Some(token) = candidate.overridden {
            let token = words::name(self.grammar, token);
            text += &format!("\nThis overrides the precedence that is declared for {token}.");
        }
        if !candidate.delayed.is_empty() {
            let (names, _) = self.rules(&candidate.delayed);
            text += &format!(
                "\nAn action of {names} {}, and it will run later than it does now: only when the \
                 alternative around it ends, after the actions of all that follows it there.",
                self.dialect.effects()
            );
        }
        if let [Change::RemoveAlternative(id)] = *candidate.changes
            && self.grammar.production(id).has_action
        {
            text += "\nIts action goes with it.";
        }
        if let Some(loss) = &candidate.loss {
            let sentence = words::indent(&loss.example.show_sentence(self.grammar));
            text += &format!("\nSome input will no longer parse, such as{sentence}");
        } else if let Some(example) = &candidate.forbidden {
            let keyword = self.dialect.keyword(Associativity::Nonassoc);
            let sentence = words::indent(&example.show_sentence(self.grammar));
            text += &format!("\nAs `{keyword}` has it, this input is then an error:{sentence}");
        }
        text
    }
}

/// What a repetition repeats, going by its productions, with or without its empty spelling.
pub(super) fn element(grammar: &Grammar, list: Nonterminal, with_empty: bool) -> String {
    let bodies = grammar.alternatives(list).iter().map(|&id| &*grammar.production(id).rhs);
    let is_element =
        |rhs: &&[Symbol]| rhs.first().map_or(with_empty, |&first| first != list.into());
    let bodies: Vec<_> = bodies.filter(is_element).collect();
    let shown: Vec<_> = bodies.iter().map(|rhs| grammar.show_symbols(rhs)).collect();
    if matches!(*bodies, [[_]]) { shown.concat() } else { format!("({})", shown.join(" | ")) }
}
