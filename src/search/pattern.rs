//! What a search must preserve.

use crate::control::{Control, List};
use crate::simd::Point;

/// A colouring of the points, and perhaps a permutation of them.
pub(super) struct Pattern {
    pub colours: List<u32>,
    /// An image array, or empty for the identity. Two patterns that are compared agree in that.
    pub next: List<u32>,
}

impl Pattern {
    pub fn of_colours(colours: List<u32>, ctl: &Control) -> Self {
        Self { colours, next: ctl.list() }
    }

    pub fn degree(&self) -> usize {
        self.colours.len()
    }

    pub fn next(&self, point: u32) -> u32 {
        self.next.get(point as usize).copied().unwrap_or(point)
    }

    /// Whether `perm` takes this pattern to `other`.
    pub fn is_mapped<P: Point>(&self, perm: &[P], other: &Self) -> bool {
        let mut arrows = perm.iter().zip(&self.next);
        perm.iter().zip(&self.colours).all(|(image, &colour)| other.colours[image.index()] == colour)
            && arrows.all(|(image, &next)| other.next[image.index()] as usize == perm[next as usize].index())
    }
}
