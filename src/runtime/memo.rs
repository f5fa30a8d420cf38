//! Values that threads compute once and then share.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use once_cell::sync::OnceCell;
use rustc_hash::FxHashMap;

use crate::error::Result;

pub struct Memo<K, V>(Mutex<FxHashMap<K, Arc<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V> Memo<K, V> {
    pub fn known(&self, key: &K) -> Option<Arc<V>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(key).cloned()
    }

    /// The lock is not held while computing, since a worker may steal a task that wants it too.
    pub fn get(&self, key: K, compute: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        if let Some(value) = self.known(&key) {
            return Ok(value);
        }
        let value = Arc::new(compute()?);
        Ok(Arc::clone(
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert(value),
        ))
    }

    pub fn replace(&self, key: K, value: V) -> Arc<V> {
        let value = Arc::new(value);
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(key, Arc::clone(&value));
        value
    }
}

/// One such value.
pub struct Lazy<V>(OnceCell<V>);

impl<V> Default for Lazy<V> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<V> From<V> for Lazy<V> {
    fn from(value: V) -> Self {
        Self(value.into())
    }
}

impl<V> From<Option<V>> for Lazy<V> {
    fn from(value: Option<V>) -> Self {
        value.map_or_else(Self::default, Self::from)
    }
}

impl<V> Lazy<V> {
    pub fn known(&self) -> Option<&V> {
        self.0.get()
    }

    /// Like [`Memo::get`], no thread waits for another, which may be cancelled or have other limits.
    pub fn get(&self, compute: impl FnOnce() -> Result<V>) -> Result<&V> {
        match self.known() {
            Some(value) => Ok(value),
            None => compute().map(|value| self.0.get_or_init(|| value)),
        }
    }
}
