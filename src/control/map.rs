//! A hash map whose growth is fallible and counted.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxBuildHasher;

use super::{Charge, Control};
use crate::error::Result;

/// It cannot be iterated, so no answer can depend on the order of its buckets.
pub(crate) struct Map<K, V> {
    entries: hashbrown::HashMap<K, V, FxBuildHasher>,
    charge: Charge,
}

impl Control<'_> {
    pub fn map<K, V>(&self) -> Map<K, V> {
        Map { entries: hashbrown::HashMap::with_hasher(FxBuildHasher), charge: self.no_charge() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.entries.get(key)
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Returns the value that `key` had.
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Result<Option<V>> {
        self.reserve(1)?;
        Ok(self.entries.insert(key, value))
    }

    /// After this, `additional` insertions cannot fail.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<()> {
        let entries = &mut self.entries;
        if additional <= entries.capacity() - entries.len() {
            return Ok(());
        }
        // The table is a power of two, at most 7/8 full, with a control byte for each bucket.
        let wanted = entries.len().saturating_add(additional).max(7);
        let buckets = (wanted.saturating_mul(8) / 7).checked_next_power_of_two().unwrap_or(usize::MAX);
        let bytes = buckets.saturating_mul(size_of::<(K, V)>() + 1);
        self.charge.cover(bytes, || entries.try_reserve(additional).is_ok())
    }
}
