//! A memory of one result, for callers that ask several things about one site or scenario in a row.

use std::sync::{Mutex, PoisonError};

pub(crate) struct Latest<K, V>(Mutex<Option<(K, V)>>);

impl<K, V> Default for Latest<K, V> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<K: Clone + PartialEq, V: Clone> Latest<K, V> {
    /// The lock is not held during `compute`, which may run other tasks of the thread pool.
    pub(crate) fn get_or_compute<E>(
        &self,
        key: &K,
        compute: impl FnOnce() -> Result<V, E>,
    ) -> Result<V, E> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = lock().as_ref().filter(|(known, _)| known == key) {
            return Ok(value.clone());
        }
        compute().inspect(|value| *lock() = Some((key.clone(), value.clone())))
    }
}
