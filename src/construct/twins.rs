//! Twins: points that the group can swap while it fixes all others. Graphs and integer programs are full of them.
//!
//! **Theorem.** Take the generators that are transpositions, and all their conjugates. They generate N, the
//! product of the symmetric groups on the classes of points that they connect. The group permutes those classes,
//! and N is the kernel of that action. So the order is |N| times that of the action on the classes, and a
//! permutation is a member just when it permutes the classes as some member does.

use super::blocks::join_invariantly;
use super::{Action, DirectProduct, Plan};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm};

/// Removing this many points is worth a step of nesting, whatever the degree.
const ENOUGH_TWINS: usize = 32;

/// A group with twins, known without a chain.
pub(super) struct Twins {
    class_of: List<u32>,
    sizes: List<u32>,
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

        let (mut class_of, mut sizes) = (ctl.with_capacity(action.degree)?, ctl.list());
        for (point, &leader) in classes.leaders().iter().enumerate() {
            if leader as usize == point {
                sizes.push(0)?;
            }
            let class = class_of.get(leader as usize).copied().unwrap_or(sizes.len() as u32 - 1);
            class_of.push(class)?;
            sizes[class as usize] += 1;
        }
        if action.degree - sizes.len() < ENOUGH_TWINS.min(action.degree / 4).max(1) {
            return Ok(None);
        }
        let on_classes = ctl.try_collect(others.iter().map(|perm| {
            on_classes(perm, &class_of, &sizes, ctl)
                .map(|perm| perm.expect("the generators permute the classes"))
        }))?;
        Ok(Some(Self { class_of, sizes, quotient: DirectProduct::build(&on_classes, plan, ctl)? }))
    }

    pub fn order(&self, ctl: &Control) -> Result<Order> {
        let mut order = self.quotient.order(ctl)?;
        let mut sizes = ctl.copy(&self.sizes)?;
        sizes.sort_unstable();
        for run in sizes.chunk_by(|a, b| a == b) {
            order.multiply(&Order::factorial(run[0] as usize, ctl)?, run.len() as u64)?;
        }
        Ok(order)
    }

    pub fn contains(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        on_classes(perm, &self.class_of, &self.sizes, ctl)?
            .map_or(Ok(false), |perm| self.quotient.contains_perm(&perm, ctl))
    }
}

/// How `perm` permutes the classes, if it does.
fn on_classes(perm: &Perm, class_of: &[u32], sizes: &[u32], ctl: &Control) -> Result<Option<Perm>> {
    let pairs =
        perm.moves().iter().map(|&(point, image)| (class_of[point as usize], class_of[image as usize]));
    let mut moves = ctl.collect(pairs.filter(|(from, to)| from != to))?;
    moves.sort_unstable();
    ctl.tick(8 * perm.moves().len())?;
    // A class that sends one point to another class must send all of them, and fill it.
    let is_whole = |run: &[(u32, u32)]| {
        [run[0].0, run[0].1].iter().all(|&class| sizes[class as usize] as usize == run.len())
    };
    if !moves.chunk_by(|a, b| a == b).all(is_whole) {
        return Ok(None);
    }
    moves.dedup();
    Ok(Some(Perm::from_moves(moves)))
}
