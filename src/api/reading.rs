//! A handle for generators that are read under another handle's limits.

use super::{Group, Method};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

impl Group {
    /// A new group with this one's seed and limits, whose degree and generators `make` gives. The call is under this group's
    /// interrupt flag and callback. Its memory counts against the new group, which has the same limit.
    pub(crate) fn generated_under(
        &self,
        make: impl FnOnce(&Control) -> Result<(u32, List<Perm>)>,
    ) -> Result<Self> {
        let mut group = self.with_same_options(0)?;
        group.set_method(Method::Auto)?;
        (group.degree, group.generators) = make(&self.limits.control_charging(&group.limits.budget))?;
        Ok(group)
    }
}
