//! The base, the strong generators and the basic orbits.

use std::sync::OnceLock;

use super::Group;
use crate::control::{List, cached};
use crate::error::Result;
use crate::group::Base;
use crate::perm::Perm;

#[derive(Default)]
pub(super) struct Cache {
    base: OnceLock<Base>,
    strong_generators: OnceLock<List<(usize, Perm)>>,
}

impl Group {
    /// Points that only the identity fixes all of. They begin with the [prefix](Self::set_base_prefix),
    /// whole. No point after the prefix is redundant: the stabilizer of those before it moves it.
    ///
    /// ```
    /// let mut group = permsift::Group::new(4)?;
    /// group.add_generator(&[1, 2, 0])?;
    /// group.set_base_prefix(&[3, 1])?;
    /// assert_eq!(group.base()?, [3, 1]);
    /// assert_eq!(*group.basic_orbit(0)?, [3]);
    /// assert_eq!(*group.basic_orbit(1)?, [0, 1, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn base(&self) -> Result<&[u32]> {
        Ok(self.cached_base()?.points())
    }

    /// The orbit of base point number `level`, counted from 0, under the stabilizer of the base points before
    /// it, in increasing order. The order of the group is the product of the lengths of these orbits.
    pub fn basic_orbit(&self, level: usize) -> Result<List<u32>> {
        let base = self.cached_base()?;
        let len = base.points().len();
        if level >= len {
            fail!(InvalidArgument, "level {level} is not below the length of the base, {len}");
        }
        base.basic_orbit(level, &self.control())
    }

    /// The number of [strong generators](Self::strong_generator).
    pub fn strong_generator_count(&self) -> Result<usize> {
        Ok(self.strong_generators()?.len())
    }

    /// Writes the strong generator with this index, counted from 0. For each `i`, those that fix the first
    /// `i` base points generate the stabilizer of these points, and come after all the others. None is the
    /// identity.
    pub fn strong_generator(&self, index: usize, images: &mut [u32]) -> Result<()> {
        let generators = self.strong_generators()?;
        let Some((_, perm)) = generators.get(index) else {
            let count = generators.len();
            fail!(InvalidArgument, "index {index} is not below the number of strong generators, {count}");
        };
        perm.write(self.image_buffer(images)?);
        Ok(())
    }

    fn cached_base(&self) -> Result<&Base> {
        cached(&self.answers.base.base, || {
            self.reproducible_group()?.base(&self.base_prefix, &self.control())
        })
    }

    /// Each with the position of the first base point that it moves.
    fn strong_generators(&self) -> Result<&List<(usize, Perm)>> {
        cached(&self.answers.base.strong_generators, || {
            self.cached_base()?.strong_generators(&self.control())
        })
    }
}
