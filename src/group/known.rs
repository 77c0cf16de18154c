//! Subgroups whose order a theorem gives.

use super::{PermGroup, deferred_factor};
use crate::construct::Action;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm};

impl PermGroup {
    /// The subgroup that these members generate, whose order is proved to be `order`.
    pub fn subgroup_of_order(&self, members: List<Perm>, order: Order, ctl: &Control) -> Result<Self> {
        Self::with_exact_order(members, order, self.storage().techniques(), ctl)
    }

    /// The same for a `p`-group. No giant can hide in it, so however large it is, it gets no chain until one is needed.
    pub fn p_subgroup_of_order(&self, members: List<Perm>, order: Order, ctl: &Control) -> Result<Self> {
        let points = Action { degree: self.span(), generators: &members }.moved_points(ctl)?;
        Self::from_factors(&[deferred_factor(points, members, order, self.storage().techniques(), ctl)?], ctl)
    }
}
