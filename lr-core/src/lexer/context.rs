//! What a lexer may have besides its rules: named patterns, modes, layout and inserted tokens.

use super::{Pattern, Rule, Unit};
use crate::Terminal;

/// The index of the mode in which a lexer starts.
pub const MAIN: usize = 0;

/// All that decides what a lexer reads, besides its rules. The default adds nothing to a
/// [`Spec`](super::Spec).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Context {
    /// Whether the input is text or bytes.
    pub unit: Unit,
    /// The patterns that a regular expression may use as `(?&Name)`, with their names.
    pub patterns: Vec<(String, Pattern)>,
    /// The modes, beginning with [`MAIN`].
    pub modes: Vec<Mode>,
    /// By rule of the spec. A rule beyond the last has the default.
    pub placements: Vec<Placement>,
    /// The tokens that stand for line ends and indentation.
    pub layout: Option<Layout>,
    /// Where a token is inserted, and which. Of two with one trigger, the first counts.
    pub insertions: Vec<(Trigger, Terminal)>,
    /// The characters besides LF that end a line for those triggers, where they are skipped. The
    /// space cannot be one.
    pub line_ends: String,
    /// Each token that has a guard, and the token that the lexer reads in its place.
    pub guarded: Vec<(Terminal, Terminal)>,
}

/// A set of rules that a lexer can be told to use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mode {
    /// Its name, for messages.
    pub name: String,
    /// The mode whose rules it has too. Its own win a tie, and a token to which it gives another
    /// effect keeps none of the parent's rules.
    pub parent: Option<usize>,
}

/// Where a rule applies, and what its match does to the stack of modes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    /// The mode that declares it.
    pub mode: usize,
    /// All the rules of one token in one mode must agree in this.
    pub effect: Option<Effect>,
}

/// A change to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Enters a mode.
    Push(usize),
    /// Goes back to the mode below, if there is one.
    Pop,
    /// Replaces the top.
    Switch(usize),
}

/// Python's rule for lines. It holds in [`MAIN`] and in the modes that inherit from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The end of a line that has a token.
    pub newline: Terminal,
    /// The start of a deeper line.
    pub indent: Terminal,
    /// The end of a block of deeper lines.
    pub dedent: Terminal,
    /// The opening and closing tokens between which line ends count for nothing.
    pub brackets: Vec<(Terminal, Terminal)>,
}

/// A place at which a token is inserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Trigger {
    /// After this token, if it ends its line, whatever the parser says.
    After(Terminal),
    /// Before this token, if the parser refuses it and takes the inserted one.
    Before(Terminal),
    /// Likewise before any token that begins a line.
    BeforeLine,
    /// After this token, if it ends its line and the parser takes the inserted one. After this
    /// trigger alone, one that goes by the next token may insert a second.
    EndsLine(Terminal),
    /// Before this token, if it begins a line and the parser takes the inserted one.
    BeginsLine(Terminal),
}

impl Default for Context {
    fn default() -> Self {
        Self {
            unit: Unit::Character,
            patterns: Vec::new(),
            modes: vec![Mode { name: "main".into(), parent: None }],
            placements: Vec::new(),
            layout: None,
            insertions: Vec::new(),
            line_ends: String::new(),
            guarded: Vec::new(),
        }
    }
}

impl Context {
    /// The mode and the effect of the rule with this index.
    pub fn placement(&self, rule: usize) -> Placement {
        self.placements.get(rule).copied().unwrap_or_default()
    }

    /// A mode, its parent, and so on. It ends even if a mode inherits from itself.
    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.modes[mode].parent).take(self.modes.len())
    }

    /// The token that a trigger inserts.
    pub fn inserted(&self, trigger: Trigger) -> Option<Terminal> {
        self.insertions.iter().find(|(known, _)| *known == trigger).map(|&(_, token)| token)
    }

    /// Whether a mode has the default whitespace and the line ends of [`MAIN`].
    pub(super) fn extends_main(&self, mode: usize) -> bool {
        self.lineage(mode).any(|it| it == MAIN)
    }

    /// The indices of the rules that apply in a mode: its own, and then those that it inherits.
    ///
    /// # Errors
    ///
    /// A rule whose effect is not that of an earlier one for the same token and mode.
    pub(super) fn rules_of(&self, mode: usize, rules: &[Rule]) -> Result<Vec<usize>, usize> {
        let terminals = rules.iter().filter_map(|rule| rule.terminal);
        let mut nearest = vec![None; terminals.max().map_or(0, |last| last.index() + 1)];
        let mut found = Vec::new();
        for owner in self.lineage(mode) {
            for (index, rule) in rules.iter().enumerate() {
                let own = self.placement(index);
                if own.mode != owner {
                    continue;
                }
                let first = rule.terminal.map_or(own, |it| *nearest[it.index()].get_or_insert(own));
                if first.effect == own.effect {
                    found.push(index);
                } else if first.mode == owner {
                    return Err(index);
                }
            }
        }
        Ok(found)
    }
}
