//! A system of blocks in coordinates, across as many orbits as it can be extended to.

use std::cell::Cell;
use std::ops::Range;

use super::elements::{Images, induced};
use super::orbits::Orbits;
use super::overgroups::{Overgroups, Step};
use super::sample::Sample;
use crate::chain::{Builder, Chain};
use crate::construct::{Action, giant};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm, dense};
use crate::simd;

pub(super) const NO_BLOCK: u32 = u32::MAX;
/// Members on the blocks that are searched for a giant. So few nearly always generate it.
const GIANT_GENERATORS: usize = 6;
/// Kernel members that are sought by sifting.
const SIFTED_MEMBERS: usize = 12;

/// Blocks that the sample permutes transitively.
pub(super) struct Blocks {
    /// Block by block, each in the order in which some member carries the first block to it.
    pub points: List<u32>,
    /// Where each orbit's points lie within a block.
    pub parts: List<Range<usize>>,
    pub block_of: List<u32>,
    /// For each point, its place in its block.
    pub name: List<u32>,
    /// The sample's action on the blocks.
    pub top: Sample,
}

impl Blocks {
    /// For ever larger blocks of orbit `main`, what [`new`](Self::new) needs.
    #[inline(never)]
    pub fn suborbits(
        orbits: &Orbits,
        main: usize,
        sample: &Sample,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<List<DisjointSets>> {
        let orbit = &orbits.points[main];
        let mut overgroups = Overgroups::new(sample, orbit[0], orbit.len(), random, ctl)?;
        let (mut suborbits, mut systems) = (overgroups.orbits_of_powers(1, ctl)?, ctl.list());
        while overgroups.enlarge(&mut suborbits, Step::Transporter, None, ctl)?.is_some() {
            systems.push(suborbits.try_clone(ctl)?)?;
        }
        Ok(systems)
    }

    /// `suborbits` are those of the stabilizer of a block of orbit `main`, which holds that orbit's least point.
    /// In each other orbit, the block takes a suborbit that has just its share of the points.
    #[inline(never)]
    pub fn new(
        orbits: &Orbits,
        main: usize,
        suborbits: &mut DisjointSets,
        sample: &Sample,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let degree = sample.degree();
        let count = orbits.points[main].len() / suborbits.class_size(orbits.points[main][0] as usize);
        let (mut points, mut parts) = (ctl.list::<u32>(), ctl.list());
        for index in [main].into_iter().chain((0..orbits.points.len()).filter(|&index| index != main)) {
            let orbit = || orbits.points[index].iter().map(|&point| point as usize);
            let start = points.len();
            if let Some(leader) =
                orbit().find(|&point| count.saturating_mul(suborbits.class_size(point)) == orbit().len())
            {
                points.extend(
                    orbit().filter(|&point| suborbits.find(point) == leader).map(|point| point as u32),
                )?;
                parts.push(start..points.len())?;
            } else if index == main {
                return Ok(None);
            }
        }
        let size = points.len();
        let (mut block_of, mut name) = (ctl.filled(degree, NO_BLOCK)?, ctl.filled(degree, 0)?);
        (0u32..)
            .zip(&points)
            .for_each(|(place, &point)| (block_of[point as usize], name[point as usize]) = (0, place));
        let mut top: List<Images> =
            ctl.try_collect(sample.members().iter().map(|_| ctl.with_capacity(count)))?;
        let mut start = 0;
        while start < points.len() {
            for (member, on_blocks) in sample.members().iter().zip(top.iter_mut()) {
                let there = block_of[member[points[start] as usize] as usize];
                let new = (points.len() / size) as u32;
                for place in 0..size {
                    let image = member[points[start + place] as usize];
                    if block_of[image as usize] != there {
                        return Ok(None);
                    }
                    if there == NO_BLOCK {
                        (block_of[image as usize], name[image as usize]) = (new, place as u32);
                        points.push(image)?;
                    }
                }
                on_blocks.push(there.min(new))?;
            }
            ctl.tick(4 * size * top.len())?;
            start += size;
        }
        Ok(Some(Self { points, parts, block_of, name, top: Sample::new(top) }))
    }

    pub fn count(&self) -> usize {
        self.top.degree()
    }

    pub fn block(&self, index: usize) -> &[u32] {
        &self.points[index * self.size()..][..self.size()]
    }

    pub fn size(&self) -> usize {
        self.parts[self.parts.len() - 1].end
    }

    pub fn cover_all(&self) -> bool {
        self.points.len() == self.name.len()
    }

    /// The points of these places in each block.
    pub fn points_of(&self, part: &Range<usize>, ctl: &Control) -> Result<List<u32>> {
        ctl.collect(self.points.chunks(self.size()).flat_map(|block| block[part.clone()].iter().copied()))
    }

    /// What `member` does to these places of a block, which it takes to some block.
    pub fn component(
        &self,
        member: &[u32],
        block: usize,
        part: &Range<usize>,
        ctl: &Control,
    ) -> Result<Images> {
        let mut component = induced(member, &self.block(block)[part.clone()], &self.name, ctl)?;
        component.iter_mut().for_each(|name| *name -= part.start as u32);
        Ok(component)
    }

    /// Each member's component on a random block. These are random members of L, on the places of `part`.
    #[inline(never)]
    pub fn local_sample(
        &self,
        sample: &Sample,
        part: &Range<usize>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Sample> {
        let component = |member: &Images| self.component(member, random.below(self.count()), part, ctl);
        ctl.try_collect(sample.members().iter().map(component)).map(Sample::new)
    }

    /// Each member raised to its order on the blocks, unless that is the identity.
    pub fn kernel_members(&self, sample: &Sample, ctl: &Control) -> Result<List<Images>> {
        let mut members = ctl.list();
        for (member, on_blocks) in sample.members().iter().zip(self.top.members()) {
            let mut order = Order::one(ctl);
            dense::for_each_cycle(on_blocks, ctl, &mut |cycle| order.lcm_with(cycle.len()))?;
            let last = Cell::new((0, 0));
            let turn = |length| {
                if last.get().0 != length {
                    last.set((length, order.residue(length)));
                }
                last.get().1
            };
            let power = dense::power(member, &turn, ctl)?;
            members.extend((!simd::is_identity(&power)).then_some(power))?;
        }
        Ok(members)
    }

    /// Members that are left when a chain of the action on the blocks has sifted them. That costs more than
    /// [`kernel_members`](Self::kernel_members), but a power is alike along each cycle of blocks, and under a tree those miss much.
    #[inline(never)]
    pub fn sifted_kernel_members(
        &self,
        sample: &Sample,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<List<Images>> {
        let (degree, width) = (sample.degree(), sample.degree() + self.count());
        let side_by_side = |(member, on_blocks): (&Images, &Images)| {
            ctl.collect(member.iter().copied().chain(on_blocks.iter().map(|block| degree as u32 + block)))
        };
        let mut joined =
            Sample::new(ctl.try_collect(sample.members().iter().zip(self.top.members()).map(side_by_side))?);
        let blocks = ctl.collect(degree as u32..width as u32)?;
        let (mut builder, mut members) =
            (Builder::new(Chain::new(width, ctl), &blocks, random.bits(), ctl)?, ctl.list());
        while members.len() < SIFTED_MEMBERS {
            joined.stir(random, ctl)?;
            for member in joined.members() {
                let mut residue = ctl.copy(member)?;
                builder.chain.sift(&mut residue, 0, ctl)?;
                if residue[degree..] == *blocks {
                    residue.truncate(degree);
                    members.push(residue)?;
                } else {
                    builder.sift_and_extend(member, ctl)?;
                }
            }
        }
        // The levels below those of the blocks have taken their share out of the residues.
        let Chain { labels, levels } = &builder.chain;
        for &letter in levels
            .iter()
            .filter(|level| level.base() < degree)
            .flat_map(|level| &level.generators)
            .take(SIFTED_MEMBERS)
        {
            members.push(ctl.copy(&labels.get(letter)[..degree])?)?;
        }
        members.retain(|member| self.are_kept_by(member));
        Ok(members)
    }

    /// Whether `member` takes each block to itself.
    pub fn are_kept_by(&self, member: &[u32]) -> bool {
        self.points
            .iter()
            .step_by(self.size())
            .all(|&point| self.block_of[member[point as usize] as usize] == self.block_of[point as usize])
    }

    /// Whether there are at least `fewest` blocks, and the sample is proved to induce a giant on them.
    pub fn has_giant_top(&self, fewest: usize, random: &mut Random, ctl: &Control) -> Result<bool> {
        if self.count() < fewest {
            return Ok(false);
        }
        let members = self.top.members()[..GIANT_GENERATORS].iter();
        let generators = ctl.try_collect(members.map(|member| Perm::from_bijection(member, ctl)))?;
        giant::is_recognised(Action { degree: self.count(), generators: &generators }, random.bits(), ctl)
    }
}
