//! The first path of a search, which Leon calls the R-base: the points to fix, and how to refine after each.

use std::ops::Range;

use super::Pattern;
use super::cells::{Cell, Cells};
use super::refine::{Refiner, Splitters, Step};
use super::trail::Trail;
use crate::chain::stabilizers::Orbitals;
use crate::chain::stabilizers::{Held, Node};
use crate::chain::stabilizers::{Key, is_moved};
use crate::control::{Control, List, Shared};
use crate::error::Result;
use crate::simd::{self, Point};

/// Rounds of refinement at one depth. Along a long cycle, fixing points gets further than more rounds would.
const MOST_ROUNDS: usize = 12;
/// A chain with more levels than this is rebuilt for the whole path, and not for each point.
const LONG_BASE: usize = 10;
/// The nodes above this depth come from the tree in any case, since most searches pass through them.
const SHARED_DEPTH: usize = 2;

/// One depth of the path.
pub(super) struct Rung {
    /// The sum of the colours once the orbits have split them.
    pub sum: u64,
    pub steps: Range<usize>,
    /// The point that is fixed next, and its cell. The last rung has none.
    pub base: usize,
    pub cell: Cell,
}

/// Why a path ends. Below its end, one test decides whether there is a solution.
#[derive(Clone, Copy)]
pub(super) enum End {
    /// All that is left of this group preserves the pattern, and lies in the other group.
    Inside(usize),
    /// Each point has a colour of its own.
    Discrete,
}

/// The orbital graphs that refine for one group: those of its node, or of an ancestor.
struct Graphs<P> {
    orbitals: Shared<Orbitals<P>>,
    /// For each point, a number below the width that names its cell when these graphs last refined.
    former: List<u32>,
    is_new: bool,
}

pub(super) struct Path<'a, P> {
    pub pattern: &'a Pattern,
    pub rungs: List<Rung>,
    /// Each step, with the sum of the colours after it.
    pub steps: List<(Step<P>, u64)>,
    /// Depth by depth, the node of each group.
    nodes: List<Held<'a, P>>,
    /// Depth by depth, the orbit of the base point in each group.
    base_keys: List<Key>,
    pub end: End,
    /// The frames at the end, back to back.
    last_frames: List<P>,
    /// The partition at the end, if that is discrete.
    pub cells: Cells,
    /// At first the states of this path. Other paths write over those below the depth where they leave it.
    pub trail: Trail<P>,
    pub refiner: Refiner<P>,
}

impl<'a, P: Point> Path<'a, P> {
    /// The path for `pattern` in the intersection of the groups at `roots`.
    pub fn new(roots: &[Held<'a, P>], pattern: &'a Pattern, ctl: &Control) -> Result<Self> {
        let (degree, width, groups) = (pattern.degree(), roots[0].keys().len(), roots.len());
        let mut path = Self {
            pattern,
            rungs: ctl.list(),
            steps: ctl.list(),
            nodes: ctl.copy(roots)?,
            base_keys: ctl.list(),
            end: End::Discrete,
            last_frames: ctl.list(),
            cells: Cells::new(degree, ctl)?,
            trail: Trail::new(degree, width, groups, ctl)?,
            refiner: Refiner::new(width, ctl)?,
        };
        let mut graphs = ctl.collect(roots.iter().map(|_| None))?;
        let mut scratch = ctl.filled(2 * width, P::default())?;
        let mut sum = path.trail.start(pattern, roots);
        loop {
            let (depth, first_step) = (path.rungs.len(), path.steps.len());
            let inside = path.group_inside(depth, &mut scratch, ctl)?;
            if inside.is_none() {
                path.refine(depth, &mut graphs, ctl)?;
            }
            let steps = first_step..path.steps.len();
            if inside.is_some() || path.cells.are_singletons() {
                path.rungs.push(Rung { sum, steps, base: 0, cell: Cell { colour: 0, size: 0, first: 0 } })?;
                path.end = inside.map_or(End::Discrete, End::Inside);
                path.last_frames = ctl.copy(path.trail.state(depth).1)?;
                return Ok(path);
            }
            let base = path.choose_base(depth);
            path.rungs.push(Rung { sum, steps, base, cell: path.cells.containing(base) })?;
            for group in 0..groups {
                path.nodes.push(path.node_below(depth, group, base, ctl)?)?;
                path.base_keys.push(path.key(depth, group, base))?;
            }
            path.trail.deepen()?;
            sum = path.descend(depth, base, ctl)?;
        }
    }

    /// The depth of the end.
    pub fn last(&self) -> usize {
        self.rungs.len() - 1
    }

    pub fn width(&self) -> usize {
        self.trail.width
    }

    pub fn nodes(&self, depth: usize) -> &[Held<'a, P>] {
        &self.nodes[depth * self.trail.groups..][..self.trail.groups]
    }

    pub fn last_frame(&self, group: usize) -> &[P] {
        &self.last_frames[group * self.width()..][..self.width()]
    }

    /// The orbit of `point`, in the state that the trail holds.
    #[inline(always)]
    fn key(&self, depth: usize, group: usize, point: usize) -> Key {
        self.nodes(depth)[group].keys()[self.trail.frame(depth, group)[point].index()]
    }

    /// Whether each group has a member that takes the base point to `point`. Colours can only suggest it.
    #[inline]
    pub fn reaches(&self, depth: usize, point: usize) -> bool {
        let keys = &self.base_keys[depth * self.trail.groups..][..self.trail.groups];
        keys.iter().enumerate().all(|(group, &key)| self.key(depth, group, point) == key)
    }

    /// [`Trail::descend`] to a point that the base point [`reaches`](Self::reaches).
    #[inline]
    pub fn descend(&mut self, depth: usize, point: usize, ctl: &Control) -> Result<u64> {
        let groups = self.trail.groups;
        let (keys, nodes) = (&self.base_keys[depth * groups..], &self.nodes[(depth + 1) * groups..]);
        self.trail.descend(depth, point, &keys[..groups], &nodes[..groups], ctl)
    }

    /// [`Trail::start`] for the other side of a search.
    pub fn restart(&mut self, pattern: &Pattern) -> u64 {
        self.trail.start(pattern, &self.nodes[..self.trail.groups])
    }

    /// The smallest group at this depth, if all its members are solutions.
    fn group_inside(&self, depth: usize, scratch: &mut [P], ctl: &Control) -> Result<Option<usize>> {
        let nodes = self.nodes(depth);

        let group = usize::from(nodes.len() == 2 && nodes[1].bits + 0.5 < nodes[0].bits);
        let (node, frame) = (&nodes[group], self.trail.frame(depth, group));
        let (inverse, member) = scratch.split_at_mut(frame.len());
        simd::invert(inverse, frame);
        for generator in node.subchain.generators() {
            ctl.tick(4 * frame.len())?;
            simd::product(member, frame, generator);
            simd::apply(member, inverse);
            if !self.pattern.is_mapped(member, self.pattern) {
                return Ok(None);
            }
            if let Some(other) = nodes.get(1 - group) {
                let frame = self.trail.frame(depth, 1 - group);
                if !other.subchain.has_conjugate([frame, member, frame], &mut ctl.copy(frame)?, ctl)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(group))
    }

    /// Refines until nothing splits, and leaves the partition in `cells`.
    fn refine(&mut self, depth: usize, graphs: &mut [Option<Graphs<P>>], ctl: &Control) -> Result<()> {
        let has_arrows = !self.pattern.next.is_empty();
        let mut before = self.cells.list.len();
        self.cells.read(self.trail.colours(depth), ctl)?;
        for (group, graphs) in graphs.iter_mut().enumerate() {
            // A stabilizer with several orbits seldom tells more than its ancestor's graphs do.
            let node = &self.nodes(depth)[group];
            let is_due = graphs.is_none() || node.moved_orbits().len() == 1;
            let is_same = depth > 0 && !is_moved(self.base_keys[(depth - 1) * self.trail.groups + group]);
            if is_due
                && !is_same
                && !self.cells.are_singletons()
                && let Some(orbitals) = node.orbitals(ctl)?
            {
                let former = (0..self.trail.degree).map(|point| self.key(depth, group, point) / 2);
                *graphs = Some(Graphs { orbitals, former: ctl.collect(former)?, is_new: true });
                before = 0;
            }
        }
        if let [Some(ours), Some(theirs)] = &*graphs
            && (ours.is_new || theirs.is_new)
        {
            self.take(depth, Step::Overlay([ours.orbitals.clone(), theirs.orbitals.clone()]), ctl)?;
        }
        for _ in 0..MOST_ROUNDS {
            if self.cells.list.len() == before {
                break;
            }
            before = self.cells.list.len();
            if has_arrows {
                self.take(depth, Step::Neighbours, ctl)?;
            }
            for (group, graphs) in graphs.iter_mut().enumerate() {
                let Some(graphs) = graphs else { continue };
                if std::mem::take(&mut graphs.is_new) && has_arrows {
                    self.take(depth, Step::Arrows { group, orbitals: graphs.orbitals.clone() }, ctl)?;
                }
                if let Some(splitters) = self.splitters(depth, group, &mut graphs.former, ctl)? {
                    self.take(
                        depth,
                        Step::Edges { group, orbitals: graphs.orbitals.clone(), splitters },
                        ctl,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, depth: usize, step: Step<P>, ctl: &Control) -> Result<()> {
        if self.cells.are_singletons() {
            return Ok(());
        }
        let (colours, frames) = self.trail.state(depth);
        let sum = self.refiner.apply(&step, self.pattern, colours, frames, ctl)?;
        self.steps.push((step, sum))?;
        self.cells.read(colours, ctl)
    }

    /// The cells whose edges may split another. Those of a whole orbit cannot, and as in Hopcroft's algorithm,
    /// the largest part of a former cell tells nothing that the other parts do not.
    fn splitters(
        &self,
        depth: usize,
        group: usize,
        former: &mut [u32],
        ctl: &Control,
    ) -> Result<Option<Splitters>> {
        if self.cells.are_singletons() {
            return Ok(None);
        }
        let cells = &self.cells.list;
        let mut largest = ctl.filled(self.width(), (0, 0))?;
        for cell in cells {
            let part = &mut largest[former[cell.first as usize] as usize];
            *part = (*part).max((cell.size, cell.first));
        }
        let (mut splitters, mut is_empty) = (Splitters::new(cells.len(), ctl)?, true);
        for cell in cells.iter().filter(|cell| largest[former[cell.first as usize] as usize].1 != cell.first)
        {
            let key = self.key(depth, group, cell.first as usize);
            if (cell.size as usize) < self.nodes(depth)[group].orbit_size(key) {
                splitters.insert(cell.colour);
                is_empty = false;
            }
        }
        former.copy_from_slice(&self.cells.of_point);
        Ok((!is_empty).then_some(splitters))
    }

    /// A moved point in a smallest cell, or in one nearly as small if that saves building a long chain.
    fn choose_base(&self, depth: usize) -> usize {
        let groups = 0..self.trail.groups;
        let size = |point: usize| self.cells.containing(point).size;
        // Of two cells of one size, the one in the longer orbit removes more of the group.
        let rank = |point: usize| {
            let orbit = |group: usize| self.nodes(depth)[group].orbit_size(self.key(depth, group, point));
            (size(point), std::cmp::Reverse(groups.clone().map(orbit).max()))
        };
        let is_free = |&point: &usize| groups.clone().any(|group| is_moved(self.key(depth, group, point)));
        let free = || (0..self.trail.degree).filter(is_free);
        let firsts = || self.cells.list.iter().map(|cell| cell.first as usize).filter(is_free);
        // Only colliding hashes can hide every moved point behind a fixed one.
        let Some(least_size) = firsts().map(size).min() else {
            return free().next().expect("a trivial group ends the path");
        };
        let smallest = firsts().filter(|&point| size(point) == least_size);
        let best = smallest.min_by_key(|&point| rank(point)).expect("one has the least size");

        let Some(long) = self.nodes(depth).iter().position(|node| is_long(node, depth)) else { return best };
        let (node, frame) = (&self.nodes(depth)[long], self.trail.frame(depth, long));
        let planned = frame.iter().position(|place| Some(place.index()) == node.first_base());
        let in_orbit = free().filter(|&point| node.leads_to(self.key(depth, long, point)));
        let mut cheap = planned.into_iter().chain(in_orbit);
        cheap.find(|&point| size(point) <= 2 * least_size).unwrap_or(best)
    }

    /// The node of `group` below this depth, where `base` is fixed too.
    fn node_below(&self, depth: usize, group: usize, base: usize, ctl: &Control) -> Result<Held<'a, P>> {
        let (node, key) = (&self.nodes(depth)[group], self.key(depth, group, base));
        if !is_moved(key) {
            return Ok(node.clone());
        }
        if !is_long(node, depth) || node.leads_to(key) {
            return node.child(key, ctl);
        }
        // The points that are likely to be fixed next: small cells first, and each point with its cycle.
        let (degree, frame) = (self.trail.degree, self.trail.frame(depth, group));
        let mut points = ctl.collect(0..degree as u32)?;
        points.sort_unstable_by_key(|&point| {
            let cell = self.cells.containing(point as usize);
            (point as usize != base, cell.size, cell.first, point)
        });
        let (mut prefix, mut is_listed) = (ctl.with_capacity(degree)?, ctl.filled(degree, false)?);
        for mut point in points.iter().copied() {
            while !std::mem::replace(&mut is_listed[point as usize], true) {
                prefix.push(frame[point as usize].index() as u32)?;
                point = self.pattern.next(point);
            }
        }
        node.child_along(&prefix, ctl)
    }
}

fn is_long<P: Point>(node: &Node<P>, depth: usize) -> bool {
    depth >= SHARED_DEPTH && node.height > LONG_BASE
}
