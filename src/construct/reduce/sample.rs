//! Random members, in which structure is looked for. A poor sample can hide structure, but cannot feign it.

use super::elements::{Images, commute, induced};
use crate::chain::{Labels, Letter, Level, multiply_by_another};
use crate::construct::Action;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm, dense};
use crate::simd;

/// Members beyond the base-2 logarithm of the degree, which bounds the rank of a transitive group's usual quotients.
const SPARE_MEMBERS: usize = 10;

/// At least two members of a group, as image arrays of one length.
pub(super) struct Sample(List<Images>);

impl Sample {
    pub fn new(members: List<Images>) -> Self {
        Self(members)
    }

    /// Members that have the same `orbit_count` orbits as the generators, unless chance is against it.
    #[inline(never)]
    pub fn of(
        action: Action,
        orbit_count: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let Action { degree, generators } = action;
        let count = degree.ilog2() as usize + SPARE_MEMBERS;
        let (mut sample, mut spare) = (Self(ctl.list()), ctl.list());
        for slot in 0..count {
            let mut member = dense::identity(degree, ctl)?;
            if generators.len() <= count {
                generators[slot % generators.len()].write(&mut member);
            } else {
                for perm in generators.iter().filter(|_| random.bits() & 1 == 1) {
                    dense::premultiply(perm, &mut member, &mut spare, ctl)?;
                }
            }
            sample.0.push(member)?;
        }
        // Each round more than doubles the words' length, and a cycle and a transposition need a cube of the degree.
        for _ in 0..2 * degree.ilog2() + 2 {
            sample.stir(random, ctl)?;
        }
        let mut orbits = DisjointSets::new(degree, ctl)?;
        for member in &sample.0 {
            orbits.join_images(member, ctl)?;
            if orbits.sizes().count() == orbit_count {
                return Ok(Some(sample));
            }
        }
        Ok(None)
    }

    pub fn members(&self) -> &[Images] {
        &self.0
    }

    pub fn members_mut(&mut self) -> &mut [Images] {
        &mut self.0
    }

    pub fn degree(&self) -> usize {
        self.0[0].len()
    }

    /// One round of product replacement.
    pub fn stir(&mut self, random: &mut Random, ctl: &Control) -> Result<()> {
        (0..self.0.len()).try_for_each(|slot| multiply_by_another(slot, &mut self.0, random, ctl).map(drop))
    }

    /// `count` other members.
    #[inline(never)]
    pub fn redrawn(&self, count: usize, random: &mut Random, ctl: &Control) -> Result<Self> {
        let mut other = Self(ctl.try_collect(
            self.0.iter().cycle().take(count.max(self.0.len())).map(|member| ctl.copy(member)),
        )?);
        (0..3).try_for_each(|_| other.stir(random, ctl))?;
        other.0.truncate(count);
        Ok(other)
    }

    /// The members on an invariant set or on blocks, as in [`induced`].
    pub fn induced(&self, representatives: &[u32], name: &[u32], ctl: &Control) -> Result<Self> {
        ctl.try_collect(self.0.iter().map(|member| induced(member, representatives, name, ctl))).map(Self)
    }

    pub fn perms(&self, ctl: &Control) -> Result<List<Perm>> {
        ctl.try_collect(self.0.iter().map(|member| Perm::from_bijection(member, ctl)))
    }

    /// The commutator of each member with the next.
    pub fn commutators(&self, ctl: &Control) -> Result<Self> {
        let pairs = self.0.iter().zip(self.0.iter().cycle().skip(1));
        ctl.try_collect(pairs.map(|(first, second)| dense::commutator(first, second, ctl))).map(Self)
    }

    /// Whether each member commutes with the next.
    pub fn seems_abelian(&self) -> bool {
        self.0.windows(2).all(|pair| commute(&pair[0], &pair[1]))
    }

    /// The least common multiple of the members' orders.
    pub fn exponent(&self, ctl: &Control) -> Result<Order> {
        let mut exponent = Order::one(ctl);
        for member in &self.0 {
            dense::for_each_cycle(member, ctl, &mut |cycle| exponent.lcm_with(cycle.len()))?;
        }
        Ok(exponent)
    }

    /// Whether all cycle lengths are powers of one prime.
    pub fn seems_p_group(&self, ctl: &Control) -> Result<bool> {
        Ok(self.exponent(ctl)?.factors().len() <= 1)
    }

    /// At least `count` random products of conjugates of `seeds`, with the same normal closure.
    #[inline(never)]
    pub fn normal_closure(
        &self,
        seeds: &[Images],
        count: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Self> {
        let count = count.max(seeds.len());
        let mut slots = ctl.try_collect(seeds.iter().cycle().take(count).map(|seed| ctl.copy(seed)))?;
        // Each round about doubles the supports.
        let moved = (0u32..).zip(&seeds[0]).filter(|&(point, &image)| point != image).count();
        let (mut by, mut spare) = (ctl.copy(&self.0[0])?, [ctl.copy(&self.0[0])?, ctl.copy(&self.0[0])?]);
        for step in 0..count * (4 + (self.degree() / moved.max(1)).ilog2() as usize) {
            let (slot, [product, conjugate]) = (step % count, &mut spare);
            simd::apply(&mut by, &random.pick(&self.0)[..]);
            simd::product(product, &slots[(slot + 1 + random.below(count - 1)) % count], &by);
            simd::quotient(conjugate, &by, product);
            simd::apply(&mut slots[slot], conjugate);
            ctl.tick(5 * by.len())?;
        }
        Ok(Self(slots))
    }

    /// Whether a few commutators commute with their conjugates.
    pub fn seems_metabelian(&self, ctl: &Control) -> Result<bool> {
        for pair in self.0.chunks_exact(2).take(6) {
            if !self.seems_abelian_closure(&dense::commutator(&pair[0], &pair[1], ctl)?, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `perm` commutes with its conjugates under the members.
    pub fn seems_abelian_closure(&self, perm: &[u32], ctl: &Control) -> Result<bool> {
        for member in self.0.iter().rev().take(5) {
            if !commute(perm, &dense::conjugate(perm, member, ctl)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the normal closure of `perm` seems to have at most `most` orbits.
    pub fn has_few_closure_orbits(&self, perm: &[u32], most: usize, ctl: &Control) -> Result<bool> {
        const IDLE_ROUNDS: usize = 3;
        let mut orbits = DisjointSets::new(perm.len(), ctl)?;
        orbits.join_images(perm, ctl)?;
        let (mut count, mut idle, mut leaders) = (orbits.sizes().count(), 0, ctl.copy(perm)?);
        for member in self.0.iter().cycle() {
            if count <= most || idle == IDLE_ROUNDS {
                break;
            }
            simd::product(&mut leaders, orbits.leaders(), member);
            orbits.join_pairs(member.iter().zip(&leaders).map(|(&a, &b)| (a as usize, b as usize)), ctl)?;
            let before = std::mem::replace(&mut count, orbits.sizes().count());
            idle = if count == before { idle + 1 } else { 0 };
        }
        Ok(count <= most)
    }
}

/// Members that take each point of an orbit back to one of them.
pub(super) struct Transversal {
    labels: Labels<u32>,
    level: Level<u32>,
}

impl Transversal {
    /// For the orbit of `point` under the sample, which has at most `size` points.
    pub fn new(sample: &Sample, point: u32, size: usize, ctl: &Control) -> Result<Self> {
        let mut labels = Labels::new(sample.degree(), ctl);
        let mut level = Level::new(point as usize, &labels, ctl)?;
        let mut grew = true;
        while std::mem::take(&mut grew) && level.orbit().len() < size {
            for member in sample.members() {
                if level.orbit().len() < size
                    && level.orbit().iter().any(|&point| !level.contains(member[point as usize] as usize))
                {
                    level.add_generator(ctl.copy(member)?, &mut labels, ctl)?;
                    // One random member has a long cycle at best, which would make a deep tree.
                    if level.letters().len() == 1 && size > 4 {
                        for other in &sample.members()[sample.members().len() - 2..] {
                            level.add_generator(ctl.copy(other)?, &mut labels, ctl)?;
                        }
                    }
                    level.regrow(size, &mut labels, ctl)?;
                    grew = true;
                }
            }
        }
        Ok(Self { labels, level })
    }

    /// The same, and the sample becomes one of the stabilizer.
    pub fn stabilizing(sample: &mut Sample, point: u32, random: &mut Random, ctl: &Control) -> Result<Self> {
        let transversal = Self::new(sample, point, sample.degree(), ctl)?;
        sample.stir(random, ctl)?;
        transversal.stabilize(sample, ctl).map(|()| transversal)
    }

    /// The letters of the member that takes the base to `point`, last first.
    pub fn letters_back(&self, point: u32) -> impl Iterator<Item = Letter> {
        self.level.tree().letters_back(point as usize, &self.labels)
    }

    #[inline]
    pub fn apply(&self, letter: Letter, point: u32) -> u32 {
        self.labels.get(letter)[point as usize]
    }

    pub fn orbit(&self) -> &[u32] {
        self.level.orbit()
    }

    pub fn reaches(&self, point: usize) -> bool {
        self.level.contains(point)
    }

    /// Multiplies `images` by the member that takes `point` back.
    pub fn bring_back(&self, point: u32, images: &mut [u32], ctl: &Control) -> Result<()> {
        self.level.sift_step(images, point as usize, &self.labels, ctl)
    }

    /// Turns random members of the sample's group into random members of the stabilizer.
    pub fn stabilize(&self, members: &mut Sample, ctl: &Control) -> Result<()> {
        let base = self.level.base();
        members.members_mut().iter_mut().try_for_each(|member| self.bring_back(member[base], member, ctl))
    }
}
