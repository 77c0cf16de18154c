//! Conjugacy of subgroups, and so normalizers: a solution x has H^x = K.
//!
//! If x takes the points b1, ..., bj to c1, ..., cj, it takes their stabilizer H(j) to K(j), and so orbits to orbits.
//! Let u in H take any other fixed points to b1, ..., bj. Then x conjugates the coset u H(j) to the coset of K(j) that
//! does the same for their images. So the points that u takes into one orbit of H(j) stay together too. For j = 1
//! these are the orbital graphs of H. Where H(j) fixes points, they are arcs of a member whose conjugate is known.

use crate::chain::stabilizers::{Held, Key, Node, is_moved};
use crate::chain::{Chain, identity};
use crate::control::{Control, List, share};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;
use crate::search::{Partition, Refiner, Side, recolour, scatter};

/// So many of the latest cosets refine. The earlier ones have left their mark on the colours.
const LATEST_COSETS: usize = 6;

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
    /// How many points were fixed when it was made.
    fixed: usize,
    /// The orbit of bj in the node above.
    key: Key,
    /// A member that takes b1, ..., bj to the points that the node fixes.
    conjugator: List<u32>,
}

/// A coset u H(j).
struct Coset {
    /// How many points were fixed when it was made.
    fixed: usize,
    depth: usize,
    /// u times the conjugator of its level.
    member: List<u32>,
}

pub(crate) struct SubgroupRefiner<'a> {
    groups: [&'a Conjugand<'a>; 2],
    /// The side and the fixed points that `levels` and `cosets` describe.
    side: Side,
    fixed: List<u32>,
    levels: List<Level<'a>>,
    cosets: List<Coset>,
    sums: List<[u32; 2]>,
}

impl<'a> SubgroupRefiner<'a> {
    /// H and K, which have the same order.
    pub fn new(groups: [&'a Conjugand<'a>; 2], ctl: &Control) -> Result<Self> {
        let sums = ctl.filled(groups[0].root.keys().len(), [0; 2])?;
        Ok(Self {
            groups,
            side: Side::Source,
            fixed: ctl.list(),
            levels: ctl.list(),
            cosets: ctl.list(),
            sums,
        })
    }

    /// Brings the levels and cosets to the partition's side and fixed points.
    fn follow(&mut self, partition: &Partition, ctl: &Control) -> Result<()> {
        if self.side != partition.side() || self.levels.is_empty() {
            let (root, conjugator) =
                (&self.groups[partition.side() as usize].root, identity(self.sums.len(), ctl)?);
            self.levels = ctl.collect([Level { node: Held::Kept(root), fixed: 0, key: 0, conjugator }])?;
            (self.side, self.fixed) = (partition.side(), ctl.list());
        }
        let points = partition.fixed_points();
        let kept = self.fixed.iter().zip(points).take_while(|(old, new)| old == new).count();
        self.fixed.truncate(kept);
        self.levels.retain(|level| level.fixed <= kept);
        self.cosets.retain(|coset| coset.fixed <= kept);
        points[kept..].iter().try_for_each(|&point| self.push(point, ctl))
    }

    fn push(&mut self, point: u32, ctl: &Control) -> Result<()> {
        self.fixed.push(point)?;
        let (fixed, count) = (self.fixed.len(), self.levels.len());
        let last = &self.levels[count - 1];
        let key = last.key_of(point, &last.conjugator);
        if is_moved(key) {
            let (node, mut conjugator) = (last.node.child(key, ctl)?, ctl.copy(&last.conjugator)?);
            node.enter(&mut conjugator, last.conjugator[point as usize] as usize, ctl)?;
            self.levels.push(Level { node, fixed, key, conjugator })?;
        }
        // The new point can stand in for the base point of each level whose orbit holds it. The first and the last do.
        let holds = |&depth: &usize| {
            let above = &self.levels[depth - 1];
            above.key_of(point, &above.conjugator) == self.levels[depth].key
        };
        let (first, last) = ((1..count).find(holds), (1..count).rfind(holds));
        for depth in first.into_iter().chain(last.filter(|_| last != first)) {
            let coset = self.coset_from(depth, ctl)?;
            self.cosets.push(coset)?;
        }
        Ok(())
    }

    /// From level `start` on, the latest fixed point that can go to the level's base point does, for as long as one can.
    fn coset_from(&self, start: usize, ctl: &Control) -> Result<Coset> {
        let (mut member, mut depth) = (ctl.copy(&self.levels[start - 1].conjugator)?, start - 1);
        for pair in self.levels[depth..].windows(2) {
            let Some(&point) =
                self.fixed.iter().rfind(|&&point| pair[0].key_of(point, &member) == pair[1].key)
            else {
                break;
            };
            let image = member[point as usize] as usize;
            pair[1].node.enter(&mut member, image, ctl)?;
            ctl.tick(member.len())?;
            depth += 1;
        }
        Ok(Coset { fixed: self.fixed.len(), depth, member })
    }
}

impl Level<'_> {
    /// The node's orbit that `member` takes `point` to.
    #[inline]
    fn key_of(&self, point: u32, member: &[u32]) -> Key {
        self.node.keys()[member[point as usize] as usize]
    }

    /// Gives each point the colours of all points that either of `members` takes to the same orbit of the node.
    fn split(&self, members: &[&[u32]], sums: &mut [[u32; 2]], partition: &mut Partition) {
        let keys = self.node.keys();
        let orbit = |&image: &u32| keys[image as usize] as usize / 2;
        sums.fill([0; 2]);
        for (which, member) in members.iter().enumerate() {
            for (orbit, &colour) in member.iter().map(orbit).zip(partition.colours()) {
                sums[orbit][which] = sums[orbit][which].wrapping_add(scatter(colour));
            }
        }
        for member in members {
            partition
                .split(0, member.iter().map(orbit).map(|orbit| recolour(sums[orbit][0], sums[orbit][1])));
        }
    }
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

    fn refine(&mut self, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.follow(partition, ctl)?;
        let Self { levels, cosets, sums, .. } = self;
        for level in levels.iter().take(1).chain(levels[1..].iter().rev().take(2)) {
            level.split(&[&level.conjugator], sums, partition);
        }
        for Coset { depth, member, .. } in cosets.iter().rev().take(LATEST_COSETS) {
            levels[*depth].split(&[&levels[*depth].conjugator, member], sums, partition);
        }
        ctl.tick(16 * (3 + cosets.len().min(LATEST_COSETS)) * sums.len())
    }
}
