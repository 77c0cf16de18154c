//! The least array, in dictionary order, that two groups make of a given one: one group rearranges its entries,
//! and the other renames their values.
//!
//! This is Butler's algorithm for double cosets. At each position, the stabilizer of the earlier positions offers
//! the entries in that position's orbit, and the stabilizer of the earlier values takes each to the least of its
//! orbit. All the ways to the least value are kept. They go on side by side while they fit in a batch, so that no
//! work is spent on a way that another beats; further batches wait their turn, which bounds the memory.
//!
//! A *symmetry* is a rearrangement that a renaming undoes. Ways that differ by one end alike, so one is followed.

use std::iter::successors;

use super::Stabilizer;
use crate::control::{Control, List, Shared, Stage, share};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Perm, is_odd};
use crate::search;

/// Cells spent on ties before the symmetries are worth a search.
const PATIENCE: usize = 1 << 17;
const BATCH_BYTES: usize = 4 << 20;

/// The first image array of length `len`, in dictionary order, of the products `l * perm * r`.
pub(crate) fn least_in_double_coset(
    left: &PermGroup,
    perm: &Perm,
    right: &PermGroup,
    len: usize,
    ctl: &Control,
) -> Result<List<u32>> {
    let symmetries = || search::intersection(left, &right.conjugate(&perm.inverse(ctl)?, ctl)?, ctl);
    Ok(least_way(left, &perm.images(len, ctl)?, right, &symmetries, ctl)?.values)
}

/// A member `l` for which the list of `vector[l[i]]` is least, as an image array.
///
/// Direct factors act on their own entries, and each makes its own least, however their points interleave.
pub(crate) fn least_arrangement(group: &PermGroup, vector: &[u32], ctl: &Control) -> Result<List<u32>> {
    let mut arrangement = ctl.collect(0..vector.len() as u32)?;
    for factor in &group.direct_factors(ctl)? {
        let points = factor.moved_points(ctl)?;
        let values = ctl.collect(points.iter().map(|&point| vector[point as usize]))?;
        let local = match factor.natural_giant(ctl)? {
            Some((_, alternating)) => least_in_giant(&values, alternating, ctl)?,
            None => {
                let factor = on_first_points(factor, &points, ctl)?;
                let symmetries = || search::colouring_stabilizer(&factor, &values, ctl);
                least_way(&factor, &values, &PermGroup::trivial(ctl)?, &symmetries, ctl)?.sources
            }
        };
        for (&point, &source) in points.iter().zip(&local) {
            arrangement[point as usize] = points[source as usize];
        }
    }
    Ok(arrangement)
}

/// `group` with its moved `points` renamed 0, 1, 2, ...
fn on_first_points(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<PermGroup> {
    if group.span() == points.len() {
        return Ok(group.clone());
    }
    let place = |point| points.partition_point(|&other| other < point) as u32;
    let generators = ctl.try_collect(group.generators(ctl)?.iter().map(|perm| perm.renamed(place, ctl)))?;
    PermGroup::with_order(&generators, group.order(), ctl)
}

fn least_in_giant(values: &[u32], alternating: bool, ctl: &Control) -> Result<List<u32>> {
    let mut sources = ctl.collect(0..values.len() as u32)?;
    sources.sort_unstable_by_key(|&source| (values[source as usize], source));
    ctl.tick(16 * values.len())?;
    if alternating && is_odd(&sources, ctl)? {
        // Exchanging equal entries costs nothing. Without any, the last two cost least.
        let equal = sources.windows(2).position(|pair| values[pair[0] as usize] == values[pair[1] as usize]);
        let place = equal.unwrap_or(values.len() - 2);
        sources.swap(place, place + 1);
    }
    Ok(sources)
}

fn least_way(
    left: &PermGroup,
    values: &[u32],
    right: &PermGroup,
    symmetries: &dyn Fn() -> Result<PermGroup>,
    ctl: &Control,
) -> Result<Way> {
    let root = |group: &PermGroup| share(Stabilizer::of_group(group.clone(), ctl)?);
    let groups = Groups { left: root(left)?, right: root(right)? };
    let search = |symmetries, patience| {
        let way =
            Way { values: ctl.copy(values)?, sources: ctl.collect(0..values.len() as u32)?, symmetries };
        let (best, known, waiting, scratch) = (ctl.list(), ctl.list(), ctl.list(), ctl.list());
        Search { best, known, waiting, scratch, patience, ctl }.run(way, groups.clone())
    };
    if let Some(way) = search(None, PATIENCE)? {
        return Ok(way);
    }
    Ok(search(Some(root(&symmetries()?)?), usize::MAX)?.expect("the patience has no end"))
}

/// The array after some rearranging and renaming.
struct Way {
    values: List<u32>,
    /// Where each entry stood at first.
    sources: List<u32>,
    /// The symmetries that fix the sources of the settled entries.
    symmetries: Option<Shared<Stabilizer>>,
}

/// The stabilizers of the settled positions and of their values.
#[derive(Clone)]
struct Groups {
    left: Shared<Stabilizer>,
    right: Shared<Stabilizer>,
}

/// The ties at one position.
struct Fork {
    position: usize,
    groups: Groups,
    ways: List<Option<Way>>,
    /// A way's number and the position of its chosen entry. They are taken from the end.
    choices: List<(u32, u32)>,
}

struct Search<'a> {
    /// The least start found. Each waiting fork agrees with it as far as its own position.
    best: List<u32>,
    /// The groups after each entry of `best`, if another batch may need them.
    known: List<Option<Groups>>,
    waiting: List<Fork>,
    scratch: List<u32>,
    patience: usize,
    ctl: &'a Control<'a>,
}

impl Search<'_> {
    /// `None` if the patience runs out.
    fn run(mut self, start: Way, mut groups: Groups) -> Result<Option<Way>> {
        let (ctl, len) = (self.ctl, start.values.len());
        let mut sizes = successors(Some(BATCH_BYTES), |bytes| Some(bytes / 2));
        let bytes = sizes.find(|&bytes| bytes == 0 || ctl.can_spare(8 * bytes)).unwrap_or(0);
        let batch = 1 + bytes / (8 * len + size_of::<Way>());
        let (mut ways, mut position, mut winner) = (ctl.collect([Some(start)])?, 0, None);
        loop {
            ctl.stage(Stage::Searching, 0, 0);
            if position == len {
                winner = winner.or(ways[0].take());
            } else {
                let (value, choices) = self.choose(&ways, position, &groups)?;
                if self.best.get(position).is_none_or(|&best| value < best) {
                    self.best.truncate(position);
                    self.known.truncate(position);
                    self.best.push(value)?;
                    self.known.push(None)?;
                    winner = None;
                }
                if value == self.best[position] {
                    let Some(rest) = self.patience.checked_sub((choices.len() - 1) * len) else {
                        return Ok(None);
                    };
                    self.patience = rest;
                    self.waiting.push(Fork { position, groups, ways, choices })?;
                }
            }
            let Some(mut fork) = self.waiting.pop() else { return Ok(winner) };
            ways = self.follow(&mut fork, batch)?;
            (position, groups) = (fork.position + 1, self.groups_after(&fork)?);
            if !fork.choices.is_empty() {
                self.waiting.push(fork)?;
            }
        }
    }

    /// The least value that any of the ways can bring to `position`, and the choices that do.
    fn choose(
        &self,
        ways: &[Option<Way>],
        position: usize,
        groups: &Groups,
    ) -> Result<(u32, List<(u32, u32)>)> {
        let position = position as u32;
        let orbit = groups.left.orbit(&position);
        let (mut least, mut choices) = (u32::MAX, self.ctl.list());
        for (number, way) in (0u32..).zip(ways.iter().flatten()) {
            for &place in orbit {
                let (value, source) =
                    (groups.right.least(way.values[place as usize]), way.sources[place as usize]);
                if value < least {
                    least = value;
                    choices.clear();
                }
                if value == least && way.symmetries.as_ref().is_none_or(|group| group.least(source) == source)
                {
                    choices.push((number, place))?;
                }
            }
            self.ctl.tick(4 * orbit.len())?;
        }
        choices.reverse();
        Ok((least, choices))
    }

    /// Carries out up to `batch` of the fork's choices.
    fn follow(&mut self, fork: &mut Fork, batch: usize) -> Result<List<Option<Way>>> {
        let (ctl, Groups { left, right }) = (self.ctl, &fork.groups);
        let mut ways = ctl.with_capacity(batch.min(fork.choices.len()))?;
        while ways.len() < batch
            && let Some((number, place)) = fork.choices.pop()
        {
            let parent = &mut fork.ways[number as usize];
            let mut way = match parent {
                Some(Way { values, sources, symmetries })
                    if fork.choices.last().is_some_and(|&(next, _)| next == number) =>
                {
                    ctl.tick(values.len())?;
                    Way {
                        values: ctl.copy(values)?,
                        sources: ctl.copy(sources)?,
                        symmetries: symmetries.clone(),
                    }
                }
                _ => parent.take().expect("only its last choice takes a way"),
            };
            left.bring(place, &mut way.values, &mut self.scratch, ctl)?;
            left.bring(place, &mut way.sources, &mut self.scratch, ctl)?;
            let value = way.values[fork.position];
            if right.least(value) != value {
                let mut old_names = ctl.collect(0..way.values.len() as u32)?;
                right.bring(value, &mut old_names, &mut self.scratch, ctl)?;
                self.scratch.resize(old_names.len(), 0)?;
                (0u32..).zip(&old_names).for_each(|(new, &old)| self.scratch[old as usize] = new);
                way.values.iter_mut().for_each(|value| *value = self.scratch[*value as usize]);
                ctl.tick(2 * old_names.len())?;
            }
            if let Some(group) = &way.symmetries {
                way.symmetries = Some(fixing(group, way.sources[fork.position], ctl)?);
            }
            ways.push(Some(way))?;
        }
        Ok(ways)
    }

    fn groups_after(&mut self, fork: &Fork) -> Result<Groups> {
        if let Some(groups) = &self.known[fork.position] {
            return Ok(groups.clone());
        }
        let groups = Groups {
            left: fixing(&fork.groups.left, fork.position as u32, self.ctl)?,
            right: fixing(&fork.groups.right, self.best[fork.position], self.ctl)?,
        };
        if !self.waiting.is_empty() || !fork.choices.is_empty() {
            self.known[fork.position] = Some(groups.clone());
        }
        Ok(groups)
    }
}

fn fixing(group: &Shared<Stabilizer>, root: u32, ctl: &Control) -> Result<Shared<Stabilizer>> {
    if group.moves(root) { share(group.fixing(root, ctl)?) } else { Ok(group.clone()) }
}
