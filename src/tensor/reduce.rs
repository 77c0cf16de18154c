//! Two ways to thin a frontier that has grown wide. Neither loses a way: the frontier still stands for it.
//!
//! **Merging.** Between factors, two ways that have used the same factors differ only in their sign and in who holds
//! each open index. So that permutation of the open indices is a symmetry of the settled part, and one way is enough.
//!
//! **Probing.** Finish the present run from two ways, by any choices. If the results agree, they differ by a
//! symmetry of the runs so far that takes one way to the other. One way is dropped. The symmetry may move the
//! contractions with later runs, so at the end of the run it is applied to a way, and the image is merged with that.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::colours::colours;
use super::frontier::Frontier;
use super::groups::Groups;
use super::shape::signed;
use crate::control::{Control, List, mix};
use crate::error::Result;
use crate::perm::Perm;

/// So many ways for each slot of the product cost less to follow than to thin.
const FEW_WAYS_PER_SLOT: usize = 4;

pub(super) struct Reducer {
    /// A frontier that is about to grow past this is thinned first.
    widest: usize,
    /// The latest run that was probed, and the colours for it.
    colours: Option<(usize, List<u32>)>,
    /// What the symmetries that probes have found in this run do to the slots of later runs, and to the sign.
    symmetries: List<Perm>,
}

/// How a way ends the present run.
struct Ending {
    settled: List<u32>,
    /// The holders of the open indices, in increasing order of index.
    holders: List<u32>,
    sign: u32,
}

impl Reducer {
    pub fn new(len: usize, ctl: &Control) -> Self {
        Self { widest: FEW_WAYS_PER_SLOT * len, colours: None, symmetries: ctl.list() }
    }

    /// Whether the frontier must be thinned before its choices are carried out.
    #[inline]
    pub fn is_due(&self, frontier: &Frontier) -> bool {
        let (ways, choices) = (frontier.ways.len(), frontier.offers.choices.len());
        (ways > 1 && choices > self.widest.max(ways))
            || (!self.symmetries.is_empty() && frontier.is_between_runs())
    }

    /// Thins the frontier, which may show that the product is zero.
    pub fn finds_zero(&mut self, frontier: &mut Frontier, groups: &mut Groups) -> Result<bool> {
        let (ways, choices) = (frontier.ways.len(), frontier.offers.choices.len());
        if frontier.is_between_runs() {
            let symmetries = std::mem::replace(&mut self.symmetries, frontier.ctl.list());
            return merge_finds_zero(frontier, &symmetries, groups);
        }
        if self.probes_find_zero(frontier, groups)?
            || (frontier.place == 0 && merge_finds_zero(frontier, &[], groups)?)
        {
            return Ok(true);
        }
        // Where thinning paid, it is likely to pay again soon.
        let few = FEW_WAYS_PER_SLOT * frontier.product.slots.len();
        self.widest = if 2 * frontier.ways.len() <= ways { 16 } else { few.max(2 * choices) };
        Ok(false)
    }

    fn probes_find_zero(&mut self, frontier: &mut Frontier, groups: &mut Groups) -> Result<bool> {
        let (ctl, run) = (frontier.ctl, frontier.product.runs[frontier.run]);
        let (_, colours) = match &mut self.colours {
            Some(known) if known.0 == frontier.run => known,
            other => other.insert((frontier.run, colours(frontier.product, frontier.run, ctl)?)),
        };
        // Only ways that have used factors of the same colours can be alike.
        let sum = |sum: u32, colour: &u32| sum.wrapping_add(*colour);
        let factors =
            ctl.collect(colours[run.slots()].chunks(run.rank).map(|own| mix(own.iter().fold(0, sum), 0)))?;
        let mut ways = ctl.with_capacity(frontier.ways.len())?;
        for (place, way) in frontier.ways.drain().enumerate() {
            let used = factors.iter().zip(frontier.pool.used(way)).filter(|&(_, &used)| used == 1);
            ways.push((used.map(|(colour, _)| colour).fold(0, sum), place, way))?;
            ctl.tick(run.copies)?;
        }
        ways.sort_unstable();

        // A probe that meets no earlier one is wasted, and only so many may be.
        let mut credit = 8 + ways.len() / 32;
        for alike in ways.chunk_by(|a, b| a.0 == b.0) {
            let mut endings = ctl.map::<u64, Ending>();
            for &(.., way) in alike {
                if alike.len() == 1 || credit == 0 {
                    frontier.ways.push(way)?;
                    continue;
                }
                let ending = probe(frontier, way, colours, groups)?;
                let hash = FxBuildHasher.hash_one(&*ending.settled);
                // Each is compared with the latest like it, since neighbours differ by few moves.
                let known = endings.insert(hash, ending)?;
                let ending = endings.get(&hash).expect("it was just put there");
                let Some(known) = known.filter(|known| known.settled == ending.settled) else {
                    credit -= 1;
                    frontier.ways.push(way)?;
                    continue;
                };
                credit += 8;
                let moves = ctl.collect(known.holders.iter().copied().zip(ending.holders.iter().copied()))?;
                let degree = frontier.product.slots.len() as u32;
                let symmetry = signed(moves, known.sign != ending.sign, degree)?;
                match symmetry.moves().first() {
                    Some(&(first, _)) if first == degree => return Ok(true),
                    Some(_) => self.symmetries.push(symmetry)?,
                    None => {}
                }
                frontier.pool.release(way)?;
            }
        }
        Ok(false)
    }
}

/// Finishes the run from one way. Ties go to the least colour, so that ways that are alike tend to end alike.
fn probe(frontier: &Frontier, way: u32, colours: &[u32], groups: &mut Groups) -> Result<Ending> {
    let (mut probe, ctl) = (frontier.only(way)?, frontier.ctl);
    while probe.run == frontier.run {
        probe.choose(groups)?;
        let choices = &mut probe.offers.choices;
        choices[0] =
            *choices.iter().min_by_key(|choice| colours[choice.slot as usize]).expect("a slot is left");
        choices.truncate(1);
        probe.settle(groups)?;
    }
    let mut holders = ctl.collect(probe.open_indices())?;
    let way = probe.pool.way(0);
    let sign = *way.sign ^ u32::from(probe.open.sort(way.holders, &mut probe.scratch, ctl)?);
    holders.iter_mut().for_each(|index| *index = way.holders[*index as usize]);
    Ok(Ending { settled: probe.settled, holders, sign })
}

/// Merges the ways that have used the same factors, and the images of the first way under `symmetries`.
fn merge_finds_zero(frontier: &mut Frontier, symmetries: &[Perm], groups: &mut Groups) -> Result<bool> {
    let open = frontier.ctl.collect(frontier.open_indices())?;
    let Frontier { pool, ways, scratch, ctl, .. } = frontier;
    let degree = frontier.product.slots.len();
    let mut all = ctl.copy(ways)?;
    all.sort_unstable_by(|&a, &b| pool.used(a).cmp(pool.used(b)).then(a.cmp(&b)));
    ways.clear();

    let (mut generators, mut holders) = (ctl.list(), ctl.filled(degree, 0)?);
    for &number in &all {
        let leader = ways.last().copied().filter(|&leader| pool.used(leader) == pool.used(number));
        let way = pool.way(number);
        // Sorted holders make each difference keep the order within cells, as the complement must.
        *way.sign ^= u32::from(frontier.open.sort(way.holders, scratch, ctl)?);
        open.iter().for_each(|&index| way.indices[way.holders[index as usize] as usize] = index);
        let mut differences = ctl.list();
        let difference =
            |holders: &[u32]| ctl.collect(open.iter().map(|&index| (index, holders[index as usize])));
        if leader.is_some() {
            differences.push((difference(way.holders)?, *way.sign))?;
            pool.release(number)?;
        } else {
            ways.push(number)?;
            for symmetry in symmetries {
                open.iter()
                    .for_each(|&index| holders[index as usize] = symmetry.image(way.holders[index as usize]));
                let changes_sign =
                    frontier.open.sort(&mut holders, scratch, ctl)? ^ (symmetry.span() > degree);
                differences.push((difference(&holders)?, *way.sign ^ u32::from(changes_sign)))?;
            }
        }
        let leader = pool.way(leader.unwrap_or(number));
        for (mut moves, sign) in differences.drain() {
            moves.iter_mut().for_each(|(_, holder)| *holder = leader.indices[*holder as usize]);
            let generator = signed(moves, sign != *leader.sign, degree as u32)?;
            match generator.moves().first() {
                Some(&(first, _)) if first as usize == degree => return Ok(true),
                Some(_) => generators.push(generator)?,
                None => {}
            }
        }
        ctl.tick(degree)?;
    }
    if !generators.is_empty() {
        for known in groups[frontier.complement].generators() {
            generators.push(known.try_clone(ctl)?)?;
        }
        frontier.complement = groups.generated(generators, ctl)?;
    }
    Ok(false)
}
