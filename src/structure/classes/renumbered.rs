//! The classes of a group on a few scattered points. The other methods store image arrays, so they get a copy of the
//! group on the first points.

use super::{Classes, Numbering};
use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Order, Perm};

pub(super) struct Renumbered {
    /// The moved points, in increasing order. Point `i` of the copy stands for `points[i]`.
    points: List<u32>,
    classes: Classes,
}

impl Renumbered {
    /// `None` if the group moves a fair share of the points in its span.
    pub fn new(group: &PermGroup, depth: usize, ctl: &Control) -> Result<Option<Self>> {
        let points = group.moved_points(ctl)?;
        if 4 * points.len() >= group.span() {
            return Ok(None);
        }
        let generators =
            ctl.try_collect(group.generators(ctl)?.iter().map(|perm| on_positions(perm, &points, ctl)))?;
        let copy =
            PermGroup::with_exact_order(generators, group.order().try_clone(ctl)?, Default::default(), ctl)?;
        Ok(Some(Self { points, classes: Classes::inside_wreaths(&copy, depth, ctl)? }))
    }
}

fn on_positions(perm: &Perm, points: &[u32], ctl: &Control) -> Result<Perm> {
    ctl.tick(32 * perm.moves().len())?;
    perm.renamed(|point| points.partition_point(|&other| other < point) as u32, ctl)
}

impl Numbering for Renumbered {
    fn count(&self) -> u64 {
        self.classes.count()
    }

    fn representative(&self, index: u64, ctl: &Control) -> Result<Perm> {
        self.classes.representative(index, ctl)?.renamed(|position| self.points[position as usize], ctl)
    }

    fn centralizer_order(&self, index: u64, ctl: &Control) -> Result<Order> {
        self.classes.numbering().centralizer_order(index, ctl)
    }

    fn index_of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        self.classes.index_of(&on_positions(member, &self.points, ctl)?, ctl)
    }
}
