//! What a concrete syntax tree makes of each symbol and production.

use super::{Ints, Lists, Writer};
use crate::{Grammar, Nonterminal};

/// The nodes that a grammar's trees can have.
///
/// A node holds no name, but the number of its *form*. The first forms are those of the terminals, of
/// input that is no token, and of the nonterminals, in that order. The end of the input is never a node,
/// so its form, 0, is that of the nodes without a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    /// Whether the grammar has `#![tree(..)]`.
    pub is_typed: bool,
    /// The forms, by number.
    pub forms: Vec<Form>,
    /// By production: what becomes of its phrases.
    pub phrases: Vec<Phrase>,
    /// By production, if the grammar is typed: a slot for each of its symbols.
    pub slots: Vec<Vec<Slot>>,
    /// By entry point: the form of its rule.
    pub entries: Vec<usize>,
    /// By rule of the lexer, as far as any is a named `skip`: its form, or 0.
    pub skips: Vec<usize>,
}

/// What the nodes of one form have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    /// Their name. That of a token is empty, since the parser has it for its messages.
    pub name: String,
    /// The name by which the grammar declares them.
    pub declared_name: String,
    /// Their variant of a typed tree's `Kind`, counted from 1, or 0.
    pub kind: usize,
}

/// What becomes of a production's phrases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
    /// The one symbol stands for the phrase, and takes its slot. The tree need not hear of it.
    Passed,
    /// The symbols stand in the phrase's place, as those of a repetition do.
    Spliced,
    /// The phrase is a node of this form.
    Node(usize),
}

/// How the nodes at one position of a production come by their *field*, which is the number of a binding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot {
    /// Whether they have the field of the phrase, if that is spliced and has one.
    pub inherits: bool,
    /// The field that they have otherwise, or 0.
    pub field: usize,
}

impl Slot {
    /// The slot of what has no binding, and just stands for its phrase.
    pub const WHOLE: Self = Self { inherits: true, field: 0 };

    /// The slot that this becomes where its phrase is spelled out in another.
    pub fn within(self, outer: Self) -> Self {
        match (self.inherits, outer.field) {
            (false, _) => self,
            (true, 0) => Self { field: self.field, ..outer },
            (true, _) => outer,
        }
    }
}

impl Outline {
    /// The most fields that a node has bits for.
    pub const MAX_FIELDS: usize = 2047;

    /// The outline of a grammar that is not typed, and has no named `skip`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut forms = vec![Form::default(); Self::form_of(grammar, Nonterminal::new(0))];
        for terminal in grammar.terminals().skip(1) {
            forms[terminal.index()].declared_name = grammar.name(terminal).into();
        }
        forms.extend(grammar.nonterminals().map(|rule| {
            let name = if grammar.is_written(rule) { grammar.name(rule) } else { "" };
            let declared_name = grammar.template(rule).unwrap_or(name).into();
            Form { name: name.into(), declared_name, kind: 0 }
        }));
        let phrases = grammar.productions().map(|id| match grammar.production(id) {
            it if grammar.is_written(it.lhs) => Phrase::Node(Self::form_of(grammar, it.lhs)),
            it if it.rhs.len() == 1 => Phrase::Passed,
            _ => Phrase::Spliced,
        });
        Self {
            is_typed: false,
            forms,
            phrases: phrases.collect(),
            slots: Vec::new(),
            entries: grammar.entries().iter().map(|&it| Self::form_of(grammar, it)).collect(),
            skips: Vec::new(),
        }
    }

    /// The number of a nonterminal's form.
    pub fn form_of(grammar: &Grammar, rule: Nonterminal) -> usize {
        grammar.terminal_count() + 1 + rule.index()
    }

    /// Adds a form, and returns its number.
    pub fn add(&mut self, form: Form) -> usize {
        self.forms.push(form);
        self.forms.len() - 1
    }

    /// The outline as the runtime reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let fields = self.fields();
        let mut bytes = Writer::default().number(hash(&fields) as usize).finish();
        bytes.extend(fields);
        bytes
    }

    /// A hash of the outline, by which a view tells its own trees from those of other grammars.
    pub fn fingerprint(&self) -> u32 {
        hash(&self.fields())
    }

    fn fields(&self) -> Vec<u8> {
        let (mut names, mut starts) = (String::new(), vec![0]);
        for name in self.forms.iter().flat_map(|form| [&form.name, &form.declared_name]) {
            names.push_str(name);
            starts.push(names.len());
        }
        let typed_forms = self.forms.iter().filter(|_| self.is_typed);
        // A phrase's form comes after those of the end and of invalid input.
        let phrases = self.phrases.iter().map(|phrase| match *phrase {
            Phrase::Passed => 0,
            Phrase::Spliced => 1,
            Phrase::Node(form) => form,
        });
        let code = |slot: &Slot| 2 * slot.field as u32 + u32::from(slot.inherits);
        let slots: Vec<_> = self.slots.iter().map(|it| it.iter().map(code).collect()).collect();
        Writer::default()
            .flag(self.is_typed)
            .bytes(names.as_bytes())
            .ints(&ints(starts))
            .ints(&ints(typed_forms.map(|form| form.kind)))
            .ints(&ints(phrases))
            .lists(&Lists::new(&slots))
            .ints(&ints(self.entries.iter().copied()))
            .ints(&ints(self.skips.iter().copied()))
            .finish()
    }
}

fn ints(numbers: impl IntoIterator<Item = usize>) -> Ints {
    Ints::new(&numbers.into_iter().map(|number| number as u32).collect::<Vec<_>>())
}

/// FNV-1a, which is the same in every build.
fn hash(bytes: &[u8]) -> u32 {
    let mut hash = 0x811c_9dc5_u32;
    for &byte in bytes {
        hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    }
    hash
}
