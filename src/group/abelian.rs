//! Whether generators commute, in time nearly linear in what they move.
//!
//! **Theorem.** A group is abelian just when its action on each orbit is. On one orbit, let T be the generators
//! that join orbits of the generators before them, so that T is transitive. If T commutes with every generator,
//! the action is abelian, since a transitive abelian group is its own centraliser. And in an abelian action each
//! member of T at least doubles the length of all orbits, so T has at most log2 of the orbit's length members.

use super::PermGroup;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{DisjointSets, Perm};

/// Up to this many generators, testing every pair is faster.
const ALL_PAIRS_UP_TO: usize = 8;

impl PermGroup {
    pub fn is_abelian(&self, ctl: &Control) -> Result<bool> {
        all_commute(self.generators(ctl)?, ctl)
    }
}

pub(crate) fn all_commute(generators: &[Perm], ctl: &Control) -> Result<bool> {
    let first = &generators[..generators.len().min(ALL_PAIRS_UP_TO)];
    for (index, perm) in first.iter().enumerate() {
        for earlier in &first[..index] {
            if !perm.commutes_with(earlier, ctl)? {
                return Ok(false);
            }
        }
    }
    if first.len() == generators.len() {
        return Ok(true);
    }

    let (count, generators) = on_moved_points(generators, ctl)?;
    let mut orbits = DisjointSets::new(count, ctl)?;
    let mut joiners = ctl.list();
    for (index, perm) in generators.iter().enumerate() {
        for &(point, image) in perm.moves() {
            if orbits.join(point as usize, image as usize) {
                joiners.push((point as usize, index))?;
            }
            ctl.tick(8)?;
        }
    }
    joiners.iter_mut().for_each(|(point, _)| *point = orbits.find(*point));
    joiners.sort_unstable();
    joiners.dedup();
    let mut joiners_of = ctl.filled(count, &joiners[..0])?;
    for run in joiners.chunk_by(|a, b| a.0 == b.0) {
        if run.len() > orbits.class_size(run[0].0).ilog2() as usize {
            return Ok(false);
        }
        joiners_of[run[0].0] = run;
    }

    for perm in &generators {
        for &(point, image) in perm.moves() {
            let run = joiners_of[orbits.find(point as usize)];
            let mut others = run.iter().map(|&(_, index)| &generators[index]);
            if others.any(|other| other.image(image) != perm.image(other.image(point))) {
                return Ok(false);
            }
            ctl.tick(16 * run.len())?;
        }
    }
    Ok(true)
}

/// The number of moved points, and the generators with those points renumbered from 0.
fn on_moved_points(generators: &[Perm], ctl: &Control) -> Result<(usize, List<Perm>)> {
    let (mut numbers, mut count) = (ctl.map(), 0u32);
    let renamed = ctl.try_collect(generators.iter().map(|perm| {
        for &(point, _) in perm.moves() {
            if numbers.get(&point).is_none() {
                numbers.insert(point, count)?;
                count += 1;
            }
            ctl.tick(32)?;
        }
        perm.renamed(|point| *numbers.get(&point).expect("it was just numbered"), ctl)
    }))?;
    Ok((count as usize, renamed))
}
