//! Backtrack search: stabilizers, transporters, centralizers, intersections and minimal images.
//!
//! [`engine`] is the one search. It walks a [`tree`] of stabilizers and prunes by [`refine`]ment, and what it
//! must preserve is a [`Pattern`]. [`young`] answers the same questions in giants without search. The problems
//! ([`colouring`], [`conjugacy`], [`intersection`]) split themselves over direct factors and state patterns.
//! [`minimal`] walks the same tree in another order.

mod cells;
mod colouring;
mod conjugacy;
mod engine;
mod forest;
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

use colouring::Colouring;
use pattern::Pattern;

use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List, Shared};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;

/// One group, ready to be searched.
#[derive(Clone, Copy)]
struct Searcher<'a> {
    pub structure: &'a DirectProduct,
    pub ctl: &'a Control<'a>,
}

/// The direct factors of a subgroup.
type Factors = List<Shared<Factor>>;

/// Pairs of a point and its image, in any order.
pub(crate) type Moves = List<(u32, u32)>;

#[inline]
fn searcher<'a>(group: &'a PermGroup, ctl: &'a Control) -> Result<Searcher<'a>> {
    ctl.tick(1).map(|()| Searcher { structure: group.storage(), ctl })
}

/// The members that keep the set of the increasing `points`.
pub(crate) fn set_stabilizer(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<PermGroup> {
    PermGroup::from_storage(searcher(group, ctl)?.colouring_stabilizer(Colouring::Set(points), ctl)?)
}

/// The members that keep each point's colour. `colours` is at least as long as the group's span.
pub(crate) fn colouring_stabilizer(group: &PermGroup, colours: &[u32], ctl: &Control) -> Result<PermGroup> {
    PermGroup::from_storage(searcher(group, ctl)?.colouring_stabilizer(Colouring::Array(colours), ctl)?)
}

/// A member that takes one set of increasing points to another.
pub(crate) fn set_transporter(
    group: &PermGroup,
    from: &[u32],
    to: &[u32],
    ctl: &Control,
) -> Result<Option<Perm>> {
    let searcher = searcher(group, ctl)?;
    if from.len() != to.len() {
        return Ok(None);
    }
    Ok(searcher.colouring_transporter(Colouring::Set(from), Colouring::Set(to))?.map(Perm::from_moves))
}

/// A member g with `to[g(i)] == from[i]` for each point `i`.
pub(crate) fn colouring_transporter(
    group: &PermGroup,
    from: &[u32],
    to: &[u32],
    ctl: &Control,
) -> Result<Option<Perm>> {
    Ok(searcher(group, ctl)?
        .colouring_transporter(Colouring::Array(from), Colouring::Array(to))?
        .map(Perm::from_moves))
}

/// The members that commute with `perm`, which need not be one.
pub(crate) fn centralizer(group: &PermGroup, perm: &Perm, ctl: &Control) -> Result<PermGroup> {
    PermGroup::from_storage(searcher(group, ctl)?.centralizer(perm, ctl)?)
}

/// A member g with g⁻¹ `from` g = `to`.
pub(crate) fn conjugating_element(
    group: &PermGroup,
    from: &Perm,
    to: &Perm,
    ctl: &Control,
) -> Result<Option<Perm>> {
    Ok(searcher(group, ctl)?.conjugating_element(from, to)?.map(Perm::from_moves))
}

pub(crate) fn intersection(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    PermGroup::from_storage(searcher(group, ctl)?.intersection(other.storage(), ctl)?)
}

/// Checks that `points` are distinct and below `degree`, and writes their least image to `image`, which is as long.
/// Appends the moves of a member that takes them there to `witness`.
#[inline]
pub(crate) fn minimal_image(
    group: &PermGroup,
    points: &[u32],
    degree: u32,
    image: &mut [u32],
    witness: Option<&mut Moves>,
    ctl: &Control,
) -> Result<()> {
    searcher(group, ctl)?.minimal_image(points, degree, image, witness)
}

/// Checks `points` likewise, and tells whether they are their own least image.
#[inline]
pub(crate) fn is_minimal_image(
    group: &PermGroup,
    points: &[u32],
    degree: u32,
    ctl: &Control,
) -> Result<bool> {
    searcher(group, ctl)?.is_minimal_image(points, degree)
}
