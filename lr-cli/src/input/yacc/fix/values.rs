//! What a file says of its semantic values: their types, and which actions reach for them.

use std::collections::HashMap;

use crate::input::yacc::action::Target;
use crate::input::yacc::symbols::{Meaning, Symbols};
use crate::input::yacc::syntax::{File, ListKind, Name, Part};

pub(super) struct Values<'a> {
    file: &'a File<'a>,
    pub(super) symbols: &'a Symbols<'a>,
    tags: HashMap<Meaning, &'a str>,
    /// How many values below its own a rule reads: 1 for `$0`, 2 for `$-1`.
    reach: HashMap<Meaning, usize>,
}

impl<'a> Values<'a> {
    /// `uses` has, for each rule, the indices of the alternatives and parts that use it.
    pub(super) fn new(
        file: &'a File<'a>,
        symbols: &'a Symbols<'a>,
        uses: &HashMap<Meaning, Vec<(usize, usize)>>,
    ) -> Self {
        let mut tags = HashMap::new();
        for list in file.lists.iter().filter(|list| list.kind == ListKind::Types) {
            let tagged = |(name, tag): &(_, Option<usize>)| {
                Some((symbols.find(name)?, list.tags[(*tag)?].name))
            };
            tags.extend(list.names.iter().filter_map(tagged));
        }

        let mut work = Vec::new();
        for alternative in &file.alternatives {
            for reference in alternative.actions().flat_map(|(_, action)| &action.references) {
                if let Target::Position(position @ ..=0) = reference.target {
                    work.push((&alternative.lhs, position.unsigned_abs() + 1));
                }
            }
        }
        // What reaches below the start of an alternative that uses it, does so for that rule too.
        let mut reach = HashMap::new();
        while let Some((name, depth)) = work.pop() {
            let rule = symbols.meaning(name);
            if reach.get(&rule).is_none_or(|&known| known < depth) {
                reach.insert(rule, depth);
                let near = uses.get(&rule).into_iter().flatten().filter(|&&(_, at)| at < depth);
                work.extend(near.map(|&(index, at)| (&file.alternatives[index].lhs, depth - at)));
            }
        }
        Self { file, symbols, tags, reach }
    }

    pub(super) fn tag(&self, name: &Name) -> Option<&'a str> {
        self.tags.get(&self.symbols.meaning(name)).copied()
    }

    pub(super) fn tag_of_part(&self, part: &Part<'a>) -> Option<&'a str> {
        part.symbol().map_or(part.tag, |name| self.tag(name))
    }

    /// Whether a symbol with this tag has a value. Where none has a tag, all do.
    pub(super) fn has_value(&self, tag: Option<&str>) -> bool {
        tag.is_some() || self.tags.is_empty()
    }

    /// Whether any of these parts reads the value that stands just before them, or one below it.
    pub(super) fn reach_below(&self, parts: &[Part]) -> bool {
        let reach = |name| self.reach.get(&self.symbols.meaning(name));
        parts
            .iter()
            .enumerate()
            .any(|(at, it)| it.symbol().and_then(reach).is_some_and(|&it| it > at))
    }

    /// The type of a C variable that can hold a value with this tag, if that is known.
    pub(super) fn variable_type(&self, tag: Option<&'a str>) -> Option<&'a str> {
        match (self.file.is_not_c, self.file.tags_are_types) {
            (true, _) => None,
            (false, true) => tag,
            (false, false) => Some("YYSTYPE"),
        }
    }

    /// How to read or write such a variable.
    pub(super) fn access(&self, variable: &str, tag: Option<&str>) -> String {
        match tag.filter(|_| !self.file.tags_are_types) {
            Some(member) => format!("{variable}.{member}"),
            None => variable.into(),
        }
    }
}
