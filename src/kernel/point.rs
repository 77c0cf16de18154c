//! Image arrays of 8, 16 and 32-bit points.

use std::fmt::Debug;
use std::hash::Hash;

/// The type of a cell in an image array.
pub(crate) trait Point: Copy + Ord + Hash + Debug + Default + Send + Sync + 'static {
    /// How many points the type can name.
    const CAPACITY: usize;
    /// Arrays are fastest when their length is a multiple of this.
    const LANE: usize;

    /// `index` is below `CAPACITY`.
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! point {
    ($type:ty, $capacity:expr, $lane:expr) => {
        impl Point for $type {
            const CAPACITY: usize = $capacity;
            const LANE: usize = $lane;

            #[inline(always)]
            fn new(index: usize) -> Self {
                debug_assert!(index < Self::CAPACITY);
                index as Self
            }

            #[inline(always)]
            fn index(self) -> usize {
                self as usize
            }
        }
    };
}

point!(u8, 1 << 8, 16);
point!(u16, 1 << 16, 1);
point!(u32, 1 << 31, 1);

/// Replaces each of `points` by its image under `perm`. On an image array, that multiplies it by `perm`.
#[inline]
pub(crate) fn apply<P: Point>(points: &mut [P], perm: &[P]) {
    for point in points {
        *point = perm[point.index()];
    }
}

/// `out = first * second`, with `first` acting first. `out` is as long as `first`.
#[inline]
pub(crate) fn product<P: Point>(out: &mut [P], first: &[P], second: &[P]) {
    out.copy_from_slice(first);
    apply(out, second);
}

pub(crate) fn invert<P: Point>(out: &mut [P], perm: &[P]) {
    for (point, image) in perm.iter().enumerate() {
        out[image.index()] = P::new(point);
    }
}

pub(crate) fn set_identity<P: Point>(out: &mut [P]) {
    for (point, image) in out.iter_mut().enumerate() {
        *image = P::new(point);
    }
}

pub(crate) fn last_moved<P: Point>(perm: &[P]) -> Option<usize> {
    (0..perm.len()).rfind(|&point| perm[point].index() != point)
}

pub(crate) fn is_identity<P: Point>(perm: &[P]) -> bool {
    last_moved(perm).is_none()
}
