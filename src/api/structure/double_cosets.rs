//! Double cosets.

use std::fmt;

use crate::Group;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Order;
use crate::structure::{DoubleCoset, double_cosets};

/// The double cosets of two subgroups, numbered from 0. It may outlive the groups.
pub struct DoubleCosets {
    /// A trivial group that has the degree, and the limits that `cosets` count against.
    owner: Group,
    cosets: List<DoubleCoset>,
}

impl Group {
    /// The sets `left` x `right` into which the group falls. If either is no subgroup, the error is `NotASubgroup`.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// let stabilizer = square.pointwise_stabilizer(&[0])?;
    /// assert_eq!(square.double_cosets(&stabilizer, &stabilizer)?.count(), 3);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn double_cosets(&self, left: &Self, right: &Self) -> Result<DoubleCosets> {
        for (name, subgroup) in [("left", left), ("right", right)] {
            self.check_subgroup(subgroup, &self.control()).map_err(|error| match error.kind() {
                crate::ErrorKind::NotASubgroup => error!(NotASubgroup, "{name} is {error}"),
                _ => error,
            })?;
        }
        let owner = self.with_same_options(self.degree)?;
        let ctl = self.limits.control_charging(&owner.limits.budget);
        let cosets =
            double_cosets(self.reproducible_group()?, self.group_of(left)?, self.group_of(right)?, &ctl)?;
        Ok(DoubleCosets { owner, cosets })
    }
}

impl DoubleCosets {
    /// How many there are.
    pub fn count(&self) -> u64 {
        self.cosets.len() as u64
    }

    /// The degree of the group.
    pub fn degree(&self) -> u32 {
        self.owner.degree
    }

    /// Writes the `degree` images of a member of the double coset with this number.
    pub fn representative(&self, index: u64, images: &mut [u32]) -> Result<()> {
        self.get(index)?.representative.write(self.owner.image_buffer(images)?);
        Ok(())
    }

    /// How many members the double coset with this number has.
    pub fn size(&self, index: u64) -> Result<&Order> {
        Ok(&self.get(index)?.size)
    }

    pub(crate) fn control(&self) -> Control<'_> {
        self.owner.control()
    }

    fn get(&self, index: u64) -> Result<&DoubleCoset> {
        usize::try_from(index).ok().and_then(|index| self.cosets.get(index)).ok_or_else(|| {
            error!(
                InvalidArgument,
                "index {index} is not below the number of double cosets, {}",
                self.count()
            )
        })
    }
}

impl fmt::Debug for DoubleCosets {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("DoubleCosets").field("count", &self.count()).finish_non_exhaustive()
    }
}
