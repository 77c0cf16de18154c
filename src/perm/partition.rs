//! Union-find over points: orbits, blocks and components.

use crate::control::{Control, List};
use crate::error::Result;
use crate::kernel::Point;

/// A partition of `0..len` that only gets coarser. Each class is named by its least point.
pub(crate) struct Partition {
    /// Never above the point itself.
    parent: List<u32>,
    /// Valid for the least point of each class.
    size: List<u32>,
}

impl Partition {
    /// Each point in a class of its own.
    pub fn new(len: usize, ctl: &Control) -> Result<Self> {
        Ok(Self { parent: ctl.collect(0..len as u32)?, size: ctl.filled(len, 1)? })
    }

    /// The least point in the class of `point`.
    #[inline]
    pub fn find(&mut self, mut point: usize) -> usize {
        let parent = &mut *self.parent;
        loop {
            let above = parent[point] as usize;
            let next = parent[above];
            if next as usize == above {
                return above;
            }
            parent[point] = next;
            point = next as usize;
        }
    }

    #[inline]
    pub fn class_size(&mut self, point: usize) -> usize {
        let least = self.find(point);
        self.size[least] as usize
    }

    /// Joins two classes. Returns false if they were one already.
    #[inline]
    pub fn join(&mut self, first: usize, second: usize) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        if first != second {
            let (low, high) = (first.min(second), first.max(second));
            self.parent[high] = low as u32;
            self.size[low] += self.size[high];
        }
        first != second
    }

    /// Joins each point with its image, so that the orbits of a group become those of the group with `perm`.
    pub fn join_images<P: Point>(&mut self, perm: &[P], ctl: &Control) -> Result<()> {
        for (piece, images) in perm.chunks(1 << 18).enumerate() {
            for (point, image) in (piece << 18..).zip(images) {
                if self.parent[point] != self.parent[image.index()] {
                    self.join(point, image.index());
                }
            }
            ctl.tick(4 * images.len())?;
        }
        Ok(())
    }

    /// For each point, the least point of its class.
    pub fn leaders(&mut self) -> &[u32] {
        for point in 0..self.parent.len() {
            self.parent[point] = self.parent[self.parent[point] as usize];
        }
        &self.parent
    }

    pub fn try_clone(&self, ctl: &Control) -> Result<Self> {
        Ok(Self { parent: ctl.copy(&self.parent)?, size: ctl.copy(&self.size)? })
    }
}
