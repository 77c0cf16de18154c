//! Ever larger subgroups that start inside a point stabilizer, known only by their orbits. They suggest blocks and stars.

use super::elements::Images;
use super::sample::{Sample, Transversal};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, dense};

/// The most joins that are tried on one orbit.
const MOST_JOINS: usize = 200;
const CONJUGATES_OF_ONE_SIZE: usize = 16;

/// How a subgroup is enlarged towards another point.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    /// By a member that takes that point to the base. Above the stabilizer, the orbit of the base is then a block.
    Transporter,
    /// By a conjugate that fixes that point, of a subgroup that fixes the base. These are the leaders of its orbits.
    Conjugate(&'a [u32]),
}

pub(super) struct Overgroups {
    /// The least point of its orbit.
    base: usize,
    transversal: Transversal,
    stabilizer: Sample,
    joins_left: usize,
}

impl Overgroups {
    /// `base` is the least point of an orbit of the sample, which has `size` points.
    #[inline(never)]
    pub fn new(sample: &Sample, base: u32, size: usize, random: &mut Random, ctl: &Control) -> Result<Self> {
        let transversal = Transversal::new(sample, base, size, ctl)?;
        let mut stabilizer = sample.redrawn(sample.members().len(), random, ctl)?;
        transversal.stabilize(&mut stabilizer, ctl)?;
        Ok(Self { base: base as usize, transversal, stabilizer, joins_left: MOST_JOINS })
    }

    /// The orbits of the subgroup that these powers of the stabilizer's members generate.
    #[inline(never)]
    pub fn orbits_of_powers(&self, exponent: usize, ctl: &Control) -> Result<DisjointSets> {
        let mut orbits = DisjointSets::new(self.stabilizer.degree(), ctl)?;
        for member in self.stabilizer.members() {
            match exponent {
                1 => orbits.join_images(member, ctl)?,
                _ => orbits.join_images(&dense::power(member, &|length| exponent % length, ctl)?, ctl)?,
            }
        }
        Ok(orbits)
    }

    /// Takes one step, towards the shortest of the subgroup's `orbits` that keeps it intransitive, and keeps `apart`
    /// out of the base's orbit. Returns the member that takes the point aimed at to the base, unless there is none.
    #[inline(never)]
    pub fn enlarge(
        &mut self,
        orbits: &mut DisjointSets,
        step: Step,
        apart: Option<usize>,
        ctl: &Control,
    ) -> Result<Option<Images>> {
        let (whole, reached) = (self.transversal.orbit().len(), orbits.class_size(self.base));
        let is_promising = |&(point, size): &(usize, usize)| {
            let can_help = match step {
                Step::Transporter => 2 * (reached + size) <= whole,
                // A point that the subgroup fixes has the same conjugate as the base.
                Step::Conjugate(_) => size > 1,
            };
            can_help && point != self.base && self.transversal.reaches(point)
        };
        let mut candidates = ctl.collect(orbits.sizes().filter(is_promising))?;
        candidates.sort_unstable_by_key(|&(point, size)| (size, point));
        if let Step::Conjugate(_) = step {
            // Where the subgroup has a large normalizer, many orbits of one size give the same conjugate.
            let alike = candidates.chunk_by(|a, b| a.1 == b.1);
            candidates =
                ctl.collect(alike.flat_map(|run| run.iter().copied().take(CONJUGATES_OF_ONE_SIZE)))?;
        }
        let count = orbits.sizes().count();
        for &(point, _) in candidates.iter().take(self.joins_left) {
            self.joins_left -= 1;
            let mut back = dense::identity(self.stabilizer.degree(), ctl)?;
            self.transversal.bring_back(point as u32, &mut back, ctl)?;
            let mut joined = orbits.try_clone(ctl)?;
            match step {
                Step::Transporter => joined.join_images(&back, ctl)?,
                Step::Conjugate(leaders) => {
                    let forth = dense::inverse(&back, ctl)?;
                    let pair =
                        |(&image, &leader): (&u32, &u32)| (image as usize, forth[leader as usize] as usize);
                    joined.join_pairs(forth.iter().zip(leaders).map(pair), ctl)?;
                }
            }
            if joined.class_size(self.base) < whole
                && joined.sizes().count() < count
                && apart.is_none_or(|point| joined.find(point) != self.base)
            {
                *orbits = joined;
                return Ok(Some(back));
            }
        }
        Ok(None)
    }
}

/// The points of the class with this least point, in increasing order.
pub(super) fn class(classes: &mut DisjointSets, leader: u32, ctl: &Control) -> Result<List<u32>> {
    ctl.collect((0u32..).zip(classes.leaders()).filter(|pair| *pair.1 == leader).map(|pair| pair.0))
}
