//! Canonical forms of products of tensors.
//!
//! A product is an array that gives each slot its index. Slot symmetries rearrange it, dummy indices can be
//! renamed, and either may change the sign. So the canonical form is the least member of a double coset, and the
//! search is that of Butler and Portugal: settle one slot after another, and keep every way to the least start.
//! Both groups are known in closed form, so neither is built.
//!
//! Left at that, the ways multiply factorially. Three things keep them few:
//!
//! - Slots that can be permuted freely pass that freedom on to the partners of their dummies ([`cells`]), as in
//!   Niehoff, *Faster tensor canonicalization*.
//! - Ways that have used the same factors differ by a symmetry of the settled part. It joins a group that acts on
//!   the open indices, and one way stands for all ([`reduce`]).
//! - Ways that end alike when finished greedily differ by a symmetry of the product, and one is kept ([`reduce`]).

mod cells;
mod choose;
mod colours;
mod frontier;
mod groups;
mod input;
mod product;
mod reduce;
mod shape;
mod ways;

use frontier::Frontier;
use groups::Groups;
pub use input::{IndexType, Symmetry, TensorFactor};
use product::Product;
use reduce::Reducer;

use crate::control::{Control, List, Stage};
use crate::error::Result;

/// Stands for no slot, index or cell.
const NONE: u32 = u32::MAX;

/// The canonical form of `indices`, with the sign in its last two entries, or `None` if the product is zero.
pub(crate) fn canonical_form(
    factors: &[TensorFactor],
    types: &[IndexType],
    indices: &[u32],
    ctl: &Control,
) -> Result<Option<List<u32>>> {
    input::check(factors, types, indices, ctl)?;
    let mut groups = Groups::new(ctl)?;
    let Some(product) = Product::new(factors, types, indices, &mut groups, ctl)? else { return Ok(None) };
    let (mut frontier, mut reducer) = (Frontier::new(&product, ctl)?, Reducer::new(product.slots.len(), ctl));
    let len = product.slots.len();
    for done in 0..len {
        ctl.stage(Stage::Searching, done, len);
        frontier.choose(&groups)?;
        if reducer.is_due(&frontier) {
            if reducer.finds_zero(&mut frontier, &mut groups)? {
                return Ok(None);
            }
            frontier.choose(&groups)?;
        }
        frontier.settle(&mut groups)?;
    }
    let Some(is_negative) = frontier.common_sign(&groups) else { return Ok(None) };
    let mut form = frontier.settled;
    form.extend([len as u32 + u32::from(is_negative), len as u32 + u32::from(!is_negative)])?;
    Ok(Some(form))
}
