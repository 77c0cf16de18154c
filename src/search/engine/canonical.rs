//! The search for a canonical image, after McKay's nauty and the `images` package of Jefferson and others.
//!
//! Each leaf of the search tree stands for one member of the group, and so for one image of the source. Each also
//! has a *trace*: the sums of the colours on the way to it. The tree, the traces and the images are the same for
//! the whole orbit of the source, so the least image among the leaves with the least trace is canonical. A branch
//! is left as soon as its trace is greater, or if a symmetry of the source takes it to an earlier branch.

use std::cmp::Ordering;

use super::node::Node;
use super::{Search, Strategy, Subgroup};
use crate::control::{Control, List};
use crate::error::Result;
use crate::search::Side;
use crate::search::refiners::LONG_BASE;
use crate::search::symmetry::Symmetries;
use crate::simd;

/// Ends the trace of a leaf. It is less than every other entry, so no trace is the start of another.
const END_OF_TRACE: u64 = 0;

/// Compares the source's images under two permutations, in a total order that depends on the images alone.
pub(crate) type Comparison<'a> = &'a mut dyn FnMut(&[u32], &[u32]) -> Result<Ordering>;

/// A node whose branches are being tried.
struct Fork {
    /// Where its untried points begin and end in the list of all forks' points, and whether any was tried.
    next: usize,
    end: usize,
    is_started: bool,
    /// The length of the trace at this node.
    trace_len: usize,
}

/// What is known about the symmetries of the source. The search goes on to the next when it has run for long.
#[derive(Clone, Copy, PartialEq)]
enum Knowledge {
    /// Those that two leaves have shown.
    Met,
    /// Strong generators as well.
    Generators,
    /// The stabilizers of any points.
    Exact,
}

struct Walk<'s, 'a> {
    search: &'s mut Search<'a>,
    forks: List<Fork>,
    points: List<u32>,
    /// The search's history at each fork.
    histories: List<u32>,
    /// The least trace so far. It may be incomplete while no leaf has it.
    trace: List<u64>,
    /// The member and the fixed points of the best leaf, if one has that trace.
    best: Option<(List<u32>, List<u32>)>,
    symmetries: Symmetries,
}

impl Search<'_> {
    /// The image array of a member that takes the source to its canonical image. The search is in one group, and
    /// each stabilizer tree has an increasing base.
    pub fn canonizing_element(&mut self, compare: Comparison, ctl: &Control) -> Result<List<u32>> {
        let strategy =
            Strategy { is_invariant: true, is_local: self.refiners.groups[0].longest_base() > LONG_BASE };
        let symmetries = Symmetries::new(self.degree, ctl);
        let (forks, points, histories, trace) = (ctl.list(), ctl.list(), ctl.list(), ctl.list());
        let mut walk = Walk { search: self, forks, points, histories, trace, best: None, symmetries };
        let (mut knowledge, mut stabilizer) = (Knowledge::Met, Subgroup::Whole);
        loop {
            walk.search.strategy = strategy;
            if walk.run(knowledge, compare, ctl)? {
                return Ok(walk.best.expect("the least trace has a leaf").0);
            }
            if knowledge == Knowledge::Generators {
                walk.symmetries.complete(stabilizer.wide_chain(walk.search.degree, ctl)?, ctl)?;
                knowledge = Knowledge::Exact;
                continue;
            }
            let backtrack = walk.search.backtrack(Side::Source, None, ctl)?;
            for (_, generator) in &backtrack.generators {
                walk.symmetries.add(generator.iter().copied())?;
            }
            knowledge =
                if backtrack.generators.is_empty() { Knowledge::Exact } else { Knowledge::Generators };
            stabilizer = backtrack.into_subgroup(ctl)?;
        }
    }
}

impl Walk<'_, '_> {
    /// Walks the whole tree. Returns false if it gives up, for better knowledge of the symmetries.
    fn run(&mut self, knowledge: Knowledge, compare: Comparison, ctl: &Control) -> Result<bool> {
        self.search.restart([Side::Source; 2], true, ctl)?;
        self.forks.clear();
        self.best = None;
        let (first_node, mut trace_len) = (self.search.nodes, 0);
        // The number of fixed points at the first leaf, and of the children of the nodes above it.
        let mut size: Option<(usize, usize)> = None;
        loop {
            match self.expand(&mut trace_len, ctl)? {
                Node::Pruned => {}
                Node::Branches(level) => self.open_fork(level, trace_len)?,
                Node::Leaf => {
                    size.get_or_insert((self.search.partition.fixed_points().len(), self.points.len()));
                    self.reach_leaf(compare, ctl)?;
                }
            }
            let patience = size.map_or(usize::MAX, |(depth, children)| match knowledge {
                Knowledge::Met if self.symmetries.is_empty() => 2000 + 100 * children,
                Knowledge::Met => 200 + 16 * depth + children.min(1000),
                Knowledge::Generators => 200 + depth.saturating_mul(depth) + children,
                Knowledge::Exact => usize::MAX,
            });
            if self.search.nodes - first_node > patience {
                return Ok(false);
            }
            if !self.take_branch(ctl)? {
                return Ok(true);
            }
            trace_len = self.forks[self.forks.len() - 1].trace_len;
        }
    }

    /// Works out the new node, and compares its trace with the least, which it replaces if it is less.
    fn expand(&mut self, trace_len: &mut usize, ctl: &Control) -> Result<Node> {
        let (trace, best) = (&mut self.trace, &mut self.best);
        let mut observe = |entry: u64| {
            match trace.get(*trace_len).map_or(Ordering::Less, |least| entry.cmp(least)) {
                Ordering::Greater => return Ok(false),
                Ordering::Equal => {}
                Ordering::Less => {
                    trace.truncate(*trace_len);
                    trace.push(entry)?;
                    *best = None;
                }
            }
            *trace_len += 1;
            Ok(true)
        };
        self.search.steps.clear();
        self.search.partition.splitter_sets.clear();
        let node = self.search.expand(&mut |sum| observe(sum + 1), ctl)?;
        if matches!(node, Node::Leaf) {
            observe(END_OF_TRACE)?;
        }
        Ok(node)
    }

    fn open_fork(&mut self, level: super::Level, trace_len: usize) -> Result<()> {
        let (search, depth) = (&mut *self.search, self.forks.len());
        let next = self.forks.last().map_or(0, |fork| fork.end);
        self.points.truncate(next);
        let colours = &search.partition.colours()[..search.degree];
        let cell =
            (0..colours.len()).filter(|&point| colours[point] == level.cell.colour && search.is_free(point));
        self.points
            .extend(cell.take(if level.is_symmetric { 1 } else { usize::MAX }).map(|point| point as u32))?;
        self.histories.truncate(depth * search.history.words.len());
        self.histories.extend_from_slice(&search.history.words)?;
        search.levels.truncate(depth);
        search.levels.push(level)?;
        self.symmetries.forget(depth);
        self.forks.push(Fork { next, end: self.points.len(), is_started: false, trace_len })
    }

    /// Enters the next node of the tree. Returns false if there is none.
    fn take_branch(&mut self, ctl: &Control) -> Result<bool> {
        let search = &mut *self.search;
        while let Some(depth) = self.forks.len().checked_sub(1) {
            let fork = &mut self.forks[depth];
            if fork.next == fork.end {
                self.forks.pop();
                continue;
            }
            let point = self.points[fork.next] as usize;
            fork.next += 1;
            let fixed = search.partition.fixed_points()[..search.levels[depth].fixed].iter().copied();
            if std::mem::replace(&mut fork.is_started, true)
                && self.symmetries.repeats(point, fixed, depth, ctl)?
            {
                continue;
            }
            let words = &mut *search.history.words;
            words.copy_from_slice(&self.histories[depth * words.len()..][..words.len()]);
            if search.descend(depth, point, ctl)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// At a leaf with the least trace so far.
    fn reach_leaf(&mut self, compare: Comparison, ctl: &Control) -> Result<()> {
        let search = &mut *self.search;
        let (mut member, fixed) = (ctl.copy(&search.scratch)?, search.partition.fixed_points());
        search.refiners.groups[0].write_least_member(search.partition.colours(), &mut member, ctl)?;
        if let Some((best, best_fixed)) = &self.best {
            let (mut symmetry, mut back) = (ctl.copy(&member)?, ctl.copy(best)?);
            simd::invert(&mut back, best);
            simd::apply(&mut symmetry, &back);
            let mut is_symmetry = true;
            for refiner in search.refiners.others.iter_mut() {
                is_symmetry = is_symmetry && refiner.is_solution(&symmetry, [Side::Source; 2], ctl)?;
            }
            if is_symmetry {
                // The branch where the two ways part is an image of the earlier one, which is done.
                let pairs = || fixed.iter().zip(best_fixed);
                let parting = pairs().position(|(point, other)| point != other).unwrap_or(fixed.len());
                if pairs().take(parting + 1).all(|(&point, &other)| symmetry[point as usize] == other) {
                    let levels = &search.levels[..self.forks.len()];
                    self.forks.truncate(levels.partition_point(|level| level.fixed <= parting));
                }
                return self.symmetries.add(symmetry.iter().copied());
            }
            if compare(&member, best)?.is_ge() {
                return Ok(());
            }
        }
        self.best = Some((member, ctl.copy(fixed)?));
        Ok(())
    }
}
