//! Block systems, by Atkinson's algorithm.

use super::Action;
use super::action::stabilizer_orbits;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{DisjointSets, Perm, is_prime};

/// Up to this degree, trying every point costs less than sampling a stabilizer.
const TRY_ALL_UP_TO: usize = 12;

/// Primitivity is tried without a chain if there are at most this many generators,
const FEW_GENERATORS: usize = 32;
/// and with at most this many runs of Atkinson's algorithm.
const FEW_TRIALS: usize = 12;

impl Action<'_> {
    /// The finest invariant partition in which `points` share a class. The group need not be transitive.
    pub fn block_system(self, points: &[u32], ctl: &Control) -> Result<DisjointSets> {
        let mut blocks = DisjointSets::new(self.degree, ctl)?;
        let pairs = points.windows(2).map(|pair| (pair[0], pair[1]));
        join_invariantly(&mut blocks, pairs, &ctl.collect(self.generators)?, self.degree, ctl).map(|_| blocks)
    }

    /// Whether the group is primitive, if a few runs of Atkinson's algorithm tell.
    pub fn is_primitive(self, ctl: &Control) -> Result<Option<bool>> {
        let is_transitive = self.is_transitive(ctl)?;
        if !is_transitive || self.degree < 4 || is_prime(self.degree) {
            return Ok(Some(is_transitive));
        }
        if self.generators.len() > FEW_GENERATORS {
            return Ok(None);
        }
        let partners = self.block_partners(ctl)?;
        for &(_, partner) in partners.iter().take(FEW_TRIALS) {
            if self.blocks_joining(&[0, partner], ctl)?.is_some() {
                return Ok(Some(false));
            }
        }
        Ok((partners.len() <= FEW_TRIALS).then_some(true))
    }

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
    let (movers, mut images, mut next) = (Movers::new(generators, ctl)?, ctl.list(), 0);
    while let Some(&(first, second)) = joined.get(next) {
        images.clear();
        match &movers {
            Some(movers) => images.extend(movers.images_of_pair(first, second))?,
            None => images.extend(generators.iter().map(|perm| (perm.image(first), perm.image(second))))?,
        }
        for &pair in &images {
            if join(&mut joined, pair)? {
                return Ok(true);
            }
        }
        ctl.tick(16 * images.len() + 1)?;
        next += 1;
    }
    Ok(false)
}

/// For each point, the generators that move it. Thousands of short generators then cost only what they move.
struct Movers {
    /// Where each point's entries start, up to the largest moved point, and where the last one's end.
    starts: List<usize>,
    /// The index of a generator and the image under it, by point and then by index.
    entries: List<(u32, u32)>,
}

impl Movers {
    /// `None` unless they are many and sparse enough to repay it.
    fn new(generators: &[&Perm], ctl: &Control) -> Result<Option<Self>> {
        let span = generators.iter().map(|perm| perm.span()).max().unwrap_or(0);
        if 8 * generators.iter().map(|perm| perm.moves().len()).sum::<usize>()
            >= span.saturating_mul(generators.len())
            || generators.len() < 16
        {
            return Ok(None);
        }
        let mut starts = ctl.filled(span + 1, 0)?;
        for piece in generators.iter().flat_map(|perm| perm.moves().chunks(1 << 16)) {
            piece.iter().for_each(|&(point, _)| starts[point as usize] += 1);
            ctl.tick(piece.len())?;
        }
        (0..span).for_each(|point| starts[point + 1] += starts[point]);
        let mut entries = ctl.filled(starts[span], (0, 0))?;
        for (index, perm) in generators.iter().enumerate().rev() {
            for &(point, image) in perm.moves() {
                starts[point as usize] -= 1;
                entries[starts[point as usize]] = (index as u32, image);
                ctl.tick(2)?;
            }
        }
        Ok(Some(Self { starts, entries }))
    }

    fn of(&self, point: u32) -> &[(u32, u32)] {
        let bounds = self.starts.get(point as usize..point as usize + 2);
        bounds.map_or(&[], |bounds| &self.entries[bounds[0]..bounds[1]])
    }

    /// The images of two points under each generator that moves either.
    fn images_of_pair(&self, first: u32, second: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
        let mut sides = [first, second].map(|point| (point, self.of(point).iter().peekable()));
        std::iter::from_fn(move || {
            let index = sides.iter_mut().filter_map(|(_, entries)| Some(entries.peek()?.0)).min()?;
            let images = sides.each_mut().map(|(point, entries)| {
                entries.next_if(|entry| entry.0 == index).map_or(*point, |entry| entry.1)
            });
            Some(images.into())
        })
    }
}
