//! The isomorphism from a giant on sets, a grid or the like to its action on the natural points.

use super::{Homomorphism, Map};
use crate::construct::Factor;
use crate::control::{Control, Shared};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;

/// A factor that has a [smaller action](Factor::smaller_action).
pub(super) struct Stars(Shared<Factor>);

impl Homomorphism {
    /// An isomorphism to a group of smaller degree, if the proof of the order found one. It needs no chain.
    pub fn onto_fewer_points(group: &PermGroup) -> Option<Self> {
        let mut factors = group.storage().factors();
        let (Some(factor), None) = (factors.next(), factors.next()) else { return None };
        Some(Self::new(group, factor.smaller_action()?.image_degree(), Map::Stars(Stars(factor.clone()))))
    }
}

impl Stars {
    pub fn apply(&self, source: &PermGroup, member: &Perm, ctl: &Control) -> Result<Perm> {
        let local =
            member.renamed(|point| source.storage().place(point).expect("a member moves it").local, ctl)?;
        let image = self.0.smaller_action().expect("it was seen").project(&local, ctl)?;
        Ok(image.expect("a member permutes the stars"))
    }

    /// `image` is that of a member.
    pub fn lift(&self, image: &Perm, ctl: &Control) -> Result<Perm> {
        let action = self.0.smaller_action().expect("it was seen");
        let images = action.lift(&image.images(action.image_degree(), ctl)?, ctl)?;
        self.0.to_global(Perm::from_bijection(&images, ctl)?, ctl)
    }
}
