//! Conjugacy of subgroups, and so normalizers: a solution x has H^x = K.
//!
//! If x takes the points b1, ..., bj to c1, ..., cj, it takes their stabilizer H(j) to K(j), and so orbits to orbits.
//! Let x also take d to e, where u in H(j-1) takes d to bj. Then x conjugates the coset u H(j) to the coset of K(j)
//! that takes e to cj. So the points that u takes into one orbit of H(j) stay together too. For j = 1 these are the
//! orbital graphs of H. Where H(j) is trivial, they are the arcs of a member whose conjugate is known.

use crate::chain::stabilizers::{Held, Node, is_moved};
use crate::chain::{Chain, identity};
use crate::control::{Control, List, share};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;
use crate::search::{Partition, Refiner, Side, recolour, scatter};

/// So many of the first levels and of the last ones refine. Those between have left their mark on the colours.
const FIRST_LEVELS: usize = 2;
const LAST_LEVELS: usize = 3;
/// Each level uses at most this many cosets, its own group included.
const MOST_COSETS: usize = 4;

/// A group, ready for a [`SubgroupRefiner`].
pub(crate) struct Conjugand<'a> {
    group: &'a PermGroup,
    generators: List<Perm>,
    root: Node<u32>,
}

impl<'a> Conjugand<'a> {
    /// `degree` covers the group's span, and is positive.
    pub fn new(group: &'a PermGroup, degree: usize, ctl: &Control) -> Result<Self> {
        let mut product = Chain::new(degree, ctl);
        for factor in group.storage().factors() {
            with_chain!(factor.chain(ctl)?, chain => product.append(chain, 0..chain.levels.len(), factor.points(), ctl))?;
        }
        Ok(Self {
            group,
            generators: group.few_generators(ctl)?,
            root: Node::root_as_it_is(share(product)?, ctl)?,
        })
    }
}

/// H(j), as a conjugate of a node of the stabilizer tree.
struct Level<'a> {
    node: Held<'a, u32>,
    /// A member that takes b1, ..., bj to the points that the node fixes.
    conjugator: List<u32>,
    /// For each coset, the index of its point d among the fixed points, and for each point the orbit that the coset
    /// takes it to. The first is H(j) itself.
    cosets: List<(usize, List<u32>)>,
}

pub(crate) struct SubgroupRefiner<'a> {
    groups: [&'a Conjugand<'a>; 2],
    /// The side and the fixed points that `levels` describe.
    side: Side,
    fixed: List<u32>,
    levels: List<Level<'a>>,
    sums: List<u32>,
    hashes: List<u32>,
}

impl<'a> SubgroupRefiner<'a> {
    /// H and K, which have the same order.
    pub fn new(groups: [&'a Conjugand<'a>; 2], ctl: &Control) -> Result<Self> {
        let degree = groups[0].root.keys().len();
        let (sums, hashes) = (ctl.filled(degree, 0)?, ctl.filled(degree, 0)?);
        Ok(Self { groups, side: Side::Source, fixed: ctl.list(), levels: ctl.list(), sums, hashes })
    }

    /// Brings the levels to the partition's side and fixed points.
    fn follow(&mut self, partition: &Partition, ctl: &Control) -> Result<()> {
        if self.side != partition.side() || self.levels.is_empty() {
            let root = &self.groups[partition.side() as usize].root;
            let top = Level::new(Held::Kept(root), identity(root.keys().len(), ctl)?, 0, ctl)?;
            (self.side, self.fixed, self.levels) = (partition.side(), ctl.list(), ctl.collect([top])?);
        }
        let points = partition.fixed_points();
        let kept = self.fixed.iter().zip(points).take_while(|(old, new)| old == new).count();
        if kept < self.fixed.len() {
            self.fixed.truncate(kept);
            self.levels[1..].iter_mut().for_each(|level| level.cosets.retain(|(index, _)| *index < kept));
            self.levels.retain(|level| !level.cosets.is_empty());
        }
        points[kept..].iter().try_for_each(|&point| self.push(point, ctl))
    }

    fn push(&mut self, point: u32, ctl: &Control) -> Result<()> {
        let index = self.fixed.len();
        for depth in 1..self.levels.len() {
            let [above, level] = &mut self.levels[depth - 1..=depth] else {
                unreachable!("the range has two levels")
            };
            if level.cosets.len() < MOST_COSETS
                && above.key(point) == above.key(self.fixed[level.cosets[0].0])
            {
                let member = above.step(&level.node, point, ctl)?;
                level.cosets.push((index, orbits_after(&level.node, &member, ctl)?))?;
            }
        }
        let last = &self.levels[self.levels.len() - 1];
        if is_moved(last.key(point)) {
            let node = last.node.child(last.key(point), ctl)?;
            let conjugator = last.step(&node, point, ctl)?;
            self.levels.push(Level::new(node, conjugator, index, ctl)?)?;
        }
        ctl.tick(self.levels.len())?;
        self.fixed.push(point)
    }
}

impl<'a> Level<'a> {
    fn new(node: Held<'a, u32>, conjugator: List<u32>, index: usize, ctl: &Control) -> Result<Self> {
        let cosets = ctl.collect([(index, orbits_after(&node, &conjugator, ctl)?)])?;
        Ok(Self { node, conjugator, cosets })
    }

    fn key(&self, point: u32) -> u32 {
        self.node.keys()[self.conjugator[point as usize] as usize]
    }

    /// The conjugator, continued so that it takes `point` to the point that `child` fixes.
    fn step(&self, child: &Node<u32>, point: u32, ctl: &Control) -> Result<List<u32>> {
        let mut member = ctl.copy(&self.conjugator)?;
        child.enter(&mut member, self.conjugator[point as usize] as usize, ctl).map(|()| member)
    }
}

/// For each point, the least point of the node's orbit that `member` takes it to.
fn orbits_after(node: &Node<u32>, member: &[u32], ctl: &Control) -> Result<List<u32>> {
    ctl.tick(2 * member.len())?;
    ctl.collect(member.iter().map(|&image| node.keys()[image as usize] / 2))
}

impl Refiner for SubgroupRefiner<'_> {
    fn is_solution(&mut self, images: &[u32], sides: [Side; 2], ctl: &Control) -> Result<bool> {
        let [from, to] = sides.map(|side| self.groups[side as usize]);
        let perm = Perm::from_bijection(images, ctl)?;
        for generator in &from.generators {
            if !to.group.contains(&generator.conjugate(&perm, ctl)?, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn start(&mut self, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.refine(partition, ctl)
    }

    fn fix(&mut self, partition: &mut Partition, ctl: &Control) -> Result<bool> {
        self.refine(partition, ctl).map(|()| true)
    }

    fn refines(&self) -> bool {
        true
    }

    /// Gives each point the colours of the points that stay together with it.
    fn refine(&mut self, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.follow(partition, ctl)?;
        let (sums, hashes, count) = (&mut *self.sums, &mut *self.hashes, self.levels.len());
        let is_used = |&(depth, _): &(usize, _)| depth < FIRST_LEVELS || depth + LAST_LEVELS >= count;
        for (_, level) in self.levels.iter().enumerate().filter(is_used) {
            hashes.fill(0);
            for (_, orbits) in &level.cosets {
                sums.fill(0);
                for (&orbit, &colour) in orbits.iter().zip(partition.colours()) {
                    sums[orbit as usize] = sums[orbit as usize].wrapping_add(scatter(colour));
                }
                hashes.iter_mut().zip(&*sums).for_each(|(hash, &sum)| *hash = recolour(*hash, sum));
            }
            for (_, orbits) in &level.cosets {
                partition.split(0, orbits.iter().map(|&orbit| hashes[orbit as usize]));
            }
            ctl.tick(8 * level.cosets.len() * sums.len())?;
        }
        Ok(())
    }
}
