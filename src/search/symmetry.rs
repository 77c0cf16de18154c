//! The symmetries of a set, which spare the search for its least image the branches that repeat earlier ones.
//!
//! At first they are those that the search has met, as in McKay's nauty: that costs next to nothing. Once the search
//! has run for long, they are the set's whole stabilizer.

use super::Pattern;
use super::engine::Engine;
use crate::chain::stabilizers::{Held, Node};
use crate::chain::stabilizers::{SEED, is_moved};
use crate::chain::{Chain, identity};
use crate::control::{Control, List};
use crate::error::Result;
use crate::simd::Point;

/// What is known at one depth, about the symmetries that fix the positions taken above it.
#[derive(Clone, Copy)]
struct Depth {
    /// How many of the symmetries met have been looked at.
    seen: usize,
    /// Whether this depth's part of `earlier` is written.
    has_orbits: bool,
    is_exact: bool,
}

const UNKNOWN: Depth = Depth { seen: 0, has_orbits: false, is_exact: false };

pub(super) struct Symmetries<P> {
    count: usize,
    /// Image arrays on the positions, back to back.
    met: List<u32>,
    depths: List<Depth>,
    /// Depth by depth, for each position, an earlier one in its orbit, or itself if it is the first.
    earlier: List<u32>,
    stabilizer: Option<Stabilizer<P>>,
}

impl<P: Point> Symmetries<P> {
    pub fn new(count: usize, ctl: &Control) -> Self {
        Self { count, met: ctl.list(), depths: ctl.list(), earlier: ctl.list(), stabilizer: None }
    }

    pub fn add(&mut self, images: impl Iterator<Item = u32>) -> Result<()> {
        self.met.extend(images)
    }

    /// Finds the whole stabilizer of `set` in the group at `root`.
    pub fn complete(&mut self, root: &Node<P>, degree: usize, set: &[u32], ctl: &Control) -> Result<()> {
        let mut colours = ctl.filled(degree, 0)?;
        set.iter().for_each(|&point| colours[point as usize] = 1);
        let pattern = Pattern::of_colours(colours, ctl);
        let chain = Engine::new(&[Held::Kept(root)], &pattern, ctl)?.stabilizer(ctl, ctl)?;
        let chain = chain.as_ref().unwrap_or(&root.subchain.shared.chain);
        // Name the points of the set by their positions, and let the others follow. Then the levels whose base
        // points are positions come first, and are a chain of the action on the set.
        let mut names = identity::<P>(chain.width(), ctl)?;
        let others = (0..degree).filter(|&point| pattern.colours[point] == 0);
        for (name, point) in set.iter().map(|&point| point as usize).chain(others).enumerate() {
            names[point] = P::new(name);
        }
        let chain = chain.rebuilt(0, set, SEED, ctl)?;
        let on_set = chain.levels.partition_point(|level| names[level.base()].index() < set.len());
        let mut renamed = Chain::new(degree, ctl);
        renamed.append(&chain, 0..on_set, &names, ctl)?;
        let mut action = Chain::new(set.len(), ctl);
        action.append(&renamed, 0..on_set, &identity::<P>(set.len(), ctl)?, ctl)?;
        if on_set > 0 {
            self.stabilizer = Some(Stabilizer::new(
                Node::root_as_it_is(crate::control::share(action)?, ctl)?,
                set.len(),
                ctl,
            )?);
        }
        self.depths.fill(UNKNOWN);
        Ok(())
    }

    /// The search has come to this depth by a new way.
    #[inline]
    pub fn forget(&mut self, depth: usize) {
        if let Some(known) = self.depths.get_mut(depth) {
            *known = UNKNOWN;
        }
        if let Some(stabilizer) = &mut self.stabilizer {
            stabilizer.forget(depth);
        }
    }

    /// Whether a symmetry takes `position` to an earlier one, and fixes those `taken` at the depths above.
    #[inline]
    pub fn repeats(
        &mut self,
        position: usize,
        taken: impl Fn(usize) -> usize,
        depth: usize,
        ctl: &Control,
    ) -> Result<bool> {
        let count = self.count;
        if self.depths.len() <= depth {
            self.depths.resize(depth + 1, UNKNOWN)?;
            self.earlier.resize((depth + 1) * count, 0)?;
        }
        let (known, earlier) = (&mut self.depths[depth], &mut self.earlier[depth * count..][..count]);
        if let Some(stabilizer) = &mut self.stabilizer {
            if !known.is_exact {
                known.has_orbits = stabilizer.write_orbits(&taken, depth, earlier, ctl)?;
                known.is_exact = true;
            }
        } else if known.seen * count < self.met.len() {
            for perm in self.met[known.seen * count..].chunks_exact(count) {
                known.seen += 1;
                if (0..depth).all(|above| perm[taken(above)] as usize == taken(above)) {
                    if !std::mem::replace(&mut known.has_orbits, true) {
                        earlier.iter_mut().zip(0..).for_each(|(first, position)| *first = position);
                    }
                    join(earlier, perm);
                    ctl.tick(4 * count)?;
                }
            }
        }
        Ok(known.has_orbits && earlier[position] as usize != position)
    }
}

/// Joins the orbits in `earlier` along `perm`.
fn join(earlier: &mut [u32], perm: &[u32]) {
    for (position, &image) in (0u32..).zip(perm).filter(|&(position, &image)| position != image) {
        let [first, second] = [position, image].map(|mut at| {
            while earlier[at as usize] != at {
                earlier[at as usize] = earlier[earlier[at as usize] as usize];
                at = earlier[at as usize];
            }
            at
        });
        earlier[first.max(second) as usize] = first.min(second);
    }
}

/// The set's stabilizer, acting on the positions, and a way down its own tree.
struct Stabilizer<P> {
    root: Node<P>,
    count: usize,
    /// For each depth from 1 that is up to date, the orbit that led to it.
    keys: List<u32>,
    /// The frames at those depths, after that of depth 0.
    frames: List<P>,
    /// By orbit, its first position.
    first: List<u32>,
}

impl<P: Point> Stabilizer<P> {
    fn new(root: Node<P>, count: usize, ctl: &Control) -> Result<Self> {
        Ok(Self {
            root,
            count,
            keys: ctl.list(),
            frames: identity(count, ctl)?,
            first: ctl.filled(count, 0)?,
        })
    }

    fn forget(&mut self, depth: usize) {
        self.keys.truncate(depth.saturating_sub(1));
    }

    /// Writes the orbits of the symmetries that fix the positions taken. Returns false if they are trivial.
    fn write_orbits(
        &mut self,
        taken: impl Fn(usize) -> usize,
        depth: usize,
        earlier: &mut [u32],
        ctl: &Control,
    ) -> Result<bool> {
        let count = self.count;
        let mut node = Held::Kept(&self.root);
        for above in 0..depth {
            if node.height == 0 {
                return Ok(false);
            }
            let is_new = above == self.keys.len();
            if is_new {
                self.frames.resize((above + 2) * count, P::default())?;
                self.frames.copy_within(above * count..(above + 1) * count, (above + 1) * count);
                self.keys.push(node.keys()[self.frames[above * count + taken(above)].index()])?;
            }
            if is_moved(self.keys[above]) {
                node = node.child(self.keys[above], ctl)?;
                if is_new {
                    let frame = &mut self.frames[(above + 1) * count..];
                    node.enter(frame, frame[taken(above)].index(), ctl)?;
                }
            }
        }
        let (frame, keys) = (&self.frames[depth * count..][..count], node.keys());
        let orbit = |position: usize| keys[frame[position].index()] as usize / 2;
        (0..count).rev().for_each(|position| self.first[orbit(position)] = position as u32);
        (0..count).for_each(|position| earlier[position] = self.first[orbit(position)]);
        ctl.tick(4 * count + depth)?;
        Ok(true)
    }
}
