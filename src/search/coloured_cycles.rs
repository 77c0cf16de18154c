//! A colouring together with a permutation: what sets, colourings and centralizers come to on a few direct factors.
//! In giants it needs no search.

use super::factors::{add_subgroup, membership, moves};
use super::refiners::{ColouringRefiner, ConjugationRefiner};
use super::{Factors, Moves, Refiner, Search, parity, young};
use crate::construct::Factor;
use crate::control::{Control, List, Shared};
use crate::error::Result;

/// The structure that a solution must keep, on the positions in a list of points.
pub(super) struct ColouredCycles {
    /// Points of different factors have different colours.
    pub colours: List<u32>,
    /// An image array, or empty for the identity. A source and its target agree in that.
    pub next: List<u32>,
}

impl ColouredCycles {
    pub fn of_colours(colours: List<u32>, ctl: &Control) -> Self {
        Self { colours, next: ctl.list() }
    }

    pub fn degree(&self) -> usize {
        self.colours.len()
    }

    pub fn next(&self, point: u32) -> u32 {
        self.next.get(point as usize).copied().unwrap_or(point)
    }

    /// Appends its stabilizer in the product of `factors`, whose points are `points`.
    pub fn stabilize(
        &self,
        factors: &[&Shared<Factor>],
        points: &[u32],
        found: &mut Factors,
        ctl: &Control,
    ) -> Result<()> {
        if let Some(alternating) = alternating_among_giants(factors, ctl)? {
            let mut factors = young::stabilizer(points, self, ctl)?;
            parity::keep_even(&mut factors, &alternating, ctl)?;
            return found.extend(factors.drain());
        }
        let subgroup = self.search(self, factors, points, ctl, |search| search.subgroup(None, ctl))?;
        add_subgroup(subgroup, points, [factors, &[]], found, ctl)
    }

    /// Appends the moves of a member of that product that takes it to `target`. Returns whether there is one.
    pub fn transport(
        &self,
        target: &Self,
        factors: &[&Shared<Factor>],
        points: &[u32],
        member: &mut Moves,
        ctl: &Control,
    ) -> Result<bool> {
        let images = match alternating_among_giants(factors, ctl)? {
            Some(alternating) => young::transporter(points, self, target, &alternating, ctl)?,
            None => self.search(target, factors, points, ctl, |search| search.element(None, ctl))?,
        };
        images.map_or(Ok(false), |images| member.extend(moves(points, &images)).map(|()| true))
    }

    fn search<T>(
        &self,
        target: &Self,
        factors: &[&Shared<Factor>],
        points: &[u32],
        ctl: &Control,
        run: impl FnOnce(&mut Search) -> Result<T>,
    ) -> Result<T> {
        let mut colouring = ColouringRefiner([&self.colours, &target.colours]);
        let mut conjugation = ConjugationRefiner::new([&self.next, &target.next], ctl)?;
        let refiners: [&mut dyn Refiner; 2] = [&mut colouring, &mut conjugation];
        let refiners = ctl.collect(refiners.into_iter().take(if self.next.is_empty() { 1 } else { 2 }))?;
        run(&mut Search::new(ctl.collect([membership(factors, points, ctl)?])?, refiners, ctl)?)
    }
}

/// If these factors are all giants, the points of the alternating ones.
fn alternating_among_giants<'a>(
    factors: &[&'a Shared<Factor>],
    ctl: &Control,
) -> Result<Option<List<&'a [u32]>>> {
    if factors.iter().any(|factor| factor.as_giant().is_none()) {
        return Ok(None);
    }
    let alternating =
        factors.iter().filter(|factor| factor.as_giant().is_some_and(|giant| giant.alternating));
    ctl.collect(alternating.map(|factor| factor.points())).map(Some)
}
