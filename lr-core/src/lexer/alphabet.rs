//! Classes of characters: two characters share a class if no pattern tells them apart.

use std::collections::HashMap;

use super::Unit;
use super::error::Problem;
use super::partition::Partition;

/// How many pairs of a set and an interval in it may be visited.
pub(super) const MAX_STEPS: usize = 4_000_000;

/// How many classes of bytes there may be. The tables give a class one byte, and 0 is the end's.
pub(super) const MAX_BYTE_CLASSES: usize = u8::MAX as usize;

/// Inclusive ranges in ascending order.
type Ranges = Vec<(char, char)>;

/// The distinct sets of characters that patterns use, numbered as they come.
pub(super) struct Sets {
    pub(super) unit: Unit,
    all: Vec<Ranges>,
    indices: HashMap<Ranges, usize>,
    /// A shortcut to the set of an ASCII character, as written and in either case.
    ascii: [[Option<usize>; 2]; 128],
}

impl Sets {
    pub(super) fn new(unit: Unit) -> Self {
        Self { unit, all: Vec::new(), indices: HashMap::new(), ascii: [[None; 2]; 128] }
    }

    pub(super) fn add(&mut self, ranges: Ranges) -> usize {
        *self.indices.entry(ranges).or_insert_with_key(|ranges| {
            self.all.push(ranges.clone());
            self.all.len() - 1
        })
    }

    pub(super) fn character(&mut self, character: char, caseless: bool) -> usize {
        let (code, case) = (character as usize, caseless as usize);
        if code >= 128 {
            return self.add(vec![(character, character)]);
        }
        if let Some(set) = self.ascii[code][case] {
            return set;
        }
        let (upper, lower) = (character.to_ascii_uppercase(), character.to_ascii_lowercase());
        let set = self.add(if caseless && upper != lower {
            vec![(upper, upper), (lower, lower)]
        } else {
            vec![(character, character)]
        });
        self.ascii[code][case] = Some(set);
        set
    }

    /// What `\s` matches: Unicode's `White_Space`, or of bytes, the part of that which is ASCII.
    pub(super) fn whitespace(&mut self, has_line_feed: bool) -> usize {
        let mut ranges = vec![
            ('\t', if has_line_feed { '\n' } else { '\t' }),
            ('\u{b}', '\r'),
            (' ', ' '),
            ('\u{85}', '\u{85}'),
            ('\u{a0}', '\u{a0}'),
            ('\u{1680}', '\u{1680}'),
            ('\u{2000}', '\u{200a}'),
            ('\u{2028}', '\u{2029}'),
            ('\u{202f}', '\u{202f}'),
            ('\u{205f}', '\u{205f}'),
            ('\u{3000}', '\u{3000}'),
        ];
        ranges.retain(|(first, _)| first.is_ascii() || self.unit == Unit::Character);
        self.add(ranges)
    }
}

/// The class of every character. Classes are numbered in the order of their first characters.
#[derive(Clone, Debug)]
pub(super) struct Alphabet {
    /// The first character of each interval, ascending from `'\0'`.
    pub(super) starts: Vec<char>,
    /// The class of each interval.
    pub(super) classes: Vec<usize>,
    len: usize,
}

impl Alphabet {
    /// The alphabet and the classes that make up each set.
    pub(super) fn new(sets: &Sets) -> Result<(Self, Vec<Vec<usize>>), Problem> {
        let mut starts = vec!['\0'];
        for &(first, last) in sets.all.iter().flatten() {
            starts.push(first);
            starts.extend(successor(last).filter(|_| last < sets.unit.last()));
        }
        // The stable sort merges the runs that are in order already.
        starts.sort();
        starts.dedup();

        let mut partition = Partition::new(starts.len());
        let mut members = vec![Vec::new(); sets.all.len()];
        let mut steps = 0;
        for (set, ranges) in sets.all.iter().enumerate() {
            members[set] = intervals(&starts, ranges);
            partition.refine(&members[set], set);
            steps += members[set].len();
            if steps > MAX_STEPS {
                return Err(Problem::TooManyClasses);
            }
        }

        let mut class_of_block = vec![None; partition.block_bound()];
        let (mut classes, mut is_first, mut len) = (Vec::new(), Vec::new(), 0);
        for &block in &partition.block_of {
            let is_new = class_of_block[block].is_none();
            classes.push(*class_of_block[block].get_or_insert(len));
            is_first.push(is_new);
            len += usize::from(is_new);
        }
        if sets.unit == Unit::Byte && len > MAX_BYTE_CLASSES {
            return Err(Problem::TooManyByteClasses);
        }
        // A set that holds one interval of a class holds them all, so the first stands for it.
        for members in &mut members {
            *members = members.iter().filter(|&&i| is_first[i]).map(|&i| classes[i]).collect();
        }
        Ok((Self { starts, classes, len }, members))
    }

    /// The number of classes.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The first character and the class of each range of one class, from a character on.
    pub(super) fn ranges_from(&self, first: char) -> Vec<(char, usize)> {
        let all = self.starts.iter().copied().zip(self.classes.iter().copied());
        let mut ranges = vec![(first, self.class(first))];
        ranges.extend(all.filter(|&(start, _)| start > first));
        ranges.dedup_by_key(|&mut (_, class)| class);
        ranges
    }

    pub(super) fn class(&self, character: char) -> usize {
        self.classes[self.starts.partition_point(|&start| start <= character) - 1]
    }
}

fn successor(character: char) -> Option<char> {
    if character == '\u{d7ff}' { Some('\u{e000}') } else { char::from_u32(character as u32 + 1) }
}

/// The indices of the intervals that make up some ranges.
fn intervals(starts: &[char], ranges: &[(char, char)]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let mut i = starts.partition_point(|&start| start < ranges[0].0);
    for &(first, last) in ranges {
        while i < starts.len() && starts[i] <= last {
            if starts[i] >= first {
                intervals.push(i);
            }
            i += 1;
        }
    }
    intervals
}
