//! Block systems of a transitive group, by Atkinson's algorithm.

use super::Action;
use super::action::stabilizer_orbits;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{DisjointSets, Perm, is_prime};

/// Up to this degree, trying every point costs less than sampling a stabilizer.
const TRY_ALL_UP_TO: usize = 12;

impl Action<'_> {
    /// The finest block system of this transitive group in which `points` share a block.
    /// `None` if that is the single block of all points.
    pub fn blocks_joining(self, points: &[u32], ctl: &Control) -> Result<Option<DisjointSets>> {
        let mut blocks = DisjointSets::new(self.degree, ctl)?;
        let pairs = points.windows(2).map(|pair| (pair[0], pair[1]));
        let generators = ctl.collect(self.generators)?;
        // A block's size divides the degree.
        let is_whole = join_invariantly(&mut blocks, pairs, &generators, self.degree / 2, ctl)?;
        Ok((!is_whole && self.degree > 1).then_some(blocks))
    }

    /// A system of minimal blocks, larger than a point, of this transitive group. `None` if it is primitive.
    pub fn minimal_blocks(self, ctl: &Control) -> Result<Option<DisjointSets>> {
        if self.degree < 4 || is_prime(self.degree) {
            return Ok(None);
        }
        let mut best: Option<DisjointSets> = None;
        for &(_, partner) in &self.block_partners(ctl)? {
            if best.as_mut().is_some_and(|blocks| blocks.find(partner as usize) != 0) {
                continue;
            }
            best = self.blocks_joining(&[0, partner], ctl)?.or(best);
            if best.as_mut().is_some_and(|blocks| is_prime(blocks.class_size(0))) {
                break;
            }
        }
        Ok(best)
    }

    /// Points such that every minimal block through 0 is the smallest one that holds 0 and one of them:
    /// one from each orbit of a subgroup of the stabilizer, shortest orbit first, each with that length.
    pub fn block_partners(self, ctl: &Control) -> Result<List<(usize, u32)>> {
        let mut orbits = match self.degree {
            0..=TRY_ALL_UP_TO => DisjointSets::new(self.degree, ctl)?,
            _ => stabilizer_orbits(&self.sample(ctl)?, 0, ctl)?,
        };
        let mut partners = ctl.list();
        for point in 1..self.degree {
            if orbits.find(point) == point && 2 * orbits.class_size(point) < self.degree {
                partners.push((orbits.class_size(point), point as u32))?;
            }
        }
        partners.sort_unstable();
        Ok(partners)
    }
}

/// Joins `pairs`, and then whatever it takes for `generators` to permute the classes.
/// Stops, and returns true, as soon as a class has more than `largest` points.
pub(super) fn join_invariantly(
    classes: &mut DisjointSets,
    pairs: impl Iterator<Item = (u32, u32)>,
    generators: &[&Perm],
    largest: usize,
    ctl: &Control,
) -> Result<bool> {
    let mut joined = ctl.list();
    let mut join = |joined: &mut List<(u32, u32)>, (first, second): (u32, u32)| -> Result<bool> {
        if !classes.join(first as usize, second as usize) {
            return Ok(false);
        }
        joined.push((first, second))?;
        Ok(classes.class_size(first as usize) > largest)
    };
    for pair in pairs {
        if join(&mut joined, pair)? {
            return Ok(true);
        }
    }
    let mut next = 0;
    while let Some(&(first, second)) = joined.get(next) {
        for perm in generators {
            if join(&mut joined, (perm.image(first), perm.image(second)))? {
                return Ok(true);
            }
        }
        ctl.tick(16 * generators.len())?;
        next += 1;
    }
    Ok(false)
}
