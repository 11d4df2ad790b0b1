//! Keeps pipelines and buffers between calls.

use parking_lot::Mutex;

use crate::Result;

/// The most recently used values. There are few enough for a linear search.
pub(super) struct Cache<K, V, const CAPACITY: usize>(Mutex<Vec<(K, V)>>);

impl<K, V, const CAPACITY: usize> Default for Cache<K, V, CAPACITY> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq + Clone, V: Clone, const CAPACITY: usize> Cache<K, V, CAPACITY> {
    /// No lock is held while a value is made, so a long compilation does not delay other threads.
    pub(super) fn get(&self, key: &K, make: impl FnOnce() -> Result<V>) -> Result<V> {
        let mut entries = self.0.lock();
        if let Some(index) = entries.iter().position(|(known, _)| known == key) {
            entries[..=index].rotate_right(1);
            return Ok(entries[0].1.clone());
        }
        drop(entries);
        let value = make()?;
        let mut entries = self.0.lock();
        entries.retain(|(known, _)| known != key);
        entries.insert(0, (key.clone(), value.clone()));
        entries.truncate(CAPACITY);
        Ok(value)
    }

    pub(super) fn clear(&self) {
        self.0.lock().clear();
    }
}
