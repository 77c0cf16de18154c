//! Product replacement that records how each element was made.

use super::Lines;
use crate::chain::{apply_word, identity};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::Point;
use crate::words::part::Subgroup;

const FEWEST_SLOTS: usize = 4;
const MOST_SLOTS: usize = 8;
const WARM_UP_STEPS_PER_SLOT: usize = 4;
/// With more generators than slots, each draw stirs in a random subproduct of this many, taken by turns.
const STIRRED_PER_DRAW: usize = 16;

/// A permutation, and its value in a program.
pub(super) struct Tracked<P> {
    pub images: List<P>,
    pub value: i32,
}

impl<P: Point> Tracked<P> {
    fn identity(width: usize, ctl: &Control) -> Result<Self> {
        Ok(Self { images: identity(width, ctl)?, value: 0 })
    }

    fn multiply(&mut self, other: &Self, lines: &mut Lines, ctl: &Control) -> Result<()> {
        self.value = lines.product(self.value, other.value)?;
        apply_word(&mut self.images, [&*other.images], ctl)
    }

    /// On the left, a generator costs only its support.
    fn premultiply(
        &mut self,
        generators: &[Perm],
        index: usize,
        lines: &mut Lines,
        ctl: &Control,
    ) -> Result<()> {
        let moves = generators[index].moves();
        let images = ctl.collect(moves.iter().map(|&(_, image)| self.images[image as usize]))?;
        moves.iter().zip(&images).for_each(|(&(point, _), &image)| self.images[point as usize] = image);
        self.value = lines.product(index as i32 + 1, self.value)?;
        ctl.tick(2 * moves.len())
    }
}

pub(super) struct TrackedMixer<'a, P> {
    generators: &'a [Perm],
    slots: List<Tracked<P>>,
    accumulator: Tracked<P>,
    turn: usize,
    random: Random,
}

impl<'a, P: Point> TrackedMixer<'a, P> {
    pub fn new(group: &'a Subgroup, width: usize, lines: &mut Lines, ctl: &Control) -> Result<Self> {
        let generators = &*group.generators;
        let count = (generators.len() + 1).clamp(FEWEST_SLOTS, MOST_SLOTS);
        let mut slots = ctl.try_collect((0..count).map(|_| Tracked::identity(width, ctl)))?;
        let mut random = Random::new(group.seed);
        for index in 0..generators.len().max(count) {
            slots[index % count].premultiply(generators, index % generators.len(), lines, ctl)?;
            if generators.len() > count {
                slots[random.below(count)].premultiply(generators, index, lines, ctl)?;
            }
        }
        let mut mixer =
            Self { generators, slots, accumulator: Tracked::identity(width, ctl)?, turn: 0, random };
        for step in 0..WARM_UP_STEPS_PER_SLOT * count {
            replace(step % count, &mut mixer.slots, &mut mixer.random, lines, ctl)?;
        }
        Ok(mixer)
    }

    pub fn draw(&mut self, lines: &mut Lines, ctl: &Control) -> Result<Tracked<P>> {
        let slot = self.random.below(self.slots.len());
        replace(slot, &mut self.slots, &mut self.random, lines, ctl)?;
        for _ in 0..if self.generators.len() > self.slots.len() { STIRRED_PER_DRAW } else { 0 } {
            self.turn = (self.turn + 1) % self.generators.len();
            if self.random.bits() & 1 == 1 {
                self.slots[slot].premultiply(self.generators, self.turn, lines, ctl)?;
            }
        }
        self.accumulator.multiply(&self.slots[slot], lines, ctl)?;
        Ok(Tracked { images: ctl.copy(&self.accumulator.images)?, value: self.accumulator.value })
    }

    /// Multiplies each of `pool` by another.
    pub fn stir(&mut self, pool: &mut [Tracked<P>], lines: &mut Lines, ctl: &Control) -> Result<()> {
        (0..pool.len()).try_for_each(|target| replace(target, pool, &mut self.random, lines, ctl))
    }
}

/// Multiplies `perms[target]` by a random other one, which keeps the group that they generate.
fn replace<P: Point>(
    target: usize,
    perms: &mut [Tracked<P>],
    random: &mut Random,
    lines: &mut Lines,
    ctl: &Control,
) -> Result<()> {
    let other = (target + 1 + random.below(perms.len() - 1)) % perms.len();
    let [perm, factor] = perms.get_disjoint_mut([target, other]).expect("the two indices differ");
    perm.multiply(factor, lines, ctl)
}
