//! A stabilizer chain whose labels are values of a program, grown at random to a known order.
//!
//! As in the chain builder, a small pool goes down the levels together. One level then adds a bounded number of
//! lines, where sifting single elements from the top would add lines for every level above it.

use super::Lines;
use super::tracked::{Tracked, TrackedMembers};
use crate::chain::{Chain, Letter, Level};
use crate::control::{Control, List, Stage};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::{self, Point};
use crate::words::part::Subgroup;

const POOL_SIZE: usize = 4;
/// Far above the rounding in a sum of logarithms.
const BITS_TOLERANCE: f64 = 1e-3;

pub(super) struct TrackedChain<P> {
    pub chain: Chain<P>,
    /// For each label, one of its two letters and the value of that.
    values: List<(Letter, i32)>,
}

impl<P: Point> TrackedChain<P> {
    pub fn new(degree: usize, ctl: &Control) -> Self {
        Self { chain: Chain::new(degree, ctl), values: ctl.list() }
    }

    pub fn complete(group: &Subgroup, lines: &mut Lines, ctl: &Control) -> Result<Self> {
        let mut this = Self::new(group.degree, ctl);
        let mut members = TrackedMembers::new(group, this.chain.width(), ctl)?;
        while this.chain.order(0, ctl)? != *group.order {
            if this.chain.bits(0) > group.order.bits() + BITS_TOLERANCE {
                return Err(larger_than_trusted());
            }
            this.descend(usize::MAX, &mut members, lines, ctl)?;
        }
        Ok(this)
    }

    pub fn add_level(&mut self, base: usize, ctl: &Control) -> Result<()> {
        self.chain.levels.push(Level::new(base, &self.chain.labels, ctl)?)
    }

    pub fn value(&self, letter: Letter) -> i32 {
        let (known, value) = self.values[letter.label()];
        if letter == known { value } else { -value }
    }

    /// Takes a new pool down the first `depth` levels, which grow to let it pass.
    pub fn descend(
        &mut self,
        depth: usize,
        members: &mut TrackedMembers<P>,
        lines: &mut Lines,
        ctl: &Control,
    ) -> Result<()> {
        let mut pool = ctl.try_collect((0..POOL_SIZE).map(|_| members.draw(lines, ctl)))?;
        for index in 0..depth {
            let Some(moved) = pool.iter().find_map(|perm| simd::last_moved(&perm.images)) else { break };
            ctl.stage(Stage::Building, self.chain.levels.len(), 0);
            if index == self.chain.levels.len() {
                self.add_level(moved, ctl)?;
            }
            if self.close_orbit(index, &pool, lines, ctl)? {
                // A label would divide to the identity, and be lost to the pool.
                members.replace_products(&mut pool, lines, ctl)?;
            }
            for perm in pool.iter_mut() {
                self.sift_step(index, perm, lines, ctl)?;
            }
        }
        Ok(())
    }

    /// Makes a level's orbit closed under the pool, and returns whether it grew.
    fn close_orbit(
        &mut self,
        index: usize,
        pool: &[Tracked<P>],
        lines: &mut Lines,
        ctl: &Control,
    ) -> Result<bool> {
        let mut grew = false;
        loop {
            let level = &self.chain.levels[index];
            ctl.tick(pool.len() * level.orbit().len())?;
            let leaves = |perm: &&Tracked<P>| {
                level.orbit().iter().any(|point| !level.contains(perm.images[point.index()].index()))
            };
            let Some(perm) = pool.iter().find(leaves) else { return Ok(grew) };
            self.add_label(index, Tracked { images: ctl.copy(&perm.images)?, value: perm.value }, ctl)?;
            self.regrow(index, lines, ctl)?;
            grew = true;
        }
    }

    fn add_label(&mut self, index: usize, perm: Tracked<P>, ctl: &Control) -> Result<()> {
        let letter = self.chain.labels.add(perm.images, ctl)?;
        self.values.push((letter, perm.value))?;
        self.chain.levels[index].add_letter(letter)
    }

    /// Where the tree would be deep, the element that reaches farthest becomes one more label.
    fn regrow(&mut self, index: usize, lines: &mut Lines, ctl: &Control) -> Result<()> {
        let width = self.chain.width();
        let mut shortcuts_left = 2 * width.ilog2();
        while !self.chain.levels[index].try_regrow(width, shortcuts_left > 0, &self.chain.labels, ctl)? {
            let (level, labels) = (&self.chain.levels[index], &self.chain.labels);
            let farthest = level.orbit()[level.orbit().len() - 1].index();
            let images =
                labels.evaluate(level.tree().letters_back(farthest, labels).map(Letter::inverse), ctl)?;
            let value = self.way_back(index, farthest, 0, lines)?;
            self.add_label(index, Tracked { images, value }, ctl)?;
            shortcuts_left -= 1;
        }
        Ok(())
    }

    /// The product of `value` and the element that takes `point` to the level's base.
    fn way_back(&self, index: usize, point: usize, value: i32, lines: &mut Lines) -> Result<i32> {
        let mut letters = self.chain.levels[index].tree().letters_back(point, &self.chain.labels);
        letters.try_fold(value, |value, letter| lines.product(value, -self.value(letter)))
    }

    fn sift_step(&self, index: usize, perm: &mut Tracked<P>, lines: &mut Lines, ctl: &Control) -> Result<()> {
        let level = &self.chain.levels[index];
        let image = perm.images[level.base()].index();
        if !level.contains(image) {
            return Err(larger_than_trusted());
        }
        perm.value = self.way_back(index, image, perm.value, lines)?;
        level.sift_step(&mut perm.images, image, &self.chain.labels, ctl)
    }

    /// The value of a member, in a complete chain.
    pub fn express(&self, member: &Perm, lines: &mut Lines, ctl: &Control) -> Result<i32> {
        // The value follows only what the member is multiplied by, which comes to its inverse.
        let mut rest = Tracked { images: member.images(self.chain.width(), ctl)?, value: 0 };
        (0..self.chain.levels.len()).try_for_each(|index| self.sift_step(index, &mut rest, lines, ctl))?;
        if !simd::is_identity(&rest.images) {
            return Err(larger_than_trusted());
        }
        Ok(-rest.value)
    }
}

fn larger_than_trusted() -> crate::Error {
    error!(WrongOrder, "the group is larger than the order that was taken on trust")
}
