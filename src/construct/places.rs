//! A map from points to values whose memory follows the points that are in it.

use crate::control::{Control, List, Map};
use crate::error::Result;

/// Where a moved point lives: its factor, and its number there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub factor: u32,
    pub local: u32,
}

/// An array for the points that are dense enough, and a hash map past it.
pub(super) struct PointMap<V> {
    near: List<V>,
    far: Map<u32, V>,
    absent: V,
}

impl<V: Copy + PartialEq> PointMap<V> {
    /// For about `count` points below `span`. `absent` is a value that is never stored.
    pub fn new(count: usize, span: usize, absent: V, ctl: &Control) -> Result<Self> {
        let near = if span <= 8 * count + 256 { span } else { 0 };
        Ok(Self { near: ctl.filled(near, absent)?, far: ctl.map(), absent })
    }

    #[inline]
    pub fn get(&self, point: u32) -> Option<V> {
        match self.near.get(point as usize) {
            Some(&value) => (value != self.absent).then_some(value),
            None => self.far.get(&point).copied(),
        }
    }

    #[inline]
    pub fn set(&mut self, point: u32, value: V) -> Result<()> {
        match self.near.get_mut(point as usize) {
            Some(cell) => *cell = value,
            None => drop(self.far.insert(point, value)?),
        }
        Ok(())
    }

    /// After this, setting any of `points` cannot fail.
    pub fn reserve<'a>(&mut self, points: impl Iterator<Item = &'a u32>) -> Result<()> {
        let new =
            points.filter(|&&point| point as usize >= self.near.len() && self.far.get(&point).is_none());
        // One more, because an insertion makes room before it looks for the key.
        match new.count() {
            0 if self.far.is_empty() => Ok(()),
            count => self.far.reserve(count + 1),
        }
    }
}
