//! Nearly uniform elements of a group known only by generators: product replacement, with an accumulator.

use super::{apply_word, identity};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{Perm, dense};
use crate::simd::Point;

const FEWEST_SLOTS: usize = 4;
const MOST_SLOTS: usize = 10;
const WARM_UP_STEPS_PER_SLOT: usize = 6;

pub(crate) struct ProductReplacement<'a, P> {
    generators: &'a [Perm],
    slots: List<List<P>>,
    accumulator: List<P>,
    /// With more generators than slots, they are stirred in by turns. This one is next.
    turn: usize,
    spare: List<P>,
    random: Random,
}

impl<'a, P: Point> ProductReplacement<'a, P> {
    pub fn new(generators: &'a [Perm], width: usize, seed: u64, ctl: &Control) -> Result<Self> {
        let count = (generators.len() + 1).clamp(FEWEST_SLOTS, MOST_SLOTS);
        let mut random_members = Self {
            generators,
            slots: ctl.try_collect((0..count).map(|_| identity(width, ctl)))?,
            accumulator: identity(width, ctl)?,
            turn: 0,
            spare: ctl.list(),
            random: Random::new(seed),
        };
        for slot in 0..count {
            if generators.len() > count {
                random_members.stir(slot, usize::MAX, ctl)?;
            } else if !generators.is_empty() {
                generators[slot % generators.len()].write(&mut random_members.slots[slot]);
            }
        }
        for _ in 0..WARM_UP_STEPS_PER_SLOT * count {
            random_members.replace(ctl)?;
        }
        Ok(random_members)
    }

    pub fn draw(&mut self, ctl: &Control) -> Result<&[P]> {
        let slot = self.replace(ctl)?;
        if self.generators.len() > self.slots.len() {
            self.stir(slot, 4 * self.accumulator.len(), ctl)?;
        }
        let other = self.random.below(self.slots.len());
        apply_word(&mut self.accumulator, [&*self.slots[slot]], ctl)?;
        if other != slot {
            apply_word(&mut self.accumulator, [&*self.slots[other]], ctl)?;
        }
        Ok(&self.accumulator)
    }

    pub fn draw_many(&mut self, count: usize, ctl: &Control) -> Result<List<List<P>>> {
        ctl.try_collect((0..count).map(|_| ctl.copy(self.draw(ctl)?)))
    }

    /// Multiplies a random slot by another, and returns which.
    fn replace(&mut self, ctl: &Control) -> Result<usize> {
        multiply_by_another(self.random.below(self.slots.len()), &mut self.slots, &mut self.random, ctl)
    }

    /// Multiplies a slot on the left by a random subproduct of the next generators: all of them, or as many
    /// as move `cells` points. On the left, a generator costs only its support.
    fn stir(&mut self, slot: usize, mut cells: usize, ctl: &Control) -> Result<()> {
        let perm = &mut self.slots[slot];
        for _ in 0..self.generators.len() {
            let generator = &self.generators[self.turn];
            self.turn = (self.turn + 1) % self.generators.len();
            if self.random.bits() & 1 == 1 {
                dense::premultiply(generator, perm, &mut self.spare, ctl)?;
            }
            cells = cells.saturating_sub(generator.moves().len());
            if cells == 0 {
                break;
            }
        }
        Ok(())
    }
}

/// Multiplies `perms[target]` by a random other one, which keeps the group that they generate. Returns `target`.
pub(super) fn multiply_by_another<P: Point>(
    target: usize,
    perms: &mut [List<P>],
    random: &mut Random,
    ctl: &Control,
) -> Result<usize> {
    let other = (target + 1 + random.below(perms.len() - 1)) % perms.len();
    let [perm, factor] = perms.get_disjoint_mut([target, other]).expect("the two indices differ");
    apply_word(perm, [&**factor], ctl)?;
    Ok(target)
}
