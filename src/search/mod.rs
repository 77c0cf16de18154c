//! Backtrack search: stabilizers, transporters, centralizers, intersections and minimal images.
//!
//! [`engine`] is the one search. It walks a [`tree`] of stabilizers and prunes by [`refine`]ment, and what it
//! must preserve is a [`Pattern`]. [`young`] answers the same questions in giants without search. The problems
//! ([`colouring`], [`conjugacy`], [`intersection`]) split themselves over direct factors and state patterns.
//! [`minimal`] walks the same tree in another order.

#[macro_use]
mod forest;

mod cells;
mod colouring;
mod conjugacy;
mod engine;
mod intersection;
mod lex;
mod minimal;
mod parity;
mod path;
mod pattern;
mod refine;
mod scratch;
mod symmetry;
mod trail;
mod young;

pub(crate) use colouring::Colouring;
pub(crate) use forest::Forest;
use pattern::Pattern;

use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List, Shared};

/// One group, ready to be searched.
#[derive(Clone, Copy)]
pub(crate) struct Searcher<'a> {
    pub structure: &'a DirectProduct,
    /// The trees of `structure`'s factors.
    pub forest: &'a Forest,
    /// Charges the group that is searched. A subgroup that is found is charged to a second control, `out`.
    pub ctl: &'a Control<'a>,
}

/// The direct factors of a subgroup.
type Factors = List<Shared<Factor>>;

/// Pairs of a point and its image, in any order.
pub(crate) type Moves = List<(u32, u32)>;
