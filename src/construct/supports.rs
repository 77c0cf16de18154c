//! The sets of points that the generators' supports connect.

use super::{DirectProduct, split};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

/// Each in increasing order, in the order of their first generators.
pub(crate) fn linked_supports(generators: &[Perm], ctl: &Control) -> Result<List<List<u32>>> {
    let moving = ctl.collect(generators.iter().filter(|perm| !perm.is_identity()))?;
    let mut components = split::components(&moving, &DirectProduct::from_factors(&[], ctl)?, ctl)?;
    ctl.collect(components.drain().map(|component| component.points))
}
