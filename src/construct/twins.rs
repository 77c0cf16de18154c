//! Twins: points that the group can swap while it fixes all others. Graphs and integer programs are full of them.
//!
//! **Theorem.** Take the generators that are transpositions, and all their conjugates. They generate N, the
//! product of the symmetric groups on the classes of points that they connect. The group permutes those classes,
//! and N is the kernel of that action. So the order is |N| times that of the action on the classes, and a
//! permutation is a member just when it permutes the classes as some member does.

use super::blocks::join_invariantly;
use super::{Action, BlockMap, DirectProduct, Plan};
use crate::control::Control;
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm};

/// Removing this many points is worth a step of nesting, whatever the degree.
const ENOUGH_TWINS: usize = 32;

/// A group with twins, known without a chain.
pub(super) struct Twins {
    classes: BlockMap,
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
        let classes = BlockMap::new(classes.classes(ctl)?.iter().map(|class| &**class), ctl)?;
        let on_classes = ctl.try_collect(others.iter().map(|perm| classes.induced(perm, ctl)))?;
        Ok(Some(Self { classes, quotient: DirectProduct::build(&on_classes, plan, ctl)? }))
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

    pub fn contains(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        Ok(self.classes.broken_block(perm, ctl)?.is_none()
            && self.quotient.contains_perm(&self.classes.induced(perm, ctl)?, ctl)?)
    }
}
