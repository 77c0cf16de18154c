//! New chains for a group of known order: copies, conjugates and changes of base.
//!
//! The order is known here, so a random chain that reaches it is complete, with no further proof.

use std::ops::Range;

use super::{Builder, Chain, Goal, Letter, Level, ProductReplacement, identity};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{Order, Perm, dense};
use crate::simd::Point;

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
        let mut members = ProductReplacement::new(generators, degree.next_multiple_of(P::LANE), seed, ctl)?;
        Self::from_members(degree, &mut || ctl.copy(members.draw(ctl)?), order, preferred, seed, ctl)
    }

    /// The same for the group whose random members `draw` gives.
    pub fn from_members(
        degree: usize,
        draw: &mut dyn FnMut() -> Result<List<P>>,
        order: &Order,
        preferred: &[u32],
        seed: u64,
        ctl: &Control,
    ) -> Result<Self> {
        let mut builder = Builder::new(Self::new(degree, ctl), preferred, seed, ctl)?;
        builder.goal = Some(Goal::Order(order));
        builder.complete(draw, usize::MAX, ctl).map(|_| builder.chain)
    }

    /// Appends these levels of `other`, with its point `i` renamed `names[i]`. It fixes every point past `names`.
    pub fn append<Q: Point>(
        &mut self,
        other: &Chain<Q>,
        levels: Range<usize>,
        names: &[P],
        ctl: &Control,
    ) -> Result<()> {
        self.append_extended(other, levels, names, &mut |_| (), ctl)
    }

    /// The same, where `extend` writes what each label does to the other points.
    pub fn append_extended<Q: Point>(
        &mut self,
        other: &Chain<Q>,
        levels: Range<usize>,
        names: &[P],
        extend: &mut dyn FnMut(&mut [P]),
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
                    extend(&mut perm);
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
        let mut random = Random::new(!seed);
        let mut draw = || {
            let mut member = identity(self.width(), ctl)?;
            self.apply_random(&mut member, from, &mut random, ctl).map(|()| member)
        };
        Self::from_members(self.width(), &mut draw, &self.order(from, ctl)?, &preferred, seed, ctl)
    }

    /// The same group, on a base that begins as in [`rebuilt`](Self::rebuilt). Conjugates where it can.
    pub fn with_base(&self, prefix: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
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
        let (names, mut result) = (dense::inverse(&onto_base, ctl)?, Self::new(self.width(), ctl));
        let kept = if rest.is_empty() { self.levels.len() } else { depth };
        result.append(self, 0..kept, &names, ctl)?;
        if kept < self.levels.len() {
            let rest = ctl.collect(rest.iter().map(|&point| onto_base[point as usize].index() as u32))?;
            let below = self.rebuilt(depth, &rest, seed, ctl)?;
            result.append(&below, 0..below.levels.len(), &names, ctl)?;
        }
        Ok(result)
    }
}
