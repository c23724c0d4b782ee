//! Things gathered by name, in the order in which the names first come.

use std::collections::HashMap;

pub(super) struct Groups<T> {
    list: Vec<(String, Vec<T>)>,
    indices: HashMap<String, usize>,
}

impl<T> Groups<T> {
    pub(super) fn new() -> Self {
        Self { list: Vec::new(), indices: HashMap::new() }
    }

    pub(super) fn add(&mut self, name: &str, thing: T) {
        let index = *self.indices.entry(name.into()).or_insert_with(|| {
            self.list.push((name.into(), Vec::new()));
            self.list.len() - 1
        });
        self.list[index].1.push(thing);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// Each name, with its things, of which there is at least one.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &[T])> {
        self.list.iter().map(|(name, things)| (&**name, &**things))
    }
}
