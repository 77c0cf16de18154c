//! The stabilizer tree of a group: the pointwise stabilizers met so far, with their orbits and orbital graphs.

mod orbitals;
mod shared_chain;
mod tree;

pub(crate) use decomposition::*;
pub(crate) use orbitals::*;
pub(crate) use shared_chain::*;
pub(crate) use tree::*;

use super::{AnyChain, Chain};
use crate::control::{Control, Shared};
use crate::error::Result;
use crate::simd::Point;

/// The root of a stabilizer tree, in the point width of its chain.
pub(crate) enum AnyRoot {
    Narrow(Node<u8>),
    Medium(Node<u16>),
    Wide(Node<u32>),
}

/// Evaluates `$body` with `$root` bound to the [`Node`] inside an [`AnyRoot`].
macro_rules! with_root {
    ($any:expr, $root:ident => $body:expr) => {
        match $any {
            $crate::chain::stabilizers::AnyRoot::Narrow($root) => $body,
            $crate::chain::stabilizers::AnyRoot::Medium($root) => $body,
            $crate::chain::stabilizers::AnyRoot::Wide($root) => $body,
        }
    };
}

// It uses the macro above.
mod decomposition;

impl AnyRoot {
    /// The root for a complete chain. If `is_ordered`, each base point in the tree is the least point moved, which
    /// costs a change of base. Otherwise the tree shares the chain.
    pub fn new(chain: &AnyChain, is_ordered: bool, ctl: &Control) -> Result<Self> {
        fn root<P: Point>(chain: &Shared<Chain<P>>, is_ordered: bool, ctl: &Control) -> Result<Node<P>> {
            if is_ordered { Node::root(chain, ctl) } else { Node::root_as_it_is(chain.clone(), ctl) }
        }
        Ok(match chain {
            AnyChain::Narrow(chain) => Self::Narrow(root(chain, is_ordered, ctl)?),
            AnyChain::Medium(chain) => Self::Medium(root(chain, is_ordered, ctl)?),
            AnyChain::Wide(chain) => Self::Wide(root(chain, is_ordered, ctl)?),
        })
    }
}
