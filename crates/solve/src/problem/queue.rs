//! The queue of Dijkstra's search.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Vertices by a key, the least first.
pub(crate) struct Queue<K>(BinaryHeap<Entry<K>>);

impl<K: PartialOrd> Queue<K> {
    pub(crate) fn new() -> Self {
        Self(BinaryHeap::new())
    }

    /// The key must not be NaN.
    pub(crate) fn push(&mut self, key: K, vertex: usize) {
        self.0.push(Entry(key, vertex));
    }

    pub(crate) fn pop(&mut self) -> Option<(K, usize)> {
        self.0.pop().map(|Entry(key, vertex)| (key, vertex))
    }
}

/// It compares by its key alone, so that the heap sifts without branches.
struct Entry<K>(K, usize);

impl<K: PartialOrd> PartialEq for Entry<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: PartialOrd> Eq for Entry<K> {}

impl<K: PartialOrd> PartialOrd for Entry<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    fn le(&self, other: &Self) -> bool {
        other.0 <= self.0
    }
}

impl<K: PartialOrd> Ord for Entry<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.partial_cmp(&self.0).expect("no key is NaN")
    }
}
