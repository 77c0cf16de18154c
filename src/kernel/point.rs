//! Image arrays of 8, 16 and 32-bit points.

use std::fmt::Debug;
use std::hash::Hash;
use std::mem::MaybeUninit;

use super::dispatch::{InstructionSet, Job, Kernel};

/// The type of a cell in an image array.
pub(crate) trait Point: Copy + Ord + Hash + Debug + Default + Send + Sync + 'static {
    /// How many points the type can name.
    const CAPACITY: usize;
    /// Arrays are fastest when their length is a multiple of this.
    const LANE: usize;

    /// `index` is below `CAPACITY`.
    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The same array, if its cells are bytes.
    #[inline(always)]
    fn as_bytes(_cells: &[Self]) -> Option<&[u8]> {
        None
    }

    /// The same array, if its cells are bytes.
    #[inline(always)]
    fn as_bytes_mut(_cells: &mut [Self]) -> Option<&mut [u8]> {
        None
    }
}

macro_rules! point {
    ($type:ty, $capacity:expr, $lane:expr $(, $method:item)*) => {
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

            $(#[inline(always)] $method)*
        }
    };
}

point!(
    u8,
    1 << 8,
    16,
    fn as_bytes(cells: &[u8]) -> Option<&[u8]> {
        Some(cells)
    },
    fn as_bytes_mut(cells: &mut [u8]) -> Option<&mut [u8]> {
        Some(cells)
    }
);
point!(u16, 1 << 16, 1);
point!(u32, 1 << 31, 1);

/// Replaces each of `points` by its image under `perm`. On an image array, that multiplies it by `perm`.
/// The points are below `perm.len()`; one that is not causes a panic, or stays as it is.
#[inline]
pub(crate) fn apply<P: Point>(points: &mut [P], perm: &[P]) {
    let done = match (P::as_bytes_mut(points), P::as_bytes(perm)) {
        (Some(points), Some(perm)) => map_bytes(Kernel::chosen, points, None, perm),
        _ => 0,
    };
    assert!(try_apply(&mut points[done..], perm), "a point is outside the permutation");
}

/// Like [`apply`], for unchecked points. If one is outside `perm`, returns false and leaves `points` undefined.
#[inline]
pub(crate) fn try_apply<P: Point>(points: &mut [P], perm: &[P]) -> bool {
    let (groups, rest) = points.as_chunks_mut::<8>();
    let map = |point: &mut P| perm.get(point.index()).map(|&image| *point = image).is_some();
    groups.iter_mut().all(|group| group.iter_mut().all(map)) && rest.iter_mut().all(map)
}

/// `out = first * second`, with `first` acting first. `out` is as long as `first`.
#[inline]
pub(crate) fn product<P: Point>(out: &mut [P], first: &[P], second: &[P]) {
    assert_eq!(out.len(), first.len());
    let done = match (P::as_bytes_mut(out), P::as_bytes(first), P::as_bytes(second)) {
        (Some(out), first, Some(second)) => map_bytes(Kernel::chosen, out, first, second),
        _ => 0,
    };
    in_step(&mut out[done..], &first[done..], |image, point| *image = second[point.index()]);
}

/// Calls `visit` on each pair of cells, in a loop that is unrolled in spite of the bounds checks in `visit`.
#[inline(always)]
fn in_step<P: Point>(out: &mut [P], points: &[P], visit: impl Fn(&mut P, P)) {
    let ((out_groups, out_rest), (groups, rest)) = (out.as_chunks_mut::<8>(), points.as_chunks::<8>());
    for (out, group) in out_groups.iter_mut().zip(groups) {
        (0..8).for_each(|cell| visit(&mut out[cell], group[cell]));
    }
    out_rest.iter_mut().zip(rest).for_each(|(out, &point)| visit(out, point));
}

/// Writes the images of as many of `points` (by default, `out` itself) as suit vectors, and returns how many.
#[inline]
pub(super) fn map_bytes(
    kernel: impl FnOnce() -> Kernel,
    out: &mut [u8],
    points: Option<&[u8]>,
    perm: &[u8],
) -> usize {
    let count = out.len().min(points.map_or(usize::MAX, <[u8]>::len)) / 16 * 16;
    if count == 0 || !perm.len().is_multiple_of(16) || perm.len() > 256 {
        return 0;
    }
    let kernel = kernel();
    if kernel == Kernel::SCALAR {
        return 0;
    }
    let out = out.as_mut_ptr();
    kernel.run(MapBytes { out, points: points.map_or(out, <[u8]>::as_ptr), count, perm });
    count
}

/// `out` and `points` hold `count` bytes. That and the length of `perm` suit [`InstructionSet::map`].
struct MapBytes<'a> {
    out: *mut u8,
    points: *const u8,
    count: usize,
    perm: &'a [u8],
}

impl MapBytes<'_> {
    #[inline(always)]
    unsafe fn at_width<I: InstructionSet>(self, width: usize) {
        let mut row = MaybeUninit::<[u8; 256]>::uninit();
        // SAFETY: `width` is the length of `perm`, and `encode` writes all that `map` reads of the row.
        unsafe {
            I::encode(row.as_mut_ptr().cast(), self.perm.as_ptr(), width);
            I::map(self.out, self.points, self.count, row.as_ptr().cast(), width);
        }
    }
}

impl Job for MapBytes<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller has `I`. Each arm passes the true width; a constant keeps the row in registers.
        unsafe {
            match self.perm.len() {
                16 => self.at_width::<I>(16),
                32 => self.at_width::<I>(32),
                48 => self.at_width::<I>(48),
                64 => self.at_width::<I>(64),
                width => self.at_width::<I>(width),
            }
        }
    }
}

/// `out = first⁻ * second`, without forming the inverse: `out[first[i]] = second[i]`.
/// `out` is at least as long as either, and a shorter array fixes the rest.
#[inline]
pub(crate) fn quotient<P: Point>(out: &mut [P], first: &[P], second: &[P]) {
    let common = first.len().min(second.len());
    let (first_groups, _) = first[..common].as_chunks::<8>();
    for (points, images) in first_groups.iter().zip(second.as_chunks::<8>().0) {
        (0..8).for_each(|cell| out[points[cell].index()] = images[cell]);
    }
    let image = |perm: &[P], point: usize| perm.get(point).copied().unwrap_or_else(|| P::new(point));
    for point in common / 8 * 8..out.len() {
        out[image(first, point).index()] = image(second, point);
    }
}

pub(crate) fn invert<P: Point>(out: &mut [P], perm: &[P]) {
    let (groups, rest) = perm.as_chunks::<8>();
    for (group, images) in groups.iter().enumerate() {
        (0..8).for_each(|cell| out[images[cell].index()] = P::new(8 * group + cell));
    }
    for (point, image) in (8 * groups.len()..).zip(rest) {
        out[image.index()] = P::new(point);
    }
}

#[inline]
pub(crate) fn set_identity<P: Point>(out: &mut [P]) {
    for (point, image) in out.iter_mut().enumerate() {
        *image = P::new(point);
    }
}

#[inline]
pub(crate) fn last_moved<P: Point>(perm: &[P]) -> Option<usize> {
    (0..perm.len()).rfind(|&point| perm[point].index() != point)
}

#[inline]
pub(crate) fn is_identity<P: Point>(perm: &[P]) -> bool {
    last_moved(perm).is_none()
}
