//! Sets and colourings. A direct product preserves or maps one just when each factor does on its own points.

use super::{Moves, Pattern, Searcher};
use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List};
use crate::error::Result;

/// A colour for each point of the group.
#[derive(Clone, Copy)]
pub(crate) enum Colouring<'a> {
    /// 1 on these increasing points, and 0 on the rest.
    Set(&'a [u32]),
    Array(&'a [u32]),
}

impl Colouring<'_> {
    fn on(self, factor: &Factor, ctl: &Control) -> Result<Pattern> {
        let points = factor.points().iter();
        ctl.tick(8 * points.len())?;
        let colours = match self {
            Self::Set(set) => ctl.collect(points.map(|point| set.binary_search(point).is_ok().into()))?,
            Self::Array(colours) => ctl.collect(points.map(|&point| colours[point as usize]))?,
        };
        Ok(Pattern::of_colours(colours, ctl))
    }

    /// The points whose colour is not 0, each with its colour.
    fn marks(self) -> impl Iterator<Item = (u32, u32)> {
        let (set, colours) = match self {
            Self::Set(set) => (set, &[][..]),
            Self::Array(colours) => (&[][..], colours),
        };
        let marked = (0u32..).zip(colours.iter().copied()).filter(|&(_, colour)| colour != 0);
        set.iter().map(|&point| (point, 1)).chain(marked)
    }
}

impl Searcher<'_> {
    pub fn colouring_stabilizer(self, colouring: Colouring, out: &Control) -> Result<DirectProduct> {
        let marked = self.marked_factors(&[colouring])?;
        let mut found = out.list();
        for (number, factor) in self.structure.numbered_factors() {
            if marked.binary_search(&number).is_ok() {
                self.stabilize(
                    &[number],
                    factor.points(),
                    &colouring.on(factor, self.ctl)?,
                    &mut found,
                    out,
                )?;
            } else {
                found.push(factor.clone())?;
            }
        }
        DirectProduct::from_factors(&found, out)
    }

    /// A member that takes each point to one that has in `to` the colour that it has in `from`.
    pub fn colouring_transporter(self, from: Colouring, to: Colouring) -> Result<Option<Moves>> {
        let is_fixed = |&(point, _): &(u32, u32)| self.structure.place(point).is_none();
        if !from.marks().filter(is_fixed).eq(to.marks().filter(is_fixed)) {
            return Ok(None);
        }
        let mut moves = self.ctl.list();
        for &number in &self.marked_factors(&[from, to])? {
            let factor = self.structure.factor(number);
            let (from, to) = (from.on(factor, self.ctl)?, to.on(factor, self.ctl)?);
            if from.colours != to.colours
                && !self.transport(&[number], factor.points(), [&from, &to], &mut moves)?
            {
                return Ok(None);
            }
        }
        Ok(Some(moves))
    }

    /// The increasing numbers of the factors that have a colour other than 0.
    fn marked_factors(self, colourings: &[Colouring]) -> Result<List<u32>> {
        let mut numbers = self.ctl.list();
        for (point, _) in colourings.iter().flat_map(|colouring| colouring.marks()) {
            self.ctl.tick(4)?;
            if let Some(place) =
                self.structure.place(point).filter(|place| numbers.last() != Some(&place.factor))
            {
                numbers.push(place.factor)?;
            }
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers)
    }
}
