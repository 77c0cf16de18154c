//! The three kinds of group W, each with its homomorphism to a symmetric group.

use super::elements::Images;
use super::incidence::Incidence;
use super::tree::Trees;
use super::wreath::Wreath;
use crate::construct::{Action, Technique, Techniques};
use crate::control::{Control, List, Random, Shared};
use crate::error::Result;
use crate::perm::{Order, Perm};

pub(super) enum Map {
    Incidence(Incidence),
    Wreath(Wreath),
    /// With the depth of the cut.
    Trees(Shared<Trees>, usize),
}

impl Map {
    /// `None` for a permutation outside W.
    pub fn project(&self, perm: &Perm, ctl: &Control) -> Result<Option<Perm>> {
        match self {
            Self::Incidence(map) => map.project(perm, ctl),
            Self::Wreath(map) => map.project(perm, ctl),
            Self::Trees(trees, depth) => trees.project(perm, *depth, ctl),
        }
    }

    /// `None` if a generator lies outside W.
    #[inline(never)]
    pub fn project_all(&self, action: Action, ctl: &Control) -> Result<Option<List<Perm>>> {
        let mut images = ctl.with_capacity(action.generators.len())?;
        for perm in action.generators {
            images.push(some!(self.project(perm, ctl)?))?;
        }
        Ok(Some(images))
    }

    /// A uniform element of the preimage of `image`, which is known to have one.
    pub fn lift(&self, image: &[u32], random: &mut Random, ctl: &Control) -> Result<Images> {
        match self {
            Self::Incidence(map) => map.lift(image, ctl),
            Self::Wreath(map) => map.lift(image, random, ctl),
            Self::Trees(trees, depth) => trees.lift(image, *depth, random, ctl),
        }
    }

    pub fn image_degree(&self) -> usize {
        match self {
            Self::Incidence(map) => map.image_degree(),
            Self::Wreath(map) => map.image_degree(),
            Self::Trees(trees, depth) => trees.image_degree(*depth),
        }
    }

    #[inline(never)]
    pub fn kernel_order(&self, ctl: &Control) -> Result<Order> {
        match self {
            Self::Incidence(_) => Ok(Order::one(ctl)),
            Self::Wreath(map) => map.kernel_order(ctl),
            Self::Trees(trees, depth) => trees.kernel_order(*depth, ctl),
        }
    }

    pub fn techniques(&self) -> Techniques {
        match self {
            Self::Incidence(_) => Technique::SmallerAction.into(),
            Self::Wreath(map) => map.techniques(),
            Self::Trees(..) => Technique::FrattiniQuotient.into(),
        }
    }
}
