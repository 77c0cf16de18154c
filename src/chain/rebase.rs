//! New chains for a group of known order: copies, conjugates, changes of base and pointwise stabilizers.
//!
//! The order is known here, so a random chain that reaches it is complete, with no further proof.

use std::ops::Range;

use super::{Builder, Chain, Goal, Letter, Level, ProductReplacement, identity};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm};
use crate::simd::{self, Point};

impl<P: Point> Chain<P> {
    /// A complete chain for `generators`, whose group is known to have this order. It takes its base from
    /// `preferred`, as far as that goes.
    pub fn generated(
        degree: usize,
        generators: &[Perm],
        order: &Order,
        preferred: &[u32],
        seed: u64,
        ctl: &Control,
    ) -> Result<Self> {
        let mut builder = Builder::new(Self::new(degree, ctl), preferred, seed, ctl)?;
        builder.goal = Some(Goal::Order(order));
        let mut random_members = ProductReplacement::new(generators, builder.chain.width(), seed, ctl)?;
        builder.start(random_members.draw_many(builder.pool_size, ctl)?, ctl)?;
        while !builder.has_reached_goal(ctl)? {
            builder.sift_and_extend(random_members.draw(ctl)?, ctl)?;
        }
        builder.chain.mark_proved();
        Ok(builder.chain)
    }

    /// Appends these levels of `other`, with its point `i` renamed `names[i]`. It fixes every point past `names`.
    pub fn append<Q: Point>(
        &mut self,
        other: &Chain<Q>,
        levels: Range<usize>,
        names: &[P],
        ctl: &Control,
    ) -> Result<()> {
        let width = self.width();
        let mut copies: List<Option<Letter>> = ctl.filled(other.labels.count(), None)?;
        for level in &other.levels[levels] {
            for letter in level.letters().iter().chain(&level.generators) {
                if copies[letter.label()].is_none() {
                    let mut perm = identity(width, ctl)?;
                    for (name, image) in names.iter().zip(other.labels.get(Letter(letter.0 & !1))) {
                        perm[name.index()] = names[image.index()];
                    }
                    copies[letter.label()] = Some(self.labels.add(perm, ctl)?);
                }
            }
            let copy =
                |letter: Letter| Letter(copies[letter.label()].expect("it was just copied").0 | letter.0 & 1);
            let copy_all = |letters: &[Letter]| ctl.collect(letters.iter().copied().map(copy));
            let tree = level.tree().renamed(width, |point| names[point.index()], copy, ctl)?;
            let mut new = Level::from_parts(tree, copy_all(&level.generators)?, copy_all(level.letters())?);
            new.proved = level.proved;
            self.levels.push(new)?;
        }
        Ok(())
    }

    /// A copy of the levels from `from` on.
    pub fn tail(&self, from: usize, ctl: &Control) -> Result<Self> {
        let mut copy = Self::new(self.width(), ctl);
        copy.append(self, from..self.levels.len(), &identity(self.width(), ctl)?, ctl)?;
        Ok(copy)
    }

    /// Records that the chain is complete.
    pub fn mark_proved(&mut self) {
        self.levels.iter_mut().for_each(|level| level.proved = true);
    }

    /// A new chain for the stabilizer of the first `from` base points. Its base begins with those of `prefix`,
    /// in order, that the stabilizer of the ones before them moves.
    pub fn rebuilt(&self, from: usize, prefix: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
        let old_base = self.levels[from..].iter().map(|level| level.base() as u32);
        let preferred = ctl.collect(prefix.iter().copied().chain(old_base))?;
        let order = self.order(from, ctl)?;
        let mut builder = Builder::new(Self::new(self.width(), ctl), &preferred, seed, ctl)?;
        builder.goal = Some(Goal::Order(&order));
        builder.copy_group(self, from, ctl)?;
        builder.chain.mark_proved();
        Ok(builder.chain)
    }

    /// The same group, on a base that begins as in [`rebuilt`](Self::rebuilt). Conjugates where it can.
    pub fn with_base(&self, prefix: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
        self.rebased(prefix, true, seed, ctl)
    }

    /// The chain of the pointwise stabilizer of `points`.
    pub fn stabilizer(&self, points: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
        self.rebased(points, false, seed, ctl)
    }

    fn rebased(&self, prefix: &[u32], keep_prefix_levels: bool, seed: u64, ctl: &Control) -> Result<Self> {
        // `onto_base` is a member that takes the points passed so far to base points, or to fixed ones.
        let mut onto_base: List<P> = identity(self.width(), ctl)?;
        let (mut depth, mut rest) = (0, prefix);
        while let (Some(&point), Some(level)) = (rest.first(), self.levels.get(depth)) {
            let image = onto_base[point as usize].index();
            if level.contains(image) {
                level.sift_step(&mut onto_base, image, &self.labels, ctl)?;
                depth += 1;
            } else if self.generators(depth).any(|letter| self.labels.get(letter)[image].index() != image) {
                break;
            }
            ctl.tick(self.levels.len())?;
            rest = &rest[1..];
        }
        let mut names = ctl.copy(&onto_base)?;
        simd::invert(&mut names, &onto_base);

        let mut result = Self::new(self.width(), ctl);
        if rest.is_empty() || depth == self.levels.len() {
            result.append(
                self,
                if keep_prefix_levels { 0 } else { depth }..self.levels.len(),
                &names,
                ctl,
            )?;
            return Ok(result);
        }
        let mut rest = ctl.collect(rest.iter().map(|&point| onto_base[point as usize].index() as u32))?;
        let below = self.rebuilt(depth, &rest, seed, ctl)?;
        let mut skipped = 0;
        if keep_prefix_levels {
            result.append(self, 0..depth, &names, ctl)?;
        } else {
            rest.sort_unstable();
            skipped =
                below.levels.partition_point(|level| rest.binary_search(&(level.base() as u32)).is_ok());
        }
        result.append(&below, skipped..below.levels.len(), &names, ctl)?;
        Ok(result)
    }
}
