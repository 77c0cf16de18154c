//! A factor's chain on a base of the caller's choice, and the test for giants that goes by the order alone.

use super::factor::Body;
use super::{Factor, Giant};
use crate::chain::{AnyChain, Chain};
use crate::control::{Control, share};
use crate::error::Result;
use crate::perm::Order;

impl Factor {
    /// A complete chain whose base begins with those local points of `prefix` that are not redundant.
    pub fn chain_with_base(&self, prefix: &[u32], ctl: &Control) -> Result<AnyChain> {
        if prefix.is_empty() {
            return self.chain(ctl).cloned();
        }
        if let Body::Known(..) = self.body {
            let (degree, generators) = (self.degree(), self.generators(ctl)?);
            return for_degree!(degree, P => {
                Ok(share(Chain::<P>::generated(degree, &generators, self.order(), prefix, ctl.seed(), ctl)?)?.into())
            });
        }
        with_chain!(self.chain(ctl)?, chain => Ok(share(chain.with_base(prefix, ctl.seed(), ctl)?)?.into()))
    }
}

impl Giant {
    /// Whether a group of this order on `degree` points is a giant: no other has an order that n!/2 divides.
    pub fn alternating_order_divides(degree: usize, order: &Order, ctl: &Control) -> Result<bool> {
        let is_large = order.bits() >= degree as f64 * ((degree.max(1) as f64).log2() - 1.45) - 1.0;
        Ok(is_large && Self { degree, alternating: true }.order(ctl)?.divides(order))
    }
}
