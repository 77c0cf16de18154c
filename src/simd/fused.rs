//! Several products in one pass, for image arrays that are known to stay in range.
//!
//! A point goes through all the arrays in a register, so each factor costs one load where a product of its own
//! would also cost a store and a range check.

use std::ops::Deref;

use super::{Point, apply};
use crate::control::List;

/// The most factors in one pass.
pub(crate) const FUSED: usize = 4;
/// Larger arrays push each other out of the first cache, and are better taken one at a time.
const LARGEST_FUSED_BYTES: usize = 8 << 10;
/// So few points never fill the cache, whatever the arrays.
const FEW_POINTS: usize = 64;

/// An array in which every cell is below the length. It cannot be changed.
pub(crate) struct InRange<P>(List<P>);

impl<P: Point> InRange<P> {
    /// Panics if a cell is out of range.
    pub fn new(cells: List<P>) -> Self {
        let largest = cells.iter().fold(P::new(0), |largest, &cell| largest.max(cell));
        assert!(cells.is_empty() || largest.index() < cells.len(), "an image is out of range");
        Self(cells)
    }
}

impl<P> Deref for InRange<P> {
    type Target = [P];

    #[inline]
    fn deref(&self) -> &[P] {
        &self.0
    }
}

/// [`apply`] for each of `perms` in turn.
#[inline]
pub(crate) fn apply_each<P: Point>(points: &mut [P], perms: &[&InRange<P>]) {
    let Some(first) = perms.first() else { return };
    // A vector kernel is faster still on bytes, once they fill a register.
    let is_vector = size_of::<P>() == 1 && points.len() >= P::LANE;
    let fuses =
        !is_vector && (first.len() * size_of::<P>() <= LARGEST_FUSED_BYTES || points.len() <= FEW_POINTS);
    match *perms {
        [a, b, c, d] if fuses => fuse(points, [a, b, c, d]),
        [a, b, c] if fuses => fuse(points, [a, b, c]),
        [a, b] if fuses => fuse(points, [a, b]),
        _ => perms.iter().for_each(|perm| apply(points, perm)),
    }
}

fn fuse<P: Point, const COUNT: usize>(points: &mut [P], perms: [&InRange<P>; COUNT]) {
    let perms = perms.map(|perm| &**perm);
    let len = perms[0].len();
    assert!(perms.iter().all(|perm| perm.len() == len), "the factors differ in length");
    if points.iter().fold(P::new(0), |largest, &point| largest.max(point)).index() >= len {
        return perms.iter().for_each(|perm| apply(points, perm));
    }
    // SAFETY: each point was just found to be below `len`, and so is each cell of an `InRange` of that length.
    let image = |perm: &[P], point: P| unsafe { *perm.get_unchecked(point.index()) };
    let (blocks, rest) = points.as_chunks_mut::<8>();
    for block in blocks {
        *block = perms.iter().fold(*block, |block, perm| block.map(|point| image(perm, point)));
    }
    for point in rest {
        *point = perms.iter().fold(*point, |point, perm| image(perm, point));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::unlimited;
    use crate::plain::{Rng, product};

    #[test]
    fn a_fused_product_is_the_product() {
        let (ctl, mut rng) = (unlimited(), Rng::new(1));
        for (degree, count) in [1, 7, 8, 300, 70_000]
            .into_iter()
            .flat_map(|degree| (1..=FUSED).map(move |count| (degree, count)))
        {
            let perms: Vec<_> =
                (0..count).map(|_| InRange::new(ctl.copy(&rng.permutation(degree)).unwrap())).collect();
            let mut points = rng.permutation(degree);
            let mut expected = perms.iter().fold(points.clone(), |so_far, perm| product(&so_far, perm));
            if degree == 7 {
                points.push(degree);
                expected.push(degree);
            }
            apply_each(&mut points, &perms.iter().collect::<Vec<_>>());
            assert_eq!(points, expected);
        }
    }

    #[test]
    #[should_panic = "out of range"]
    fn an_image_out_of_range_is_refused() {
        InRange::new(unlimited().copy(&[0u16, 2]).unwrap());
    }
}
