//! A text under editing, which remembers what is left of the original.

use std::ops::Range;

use lr_core::check::{Edit, Side};

/// Some bytes of a text, and what is to stand there instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    /// The bytes that go. It is empty for an insertion.
    pub range: Range<usize>,
    /// What comes.
    pub text: String,
}

impl Replacement {
    pub(crate) fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }

    pub(crate) fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::new(at..at, text)
    }

    pub(crate) fn delete(range: Range<usize>) -> Self {
        Self::new(range, "")
    }
}

impl From<Replacement> for Edit<Option<Range<usize>>> {
    fn from(Replacement { range, text }: Replacement) -> Self {
        Self { place: Some(range), side: Side::Instead, text }
    }
}

/// A text after any number of rounds of editing.
#[derive(Clone)]
pub struct Revision {
    text: String,
    /// By byte of the text: its offset in the original, unless it is new.
    origins: Vec<Option<usize>>,
    original_length: usize,
}

impl Revision {
    /// The text as it is.
    pub fn new(text: &str) -> Self {
        let origins = (0..text.len()).map(Some).collect();
        Self { text: text.into(), origins, original_length: text.len() }
    }

    /// The text as edited so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Makes the edits of one fix, as [`replace`](Self::replace) does.
    pub fn edit(&mut self, edits: &[Edit<Option<Range<usize>>>]) -> Option<()> {
        self.replace(replacements(edits)?)
    }

    /// Makes replacements, all of which refer to the present text. If they overlap or lie outside
    /// it, none is made and the result is `None`.
    pub(crate) fn replace(&mut self, mut replacements: Vec<Replacement>) -> Option<()> {
        sort(&mut replacements);
        let (mut text, mut origins, mut from) = (String::new(), Vec::new(), 0);
        for replacement in
            replacements.into_iter().chain([Replacement::insert(self.text.len(), "")])
        {
            let kept = from..replacement.range.start;
            text += self.text.get(kept.clone())?;
            text += &replacement.text;
            origins.extend_from_slice(&self.origins[kept]);
            origins.resize(text.len(), None);
            from = replacement.range.end;
        }
        (self.text, self.origins) = (text, origins);
        Some(())
    }

    /// All the rounds as one: the replacements that turn the original into the present text.
    pub(crate) fn replacements(&self) -> Vec<Replacement> {
        let kept = self.origins.iter().enumerate().filter_map(|(at, &origin)| Some((at, origin?)));
        let (mut replacements, mut new, mut old) = (Vec::new(), 0, 0);
        for (at, origin) in kept.chain([(self.text.len(), self.original_length)]) {
            if (at, origin) != (new, old) {
                replacements.push(Replacement::new(old..origin, &self.text[new..at]));
            }
            (new, old) = (at + 1, origin + 1);
        }
        replacements
    }
}

/// The edits of a fix in the order of the text, or `None` if one has no place.
pub(crate) fn replacements(edits: &[Edit<Option<Range<usize>>>]) -> Option<Vec<Replacement>> {
    let replacement = |edit: &Edit<Option<Range<usize>>>| {
        let place = edit.place.clone()?;
        Some(match edit.side {
            Side::Before => Replacement::insert(place.start, &edit.text),
            Side::Instead => Replacement::new(place, &edit.text),
            Side::After => Replacement::insert(place.end, &edit.text),
        })
    };
    let mut replacements = edits.iter().map(replacement).collect::<Option<Vec<_>>>()?;
    sort(&mut replacements);
    Some(replacements)
}

/// A range of a text, after replacements that lie within it.
pub(crate) fn excerpt(
    text: &str,
    range: Range<usize>,
    mut replacements: Vec<Replacement>,
) -> Option<String> {
    for Replacement { range: own, .. } in &mut replacements {
        *own = own.start.checked_sub(range.start)?..own.end.checked_sub(range.start)?;
    }
    let mut revision = Revision::new(&text[range]);
    revision.replace(replacements)?;
    Some(revision.text)
}

/// Insertions at one place keep their order.
fn sort(replacements: &mut [Replacement]) {
    replacements.sort_by_key(|it| (it.range.start, it.range.end));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_rounds_come_to_the_same_as_their_sum() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let original = "0123456789";
            let (mut revision, mut expected) = (Revision::new(original), String::from(original));
            for _ in 0..4 {
                let start = rng.usize(..=expected.len());
                let range = start..rng.usize(start..=expected.len().min(start + 3));
                let text = &"abc"[..rng.usize(..=3)];
                expected.replace_range(range.clone(), text);
                revision.replace(vec![Replacement::new(range, text)]).unwrap();
            }
            let sum = revision.replacements();
            assert!(sum.iter().all(|it| !it.text.contains(char::is_numeric)), "{sum:?}");
            let mut again = Revision::new(original);
            again.replace(sum).unwrap();
            assert_eq!((revision.text(), again.text()), (&*expected, &*expected));
        }
    }

    #[test]
    fn replacements_that_overlap_change_nothing() {
        let mut revision = Revision::new("abcd");
        assert!(revision.replace([0..2, 1..3].map(Replacement::delete).into()).is_none());
        assert_eq!(revision.text(), "abcd");
    }
}
