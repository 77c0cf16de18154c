//! The orbits of the generators, numbered.

use crate::construct::Action;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::DisjointSets;

pub(super) struct Orbits {
    /// Longest first, each in increasing order.
    pub points: List<List<u32>>,
    /// For each point, the number of its orbit.
    pub number: List<u32>,
    /// For each point, its place in its orbit.
    pub position: List<u32>,
    /// For each orbit, the generators that joined points of it which the earlier ones had left apart.
    pub spanning: List<List<u32>>,
}

impl Orbits {
    #[inline(never)]
    pub fn new(action: Action, ctl: &Control) -> Result<Self> {
        let mut classes = DisjointSets::new(action.degree, ctl)?;
        let mut joins = ctl.with_capacity(action.degree)?;
        for (index, perm) in (0u32..).zip(action.generators) {
            for piece in perm.moves().chunks(1 << 16) {
                for &(point, image) in piece {
                    if classes.join(point as usize, image as usize) {
                        joins.push((point, index))?;
                    }
                }
                ctl.tick(8 * piece.len())?;
            }
        }
        let mut points = classes.classes(ctl)?;
        points.sort_unstable_by_key(|orbit| (std::cmp::Reverse(orbit.len()), orbit[0]));
        let (mut number, mut position) = (ctl.filled(action.degree, 0)?, ctl.filled(action.degree, 0)?);
        for (index, orbit) in (0u32..).zip(&points) {
            for (place, &point) in (0u32..).zip(orbit) {
                (number[point as usize], position[point as usize]) = (index, place);
            }
        }
        let mut spanning: List<List<u32>> = ctl.collect(points.iter().map(|_| ctl.list()))?;
        for &(point, index) in &joins {
            let generators = &mut spanning[number[point as usize] as usize];
            if generators.last() != Some(&index) {
                generators.push(index)?;
            }
        }
        ctl.tick(8 * action.degree)?;
        Ok(Self { points, number, position, spanning })
    }
}
