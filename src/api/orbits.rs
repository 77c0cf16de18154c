//! Orbits, transitivity, and whether the group is a giant.

mod blocks;

use super::Group;
use crate::construct::{Action, Giant};
use crate::control::List;
use crate::error::Result;

impl Group {
    /// For each point, the least point of its orbit. It builds no chain.
    ///
    /// ```
    /// let mut group = permsift::Group::new(5)?;
    /// group.add_generator(&[3, 1, 4, 0, 2])?;
    /// assert_eq!(*group.orbits()?, [0, 1, 2, 0, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn orbits(&self) -> Result<List<u32>> {
        let ctl = self.control();
        ctl.copy(self.action().orbits(&ctl)?.leaders())
    }

    /// The points that some member moves, in increasing order. It builds no chain.
    ///
    /// Transitivity, primitivity and being symmetric or alternating speak of all `degree` points. To leave
    /// the fixed points out, ask the [`orbit_action`](Self::orbit_action) on these.
    pub fn moved_points(&self) -> Result<List<u32>> {
        let ctl = self.control();
        let (mut seen, mut points) = (ctl.map(), ctl.list());
        for &(point, _) in self.generators.iter().flat_map(|perm| perm.moves()) {
            // One word of bits for each run of 64 points that holds a moved one.
            let bits: u64 = seen.get(&(point / 64)).copied().unwrap_or(0);
            if bits >> (point % 64) & 1 == 0 {
                seen.insert(point / 64, bits | 1 << (point % 64))?;
                points.push(point)?;
            }
            ctl.tick(8)?;
        }
        points.sort_unstable();
        Ok(points)
    }

    /// Whether all `degree` points form one orbit, as they do in degree 0 or 1. It builds no chain.
    pub fn is_transitive(&self) -> Result<bool> {
        let degree = self.degree as usize;
        let moves: usize = self.generators.iter().map(|perm| perm.moves().len()).sum();
        Ok(degree <= 1 || moves >= degree && self.action().orbits(&self.control())?.class_size(0) == degree)
    }

    /// Whether the members are all the permutations of the `degree` points.
    pub fn is_symmetric(&self) -> Result<bool> {
        self.is_giant(false)
    }

    /// Whether the members are just the even permutations of the `degree` points.
    pub fn is_alternating(&self) -> Result<bool> {
        self.is_giant(true)
    }

    /// The alternating group is the only subgroup of index 2, so the order decides.
    fn is_giant(&self, alternating: bool) -> Result<bool> {
        if self.degree > 2 && !self.is_transitive()? {
            return Ok(false);
        }
        Ok(*self.order()? == Giant { degree: self.degree as usize, alternating }.order(&self.control())?)
    }

    fn action(&self) -> Action<'_> {
        Action { degree: self.degree as usize, generators: &self.generators }
    }
}
