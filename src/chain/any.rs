//! The choice between 8, 16 and 32-bit points, made once for each chain.

use super::Chain;
use crate::control::Shared;

/// A chain that no longer changes.
#[derive(Clone)]
pub(crate) enum AnyChain {
    Narrow(Shared<Chain<u8>>),
    Medium(Shared<Chain<u16>>),
    Wide(Shared<Chain<u32>>),
}

/// Evaluates `$body` with `$chain` bound to the [`Chain`] inside an [`AnyChain`].
macro_rules! with_chain {
    ($any:expr, $chain:ident => $body:expr) => {
        match $any {
            $crate::chain::AnyChain::Narrow($chain) => $body,
            $crate::chain::AnyChain::Medium($chain) => $body,
            $crate::chain::AnyChain::Wide($chain) => $body,
        }
    };
}

/// Evaluates `$body` with `$point` naming the narrowest type that holds `$degree` points.
macro_rules! for_degree {
    ($degree:expr, $point:ident => $body:expr) => {
        if $degree <= <u8 as $crate::simd::Point>::CAPACITY {
            type $point = u8;
            $body
        } else if $degree <= <u16 as $crate::simd::Point>::CAPACITY {
            type $point = u16;
            $body
        } else {
            type $point = u32;
            $body
        }
    };
}

macro_rules! wrap {
    ($($variant:ident($point:ty)),*) => {$(
        impl From<Shared<Chain<$point>>> for AnyChain {
            fn from(chain: Shared<Chain<$point>>) -> Self {
                Self::$variant(chain)
            }
        }
    )*};
}

wrap!(Narrow(u8), Medium(u16), Wide(u32));
