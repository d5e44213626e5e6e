//! Finds a vertex by its id, however that is spelt.

use std::borrow::Cow;

use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::values::number::whole_float;

/// An accent may be stored within its letter or after it, and means the same.
pub(crate) fn composed(id: Cow<'_, str>) -> Cow<'_, str> {
    if id.is_ascii() || is_nfc(&id) { id } else { id.nfc().collect() }
}

/// What all spellings of an id have in common. `007` and `7` differ, as do `1.1` and `1.10`.
pub(crate) fn plain(id: &str) -> Cow<'_, str> {
    whole_float(id).map_or_else(|| composed(id.into()), Cow::Owned)
}

/// The index of each vertex by its id.
#[derive(Default)]
pub(crate) struct Ids<'a> {
    exact: HashMap<Cow<'a, str>, usize>,
    /// The ids that are not plain, by their plain spelling; `None` where two share it.
    respelt: HashMap<String, Option<usize>>,
}

impl<'a> Ids<'a> {
    /// Gives the earlier index of an id that is repeated letter for letter.
    pub(crate) fn insert(&mut self, id: Cow<'a, str>, index: usize) -> Option<usize> {
        if let Some(&earlier) = self.exact.get(&id) {
            return Some(earlier);
        }
        if let Cow::Owned(plain) = plain(&id) {
            self.respelt.entry(plain).and_modify(|only| *only = None).or_insert(Some(index));
        }
        self.exact.insert(id, index)
    }

    pub(crate) fn len(&self) -> usize {
        self.exact.len()
    }

    pub(crate) fn exactly(&self, id: &str) -> Option<usize> {
        self.exact.get(id).copied()
    }

    /// The id that is spelt so, or else the only one that is another spelling of it.
    pub(crate) fn find(&self, id: &str) -> Option<usize> {
        self.exactly(id).or_else(|| {
            let plain = plain(id);
            match (self.exactly(&plain), self.respelt.get(&*plain)) {
                (only, None) | (None, Some(&only)) => only,
                (Some(_), Some(_)) => None,
            }
        })
    }

    pub(crate) fn has_any_spelling(&self, id: &str) -> bool {
        let plain = plain(id);
        self.exact.contains_key(&*plain) || self.respelt.contains_key(&*plain)
    }
}

impl<'a, S: Into<Cow<'a, str>>> FromIterator<S> for Ids<'a> {
    fn from_iter<I: IntoIterator<Item = S>>(ids: I) -> Self {
        let mut all = Self::default();
        for (index, id) in ids.into_iter().enumerate() {
            all.insert(id.into(), index);
        }
        all
    }
}
