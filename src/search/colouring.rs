//! Sets and colourings. A direct product preserves or maps one just when each factor does on its own points.

use super::ColouredCycles;
use super::factors::{numbers_at, position};
use crate::construct::DirectProduct;
use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;

/// A colour for each point of the group.
#[derive(Clone, Copy)]
pub(super) enum Colouring<'a> {
    /// 1 on these increasing points, and 0 on the rest.
    Set(&'a [u32]),
    Array(&'a [u32]),
}

impl Colouring<'_> {
    /// The colours of the increasing `points`.
    pub fn on(self, points: &[u32], ctl: &Control) -> Result<List<u32>> {
        ctl.tick(8 * points.len())?;
        match self {
            Self::Set(set) if set.len() > 4 * points.len() => {
                ctl.collect(points.iter().map(|point| set.binary_search(point).is_ok().into()))
            }
            Self::Set(set) => {
                let mut colours = ctl.filled(points.len(), 0)?;
                let places = set.iter().map(|&point| (position(points, point), point));
                places
                    .filter(|&(at, point)| points.get(at) == Some(&point))
                    .for_each(|(at, _)| colours[at] = 1);
                Ok(colours)
            }
            Self::Array(colours) => ctl.collect(points.iter().map(|&point| colours[point as usize])),
        }
    }

    /// The points whose colour is not 0, each with its colour.
    pub fn marks(self) -> impl Iterator<Item = (u32, u32)> {
        let (set, colours) = match self {
            Self::Set(set) => (set, &[][..]),
            Self::Array(colours) => (&[][..], colours),
        };
        let marked = (0u32..).zip(colours.iter().copied()).filter(|&(_, colour)| colour != 0);
        set.iter().map(|&point| (point, 1)).chain(marked)
    }
}

/// The members that keep the set of the increasing `points`.
pub(crate) fn set_stabilizer(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<PermGroup> {
    stabilizer(group.storage(), Colouring::Set(points), ctl)
}

/// The members that keep each point's colour. `colours` is at least as long as the group's span.
pub(crate) fn colouring_stabilizer(group: &PermGroup, colours: &[u32], ctl: &Control) -> Result<PermGroup> {
    stabilizer(group.storage(), Colouring::Array(colours), ctl)
}

/// A member that takes one set of increasing points to another.
pub(crate) fn set_transporter(
    group: &PermGroup,
    from: &[u32],
    to: &[u32],
    ctl: &Control,
) -> Result<Option<Perm>> {
    transporter(group.storage(), Colouring::Set(from), Colouring::Set(to), ctl)
}

/// A member g with `to[g(i)] == from[i]` for each point `i`.
pub(crate) fn colouring_transporter(
    group: &PermGroup,
    from: &[u32],
    to: &[u32],
    ctl: &Control,
) -> Result<Option<Perm>> {
    transporter(group.storage(), Colouring::Array(from), Colouring::Array(to), ctl)
}

fn stabilizer(storage: &DirectProduct, colouring: Colouring, ctl: &Control) -> Result<PermGroup> {
    ctl.tick(1)?;
    let marked = numbers_at(storage, &mut colouring.marks().map(|mark| mark.0), ctl)?;
    let mut found = ctl.list();
    for (number, factor) in storage.numbered_factors() {
        if marked.binary_search(&number).is_ok() {
            let colours = ColouredCycles::of_colours(colouring.on(factor.points(), ctl)?, ctl);
            colours.stabilize(&[factor], factor.points(), &mut found, ctl)?;
        } else {
            found.push(factor.clone())?;
        }
    }
    PermGroup::from_factors(&found, ctl)
}

fn transporter(
    storage: &DirectProduct,
    from: Colouring,
    to: Colouring,
    ctl: &Control,
) -> Result<Option<Perm>> {
    ctl.tick(1)?;
    let is_fixed = |&(point, _): &(u32, u32)| storage.place(point).is_none();
    if from.marks().count() != to.marks().count()
        || !from.marks().filter(is_fixed).eq(to.marks().filter(is_fixed))
    {
        return Ok(None);
    }
    let mut moves = ctl.list();
    for &number in &numbers_at(storage, &mut from.marks().chain(to.marks()).map(|mark| mark.0), ctl)? {
        let factor = storage.factor(number);
        let on_factor = |side: Colouring| {
            side.on(factor.points(), ctl).map(|colours| ColouredCycles::of_colours(colours, ctl))
        };
        let (from, to) = (on_factor(from)?, on_factor(to)?);
        if from.colours != to.colours && !from.transport(&to, &[factor], factor.points(), &mut moves, ctl)? {
            return Ok(None);
        }
    }
    Ok(Some(Perm::from_moves(moves)))
}
