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

/// So many ways cost less to follow than to thin.
const FEW_WAYS: usize = 400;

pub(super) struct Reducer {
    /// A frontier with more ways is thinned.
    widest: usize,
    /// For the present run, once it has been probed.
    colours: Option<List<u32>>,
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
    pub fn new(ctl: &Control) -> Self {
        Self { widest: FEW_WAYS, colours: None, symmetries: ctl.list() }
    }

    /// Thins the frontier if that is due, which may show that the product is zero. Call it after each slot.
    #[inline]
    pub fn finds_zero(&mut self, frontier: &mut Frontier, groups: &mut Groups) -> Result<bool> {
        let (width, is_between_runs) = (frontier.ways.len(), frontier.is_between_runs());
        if is_between_runs {
            self.colours = None;
        }
        if width <= self.widest && (!is_between_runs || self.symmetries.is_empty()) {
            return Ok(false);
        }
        if frontier.place == 0 {
            let symmetries = if is_between_runs { &*self.symmetries } else { &[] };
            if merge_finds_zero(frontier, symmetries, groups)? {
                return Ok(true);
            }
        }
        if is_between_runs {
            self.symmetries.clear();
        } else if frontier.ways.len() > 1 && self.probes_find_zero(frontier, groups)? {
            return Ok(true);
        }
        // Where thinning paid, it is likely to pay again soon.
        let left = frontier.ways.len();
        self.widest = if 2 * left <= width { 4 * left.max(4) } else { FEW_WAYS.max(4 * left) };
        Ok(false)
    }

    fn probes_find_zero(&mut self, frontier: &mut Frontier, groups: &mut Groups) -> Result<bool> {
        let (ctl, run) = (frontier.ctl, frontier.product.runs[frontier.run]);
        let colours = match &mut self.colours {
            Some(colours) => colours,
            absent => absent.insert(colours(frontier.product, frontier.run, ctl)?),
        };
        // Only ways that have used factors of the same colours can be alike.
        let sum = |sum: u32, colour: &u32| sum.wrapping_add(*colour);
        let factors =
            ctl.collect(colours[run.slots()].chunks(run.rank).map(|own| mix(own.iter().fold(0, sum), 0)))?;
        let mut ways = ctl.with_capacity(frontier.ways.len())?;
        for way in frontier.ways.drain() {
            let used = factors.iter().zip(frontier.pool.used(way)).filter(|&(_, &used)| used == 1);
            ways.push((used.map(|(colour, _)| colour).fold(0, sum), way))?;
            ctl.tick(run.copies)?;
        }
        ways.sort_unstable();

        for alike in ways.chunk_by(|a, b| a.0 == b.0) {
            if let [(_, way)] = alike {
                frontier.ways.push(*way)?;
                continue;
            }
            let mut endings = ctl.map::<u64, Ending>();
            for &(_, way) in alike {
                let ending = probe(frontier, way, colours, groups)?;
                let hash = FxBuildHasher.hash_one(&*ending.settled);
                let Some(known) = endings.get(&hash).filter(|known| known.settled == ending.settled) else {
                    endings.insert(hash, ending)?;
                    frontier.ways.push(way)?;
                    continue;
                };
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
