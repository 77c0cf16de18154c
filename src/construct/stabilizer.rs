//! Pointwise stabilizers in one factor.

use super::factor::Body;
use super::{Factor, reduce};
use crate::chain::AnyStabilizer;
use crate::control::{Control, List, Shared, share};
use crate::error::Result;
use crate::perm::dense::complement;

/// Up to this many bits in the order, a chain is cheap, and the stabilizers that share it are cheaper still.
const MOST_BITS_FOR_CHAIN: f64 = 400.0;

impl Factor {
    /// Appends the direct factors of the stabilizer of the distinct local points `fixed`.
    pub fn stabilizer(&self, fixed: &[u32], found: &mut List<Shared<Self>>, ctl: &Control) -> Result<()> {
        if self.body.is_chainless()
            && self.order().bits() > MOST_BITS_FOR_CHAIN
            && let Some(group) = reduce::stabilizer(self, fixed, ctl)?
        {
            return found.extend(group.factors().cloned());
        }
        let stabilizer = match &self.body {
            Body::Giant(giant) => {
                let mut points = complement(giant.degree, fixed, ctl)?;
                points.iter_mut().for_each(|point| *point = self.points()[*point as usize]);
                Self::from_giant(points, giant.alternating, ctl)?
            }
            _ => {
                let mut order = self.order().try_clone(ctl)?;
                let stabilizer = AnyStabilizer::new(self.tree(ctl)?, fixed, &mut order, ctl)?;
                let body = Body::Stabilizer(order, stabilizer);
                Self::new(ctl.copy(self.points())?, ctl.list(), body, self.techniques(), ctl)?
            }
        };
        found.push(share(stabilizer)?)
    }
}
