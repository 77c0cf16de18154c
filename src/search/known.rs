//! Factors whose order is known.

use crate::construct::{Factor, Plan, Techniques};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm};

/// The group of all permutations that keep the colours, commute with one, and are even on some sets.
pub(super) struct Rule {
    pub colours: List<u32>,
    pub commutes_with: List<u32>,
    pub even_on: List<List<u32>>,
}

pub(super) fn rule_of(_: &Factor) -> Option<&Rule> {
    None
}

/// The group of `generators`, on the positions in `points`. Its chain is complete when it reaches `order`.
pub(super) fn from_order(
    points: List<u32>,
    generators: List<Perm>,
    order: Order,
    _: Option<Rule>,
    _: Techniques,
    ctl: &Control,
) -> Result<Factor> {
    let mut moved = ctl.collect(generators.iter().flat_map(|perm| perm.moves()).map(|&(point, _)| point))?;
    moved.sort_unstable();
    moved.dedup();
    let local = |point| super::forest::position(&moved, point) as u32;
    let generators = ctl.try_collect(generators.iter().map(|perm| perm.renamed(local, ctl)))?;
    let points = ctl.collect(moved.iter().map(|&at| points[at as usize]))?;
    if points.is_empty() {
        return Factor::from_giant(points, false, ctl);
    }
    let mut plan = Plan::new(1);
    plan.ceiling = Some(&order);
    Factor::build(points, generators, &[], &plan, ctl)
}
