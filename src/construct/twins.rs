//! Twins: points that the group can swap while it fixes all others. Graphs and integer programs are full of them.
//!
//! **Theorem.** Take the generators that are transpositions, and all their conjugates. They generate N, the
//! product of the symmetric groups on the classes of points that they connect. The group permutes those classes,
//! and N is the kernel of that action. So the order is |N| times that of the action on the classes, and a
//! permutation is a member just when it permutes the classes as some member does.

use super::blocks::join_invariantly;
use super::{Action, BlockMap, DirectProduct, Plan};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm};

/// Removing this many points is worth a step of nesting, whatever the degree.
const ENOUGH_TWINS: usize = 32;

/// A group with twins, known without a chain.
pub(super) struct Twins {
    classes: BlockMap,
    /// The points, class by class.
    points: List<u32>,
    /// The action on the classes.
    pub quotient: DirectProduct,
}

impl Twins {
    /// `None` if too few points are twins for the quotient to be much simpler than the group.
    pub fn find(action: Action, plan: &Plan, ctl: &Control) -> Result<Option<Self>> {
        let is_swap = |perm: &&Perm| perm.moves().len() == 2;
        let others = ctl.collect(action.generators.iter().filter(|perm| !is_swap(perm)))?;
        if others.len() == action.generators.len() {
            return Ok(None);
        }
        let mut classes = DisjointSets::new(action.degree, ctl)?;
        let swaps = action.generators.iter().filter(is_swap).map(|perm| perm.moves()[0]);
        join_invariantly(&mut classes, swaps, &others, action.degree, ctl)?;

        if action.degree - classes.sizes().count() < ENOUGH_TWINS.min(action.degree / 4).max(1) {
            return Ok(None);
        }
        let classes = classes.classes(ctl)?;
        let points = ctl.collect(classes.iter().flatten().copied())?;
        let classes = BlockMap::new(classes.iter().map(|class| &**class), ctl)?;
        let on_classes = ctl.try_collect(others.iter().map(|perm| classes.induced(perm, ctl)))?;
        Ok(Some(Self { classes, points, quotient: DirectProduct::build(&on_classes, plan, ctl)? }))
    }

    pub fn order(&self, ctl: &Control) -> Result<Order> {
        let mut order = self.quotient.order().try_clone(ctl)?;
        let mut sizes = ctl.copy(self.classes.sizes())?;
        sizes.sort_unstable();
        for run in sizes.chunk_by(|a, b| a == b) {
            order.multiply(&Order::factorial(run[0] as usize, ctl)?, run.len() as u64)?;
        }
        Ok(order)
    }

    pub fn random_member(&self, random: &mut Random, ctl: &Control) -> Result<List<u32>> {
        let sizes = self.classes.sizes();
        let mut start = 0;
        let starts = ctl.collect(sizes.iter().map(|&size| {
            start += size as usize;
            start - size as usize
        }))?;
        let on_classes = self.quotient.random_images(sizes.len(), random, ctl)?;
        let (mut images, mut shuffled) = (ctl.filled(self.points.len(), 0)?, ctl.copy(&self.points)?);
        for ((&start, &size), &target) in starts.iter().zip(sizes).zip(&on_classes) {
            let there = &mut shuffled[starts[target as usize]..][..size as usize];
            random.shuffle(there);
            self.points[start..]
                .iter()
                .zip(there)
                .for_each(|(&point, image)| images[point as usize] = *image);
            ctl.tick(8 * size as usize)?;
        }
        Ok(images)
    }

    pub fn contains(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        Ok(self.classes.broken_block(perm, ctl)?.is_none()
            && self.quotient.contains_perm(&self.classes.induced(perm, ctl)?, ctl)?)
    }
}
