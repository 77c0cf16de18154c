//! Block systems and primitivity.

use crate::Group;
use crate::chain::Chain;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{DisjointSets, Perm, check_point, check_points, is_prime};
use crate::simd::Point;

/// Primitivity is tried without a chain if there are at most this many generators,
const FEW_GENERATORS: usize = 32;
/// and with at most this many runs of Atkinson's algorithm.
const FEW_TRIALS: usize = 12;
/// A growing block maps this many of its points at once.
const POINTS_PER_STEP: usize = 32;

/// A minimal block through a given point.
struct MinimalBlock {
    /// Its least other point.
    partner: u32,
    size: usize,
}

impl Group {
    /// The finest partition that the group keeps and in which the distinct `points` share a block: for each
    /// point, the least point of its block. The group need not be transitive. It builds no chain.
    ///
    /// ```
    /// let mut hexagon = permsift::Group::new(6)?;
    /// hexagon.add_generator(&[1, 2, 3, 4, 5, 0])?;
    /// assert_eq!(*hexagon.minimal_block_partners(0)?, [2, 3]);
    /// assert_eq!(*hexagon.block_system(&[0, 2])?, [0, 1, 0, 1, 0, 1]);
    /// assert_eq!(*hexagon.block_system(&[0, 3])?, [0, 1, 2, 0, 1, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn block_system(&self, points: &[u32]) -> Result<List<u32>> {
        let ctl = self.control();
        check_points("points", points, self.degree, &ctl)?;
        let movers = Movers::new(&self.generators, &ctl)?;
        let mut blocks = DisjointSets::new(self.degree as usize, &ctl)?;
        // Atkinson's algorithm: whenever a pair joins two blocks, its images must share blocks too.
        let mut pending = ctl.list();
        let mut join = |pending: &mut List<_>, (first, second): (u32, u32)| {
            if blocks.join(first as usize, second as usize) { pending.push((first, second)) } else { Ok(()) }
        };
        for pair in points.windows(2) {
            join(&mut pending, (pair[0], pair[1]))?;
            ctl.tick(8)?;
        }
        while let Some((first, second)) = pending.pop() {
            for images in movers.images_of_pair(first, second) {
                join(&mut pending, images)?;
                ctl.tick(16)?;
            }
        }
        ctl.copy(blocks.leaders())
    }

    /// For each minimal block through `point`, its least other point, in increasing order. The
    /// [`block_system`](Self::block_system) of `point` and a partner is that block's system.
    ///
    /// A minimal block lies in the orbit of `point`, has two points or more, and holds no smaller such block.
    /// So a primitive orbit is its own only minimal block, and a fixed point has none.
    pub fn minimal_block_partners(&self, point: u32) -> Result<List<u32>> {
        check_point("point", point, self.degree)?;
        let ctl = self.control();
        ctl.collect(self.minimal_blocks(point, &ctl)?.iter().map(|block| block.partner))
    }

    /// Whether the group is transitive on all `degree` points and keeps no partition but the two trivial
    /// ones. Groups of degree 0 or 1 are primitive.
    pub fn is_primitive(&self) -> Result<bool> {
        let (action, ctl) = (self.action(), self.control());
        if !self.is_transitive()? {
            return Ok(false);
        }
        if action.degree < 4 || is_prime(action.degree) {
            return Ok(true);
        }
        if action.generators.len() <= FEW_GENERATORS {
            let partners = action.block_partners(&ctl)?;
            for &(_, partner) in partners.iter().take(FEW_TRIALS) {
                if action.blocks_joining(&[0, partner], &ctl)?.is_some() {
                    return Ok(false);
                }
            }
            if partners.len() <= FEW_TRIALS {
                return Ok(true);
            }
        }
        Ok(self.minimal_blocks(0, &ctl)?.iter().all(|block| block.size == action.degree))
    }

    fn minimal_blocks(&self, point: u32, ctl: &Control) -> Result<List<MinimalBlock>> {
        let structure = self.structure()?;
        let Some(place) = structure.place(point) else { return Ok(ctl.list()) };
        let factor = structure.factor(place.factor);
        let mut blocks = match factor.as_giant() {
            Some(giant) => {
                ctl.collect([MinimalBlock { partner: u32::from(place.local == 0), size: giant.degree }])?
            }
            None => with_chain!(factor.chain(ctl)?, chain => {
                minimal_blocks(&chain.with_base(&[place.local], self.seed, ctl)?, place.local as usize, ctl)?
            }),
        };
        blocks.iter_mut().for_each(|block| block.partner = factor.points()[block.partner as usize]);
        Ok(blocks)
    }
}

/// The minimal blocks through `point`, which is the first base point of `chain` unless it is fixed.
///
/// The smallest block that holds `point` and a partner is the orbit of `point` under its stabilizer and one
/// member that takes the partner to it. That orbit is given up as soon as it meets a point below the partner,
/// or the partner of a minimal block. So most are short, even where the stabilizer has nearly `degree`
/// orbits.
fn minimal_blocks<P: Point>(chain: &Chain<P>, point: usize, ctl: &Control) -> Result<List<MinimalBlock>> {
    let mut blocks = ctl.list();
    let Some(level) = chain.levels.first().filter(|level| level.base() == point) else { return Ok(blocks) };
    let mut suborbits = DisjointSets::new(chain.width(), ctl)?;
    for &letter in &chain.needed_generators(1, ctl)? {
        suborbits.join_images(chain.labels.get(letter), ctl)?;
    }
    let leaders = suborbits.leaders();
    // Each suborbit as a linked list, from its least point. No point is followed by 0.
    let mut next = ctl.filled(chain.width(), 0u32)?;
    for (other, &leader) in leaders.iter().enumerate().filter(|&(other, &leader)| other != leader as usize) {
        next[other] = std::mem::replace(&mut next[leader as usize], other as u32);
    }

    let mut is_partner = ctl.filled(chain.width(), false)?;
    let mut reached_for = ctl.filled(chain.width(), u32::MAX)?;
    let mut block: List<P> = ctl.list();
    let is_candidate =
        |&other: &usize| other != point && leaders[other] as usize == other && level.contains(other);
    'candidates: for partner in (0..chain.width()).rev().filter(is_candidate) {
        block.clear();
        block.push(P::new(point))?;
        reached_for[point] = partner as u32;
        let mut done = 0;
        while done < block.len() {
            let mut images = [P::default(); POINTS_PER_STEP];
            let images = &mut images[..POINTS_PER_STEP.min(block.len() - done)];
            images.copy_from_slice(&block[done..][..images.len()]);
            done += images.len();
            level.sift_step(images, partner, &chain.labels, ctl)?;
            for leader in images.iter().map(|image| leaders[image.index()] as usize) {
                if std::mem::replace(&mut reached_for[leader], partner as u32) == partner as u32 {
                    continue;
                }
                if leader < partner || is_partner[leader] {
                    continue 'candidates;
                }
                let follower = |&other: &usize| Some(next[other] as usize).filter(|&other| other != 0);
                let before = block.len();
                block.extend(std::iter::successors(Some(leader), follower).map(P::new))?;
                ctl.tick(4 * (block.len() - before))?;
            }
        }
        is_partner[partner] = true;
        blocks.push(MinimalBlock { partner: partner as u32, size: block.len() })?;
    }
    blocks.reverse();
    Ok(blocks)
}

/// For each point, the generators that move it. Thousands of short generators then cost only what they move.
struct Movers {
    /// Where each point's entries start, up to the largest moved point, and where the last one's end.
    starts: List<usize>,
    /// The index of a generator and the image under it, by point and then by index.
    entries: List<(u32, u32)>,
}

impl Movers {
    fn new(generators: &[Perm], ctl: &Control) -> Result<Self> {
        let span = generators.iter().map(Perm::span).max().unwrap_or(0);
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
        Ok(Self { starts, entries })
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
