//! Random members, with how each was made from the generators.

use super::Lines;
use crate::chain::product_replacement::{ACCUMULATOR, ProductReplacement, Step, multiply_by_another};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::simd::Point;
use crate::words::part::Subgroup;

/// A permutation, and its value in a program.
pub(super) struct Tracked<P> {
    pub images: List<P>,
    pub value: i32,
}

pub(super) struct TrackedMembers<'a, P> {
    members: ProductReplacement<'a, P>,
    /// The value of each slot.
    values: [i32; ACCUMULATOR + 1],
    random: Random,
}

impl<'a, P: Point> TrackedMembers<'a, P> {
    pub fn new(group: &'a Subgroup, width: usize, ctl: &Control) -> Result<Self> {
        let members =
            ProductReplacement::recording(&group.generators, width, group.seed, Some(ctl.list()), ctl)?;
        Ok(Self { members, values: Default::default(), random: Random::new(!group.seed) })
    }

    pub fn draw(&mut self, lines: &mut Lines, ctl: &Control) -> Result<Tracked<P>> {
        let (images, values) = (ctl.copy(self.members.draw(ctl)?)?, &mut self.values);
        for step in self.members.steps.iter_mut().flat_map(List::drain) {
            match step {
                Step::BySlot(slot, other) => values[slot] = lines.product(values[slot], values[other])?,
                Step::ByGenerator(slot, index) => {
                    values[slot] = lines.product(index as i32 + 1, values[slot])?
                }
            }
        }
        Ok(Tracked { images, value: values[ACCUMULATOR] })
    }

    /// Multiplies each of `pool` by another.
    pub fn replace_products(
        &mut self,
        pool: &mut List<Tracked<P>>,
        lines: &mut Lines,
        ctl: &Control,
    ) -> Result<()> {
        let mut values = ctl.collect(pool.iter().map(|perm| perm.value))?;
        let mut perms = ctl.collect(pool.drain().map(|perm| perm.images))?;
        for target in 0..perms.len() {
            let other = multiply_by_another(target, &mut perms, &mut self.random, ctl)?;
            values[target] = lines.product(values[target], values[other])?;
        }
        pool.extend(perms.drain().zip(&values).map(|(images, &value)| Tracked { images, value }))
    }
}
