//! Subgroups, normal subgroups and induced actions.
//!
//! In a call on two groups, the first one's limits govern. So the second is never asked to build anything:
//! the work needs only its generators, or builds a structure of its own from them.

mod abelian;
mod action;
mod closure;
mod commutator;
mod growth;
mod kernel;
mod normal;
mod solvable;
mod spanning;

use super::Group;
use crate::construct::{Certainty, DirectProduct};
use crate::control::Control;
use crate::error::Result;
use crate::perm::Perm;

impl Group {
    /// Whether `subgroup` lies in this group. The degrees may differ: a group fixes the points past its own.
    pub fn is_subgroup(&self, subgroup: &Self) -> Result<bool> {
        Ok(self.first_outsider(subgroup, &self.control())?.is_none())
    }

    /// Whether the two groups have the same members. The degrees may differ.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        let ctl = self.control();
        if self.first_outsider(other, &ctl)?.is_some() {
            return Ok(false);
        }
        let mut other = Members::new(self, other);
        for perm in self.generators() {
            if !other.contains(perm, &ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The index of the first generator of `other` that is no member.
    fn first_outsider(&self, other: &Self, ctl: &Control) -> Result<Option<usize>> {
        for (index, perm) in other.generators().iter().enumerate() {
            ctl.tick(1)?;
            if perm.span() > self.degree as usize || !self.contains_perm(perm, ctl)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn check_subgroup(&self, subgroup: &Self, ctl: &Control) -> Result<()> {
        if let Some(index) = self.first_outsider(subgroup, ctl)? {
            fail!(NotASubgroup, "not a subgroup: its generator {index}, counted from 0, is not in the group");
        }
        Ok(())
    }
}

/// Membership in a subgroup, under the limits of the group that it lies in.
struct Members<'a> {
    group: &'a Group,
    subgroup: &'a Group,
    /// Built at the first test, if the subgroup has no proved answer ready.
    structure: Option<DirectProduct>,
}

impl<'a> Members<'a> {
    fn new(group: &'a Group, subgroup: &'a Group) -> Self {
        Self { group, subgroup, structure: None }
    }

    fn contains(&mut self, perm: &Perm, ctl: &Control) -> Result<bool> {
        let Self { group, subgroup, structure } = self;
        if perm.is_identity() || perm.span() > subgroup.degree as usize {
            return Ok(perm.is_identity());
        }
        if let Some(structure) = structure {
            return structure.contains_perm(perm, ctl);
        }
        // An unproved structure might answer differently from a new one, which would make history matter.
        let is_built = subgroup.built.get().is_some();
        if subgroup.table.is_some() || is_built && subgroup.certainty()? == Certainty::Proved {
            return subgroup.contains_perm(perm, ctl);
        }
        // A build with a ceiling aims for a full chain, which a large giant must not get.
        let has_giant = group.structure()?.factors().any(|factor| factor.as_giant().is_some());
        let mut plan = group.plan();
        plan.ceiling = if has_giant { None } else { Some(group.order()?) };
        structure.insert(DirectProduct::build(subgroup.generators(), &plan, ctl)?).contains_perm(perm, ctl)
    }
}
