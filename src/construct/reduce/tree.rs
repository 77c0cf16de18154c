//! Large subgroups of the Sylow subgroups of symmetric groups.
//!
//! Let each orbit be the leaves of a tree in which every vertex has p children, for a prime p, and let W be the group of
//! all automorphisms that only rotate children. Cut the trees at depth r. Let N(r) be the elements that fix the vertices
//! there, and whose rotations under each of them sum to zero on each level: the product of the derived subgroups of the
//! groups under those vertices. W / N(r) acts on the cut vertices, each with a counter modulo p for each level under it.
//!
//! An orbit may also have several such trees for its blocks, and W may then permute those in any way.
//!
//! **Theorem (Burnside).** With one tree to an orbit, N(0) is the Frattini subgroup of W. So a subgroup that maps onto
//! W / N(0) is W.
//!
//! **Theorem.** If G ≤ W, and G N(r + 2) contains N(r), then G contains N(r). For N(r + 2) lies in the derived subgroup of
//! the nilpotent group N(r), so in its Frattini subgroup. (Write elements by their parts under the first two children.
//! The derived subgroup holds (a, a⁻) for all a, and (w, 1) for all commutators w, so the second derived subgroup holds
//! their commutator ([w, a], 1). The same step one level down takes w = (b, b⁻) and a = (c, 1) to any commutator [b, c].)

use super::Nest;
use super::blocks::Blocks;
use super::elements::Images;
use super::orbits::Orbits;
use super::overgroups::{Overgroups, Step};
use super::sample::Sample;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{Order, Perm, dense, prime_powers};
use crate::simd;

/// Members whose orders must be powers of the prime before a tree is looked for.
const MEMBERS_INSPECTED: usize = 4;
/// On smaller blocks, the cut at depth 2 leaves no smaller degree.
const SMALLEST_BLOCK: usize = 81;

struct Tree {
    prime: usize,
    height: usize,
    /// How many trees of this height there are in the orbit.
    roots: usize,
    /// From left to right.
    leaves: List<u32>,
}

impl Tree {
    /// How many vertices lie at the cut, and how many levels lie under each.
    fn cut(&self, depth: usize) -> (usize, usize) {
        let depth = depth.min(self.height);
        (self.roots * self.prime.pow(depth as u32), self.height - depth)
    }

    /// The tree on an orbit, if the group there seems to be a p-group. Its leaves are places in the orbit.
    #[inline(never)]
    fn find(sample: &Sample, random: &mut Random, ctl: &Control) -> Result<Option<Self>> {
        let size = sample.degree();
        let (prime, height) = prime_powers(size).next().map_or((2, 0), |(p, e)| (p as usize, e as usize));
        let mut leaves = ctl.collect([0])?;
        let mut overgroups = match height {
            0 | 1 => None,
            _ => Some(Overgroups::new(sample, 0, size, random, ctl)?),
        };
        let mut suborbits =
            overgroups.as_ref().map(|overgroups| overgroups.orbits_of_powers(1, ctl)).transpose()?;
        let mut is_named = ctl.filled(size, false)?;
        is_named[0] = true;
        for level in 1..=height {
            // A member that rotates the children of the next vertex above leaf 0.
            let rotation = match (&mut overgroups, &mut suborbits) {
                (Some(overgroups), Some(suborbits)) if level < height => {
                    some!(overgroups.enlarge(suborbits, Step::Transporter, None, ctl)?)
                }
                _ => ctl.copy(some!(sample.members().iter().find(|member| !is_named[member[0] as usize])))?,
            };
            for index in 0..leaves.len() * (prime - 1) {
                let leaf = rotation[leaves[index] as usize];
                if std::mem::replace(&mut is_named[leaf as usize], true) {
                    return Ok(None);
                }
                leaves.push(leaf)?;
            }
        }
        Ok(Some(Self { prime, height, roots: 1, leaves }))
    }
}

/// W, and the maps from it onto each W / N(depth).
pub(in crate::construct) struct Trees {
    trees: List<Tree>,
    /// For each point, its tree and its place among the leaves.
    places: List<(u32, u32)>,
}

impl Trees {
    #[inline(never)]
    pub(super) fn find(
        orbits: &Orbits,
        sample: &Sample,
        nest: &mut Nest,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        if orbits.points.iter().any(|orbit| prime_powers(orbit.len()).count() > 1) {
            return Ok(None);
        }
        for member in &sample.members()[..MEMBERS_INSPECTED] {
            let mut fits = true;
            dense::for_each_cycle(member, ctl, &mut |cycle| {
                fits &= orbits.points[orbits.number[cycle[0] as usize] as usize]
                    .len()
                    .is_multiple_of(cycle.len());
                Ok(())
            })?;
            if !fits {
                return Ok(None);
            }
        }
        let mut trees = ctl.list();
        for orbit in &orbits.points {
            let mut tree =
                some!(Tree::find(&sample.induced(orbit, &orbits.position, ctl)?, &mut nest.random, ctl)?);
            simd::apply(&mut tree.leaves, orbit);
            trees.push(tree)?;
        }
        Self::new(trees, sample.degree(), ctl)
    }

    /// In a transitive group, trees on the largest blocks where it seems to act as a p-group.
    #[inline(never)]
    pub(super) fn on_blocks(
        orbits: &Orbits,
        sample: &Sample,
        nest: &mut Nest,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let is_large = |(prime, exponent): (u32, u64)| {
            exponent > 2 && prime.pow(exponent as u32) as usize >= SMALLEST_BLOCK
        };
        if orbits.points.len() > 1 || !prime_powers(sample.degree()).any(is_large) {
            return Ok(None);
        }
        for suborbits in Blocks::suborbits(orbits, 0, sample, &mut nest.random, ctl)?.iter_mut().rev() {
            if !prime_powers(suborbits.class_size(0)).all(is_large) {
                continue;
            }
            let blocks = some!(Blocks::new(orbits, 0, suborbits, sample, ctl)?);
            let local = blocks.local_sample(sample, &(0..blocks.size()), &mut nest.random, ctl)?;
            if local.seems_p_group(ctl)? {
                let tree = some!(Tree::find(&local, &mut nest.random, ctl)?);
                let leaves = blocks.points.chunks(blocks.size());
                let leaves = leaves.flat_map(|block| tree.leaves.iter().map(|&place| block[place as usize]));
                let trees = Tree { roots: blocks.count(), leaves: ctl.collect(leaves)?, ..tree };
                return Self::new(ctl.collect([trees])?, sample.degree(), ctl);
            }
        }
        Ok(None)
    }

    /// The leaves are distinct points. `None` unless they are all points, for the maps look at no others.
    fn new(trees: List<Tree>, degree: usize, ctl: &Control) -> Result<Option<Self>> {
        if trees.iter().map(|tree| tree.leaves.len()).sum::<usize>() != degree {
            return Ok(None);
        }
        let mut places = ctl.filled(degree, (0, 0))?;
        for (number, tree) in (0u32..).zip(&trees) {
            (0u32..).zip(&tree.leaves).for_each(|(place, &leaf)| places[leaf as usize] = (number, place));
        }
        Ok(Some(Self { trees, places }))
    }

    /// Each cut vertex has a point of its own, and then its counters, lowest level first.
    pub(super) fn image_degree(&self, depth: usize) -> usize {
        let degree = |tree: &Tree| {
            let (vertices, levels) = tree.cut(depth);
            vertices * (1 + levels * tree.prime)
        };
        self.trees.iter().map(degree).sum()
    }

    /// The order of W, if Burnside's theorem holds for it.
    pub(super) fn full_order(&self, ctl: &Control) -> Result<Option<Order>> {
        let is_p_group = self.trees.iter().all(|tree| tree.roots == 1);
        is_p_group.then(|| self.order(|tree| (tree.leaves.len() - 1) / (tree.prime - 1), ctl)).transpose()
    }

    pub(super) fn kernel_order(&self, depth: usize, ctl: &Control) -> Result<Order> {
        let exponent = |tree: &Tree| {
            let (vertices, levels) = tree.cut(depth);
            vertices * ((tree.leaves.len() / vertices - 1) / (tree.prime - 1) - levels)
        };
        self.order(exponent, ctl)
    }

    fn order(&self, exponent: impl Fn(&Tree) -> usize, ctl: &Control) -> Result<Order> {
        let mut order = Order::one(ctl);
        for tree in self.trees.iter().filter(|tree| exponent(tree) > 0) {
            order.multiply(&Order::product([tree.prime], ctl)?, exponent(tree) as u64)?;
        }
        Ok(order)
    }

    /// The image of `perm`, if it keeps the trees, and only rotates children under the cut.
    pub(super) fn project(&self, perm: &Perm, depth: usize, ctl: &Control) -> Result<Option<Perm>> {
        let images: Images = perm.images(self.places.len(), ctl)?;
        if perm
            .moves()
            .iter()
            .any(|&(point, image)| self.places[point as usize].0 != self.places[image as usize].0)
        {
            return Ok(None);
        }
        let (mut moves, mut start) = (ctl.list(), 0);
        let (mut row, mut sums) = (ctl.list(), ctl.list());
        for tree in &self.trees {
            let ((vertices, levels), prime) = (tree.cut(depth), tree.prime as u32);
            // Where the vertices of one level go, from the leaves up.
            row.clear();
            row.extend(tree.leaves.iter().map(|&leaf| self.places[images[leaf as usize] as usize].1))?;
            sums.clear();
            for _ in 0..levels {
                let parents = row.len() / tree.prime;
                for vertex in 0..vertices {
                    let mut sum = 0;
                    for parent in vertex * (parents / vertices)..(vertex + 1) * (parents / vertices) {
                        let children = &row[parent * tree.prime..][..tree.prime];
                        let (target, turn) = (children[0] / prime, children[0] % prime);
                        if !(turn..prime)
                            .chain(0..turn)
                            .zip(children)
                            .all(|(place, &child)| child == target * prime + place)
                        {
                            return Ok(None);
                        }
                        row[parent] = target;
                        sum += turn;
                    }
                    sums.push(sum % prime)?;
                }
                row.truncate(parents);
            }
            let width = 1 + levels as u32 * prime;
            for (vertex, &target) in row.iter().enumerate() {
                let (from, to) = (start + vertex as u32 * width, start + target * width);
                moves.push((from, to))?;
                for level in 0..levels {
                    let (first, sum) = (1 + level as u32 * prime, sums[level * vertices + vertex]);
                    moves.extend(
                        (0..prime).map(|count| (from + first + count, to + first + (count + sum) % prime)),
                    )?;
                }
            }
            start += vertices as u32 * width;
            ctl.tick(16 * tree.leaves.len())?;
        }
        Ok(Some(Perm::from_moves(moves)))
    }

    /// A uniform element of the preimage of `image`.
    pub(super) fn lift(
        &self,
        image: &[u32],
        depth: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Images> {
        let (mut images, mut start) = (ctl.filled(self.places.len(), 0)?, 0);
        for tree in &self.trees {
            let ((vertices, levels), prime) = (tree.cut(depth), tree.prime);
            let width = 1 + levels * prime;
            let local = |vertex: usize, point: usize| image[start + vertex * width + point] as usize - start;
            // Where the vertices of one level go, from the cut down.
            let mut row = ctl.collect((0..vertices).map(|vertex| local(vertex, 0) / width))?;
            for level in (0..levels).rev() {
                let mut below = ctl.with_capacity(row.len() * prime)?;
                for (vertex, targets) in row.chunks(row.len() / vertices).enumerate() {
                    let mut owed = (local(vertex, 1 + level * prime) % width - 1) % prime;
                    for (left, &target) in (0..targets.len()).rev().zip(targets) {
                        let turn = if left == 0 { owed } else { random.below(prime) };
                        owed = (owed + prime - turn) % prime;
                        below.extend((turn..prime).chain(0..turn).map(|place| target * prime + place))?;
                    }
                }
                row = below;
            }
            tree.leaves
                .iter()
                .zip(&row)
                .for_each(|(&leaf, &place)| images[leaf as usize] = tree.leaves[place]);
            start += vertices * width;
            ctl.tick(16 * tree.leaves.len())?;
        }
        Ok(images)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::unlimited;

    /// A poor sample on a block of 12 points can show a binary tree on 4 of them.
    #[test]
    fn trees_must_cover_all_points() {
        let ctl = unlimited();
        for (degree, is_covered) in [(4, true), (12, false)] {
            let tree = Tree { prime: 2, height: 2, roots: 1, leaves: ctl.collect(0..4).unwrap() };
            assert_eq!(Trees::new(ctl.collect([tree]).unwrap(), degree, &ctl).unwrap().is_some(), is_covered);
        }
    }
}
