//! The digits of all factors in one row, and counting with them.

use super::cursor::Cursor;
use super::ordered::ordered;
use crate::chain::identity;
use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

/// One digit for each point `k` with s(k) > 1, in increasing order of `k`: least significant first.
pub(super) struct MixedRadix<'a> {
    factors: List<&'a Factor>,
    places: List<Digit>,
    radices: List<u32>,
}

#[derive(Clone, Copy)]
struct Digit {
    point: u32,
    radix: u32,
    /// An index into `factors`.
    factor: u32,
    /// Counted from the factor's largest point.
    level: u32,
}

impl<'a> MixedRadix<'a> {
    pub fn new(structure: &'a DirectProduct, ctl: &Control) -> Result<Self> {
        let factors = ctl.collect(structure.factors().map(|factor| &**factor))?;
        let mut places = ctl.list();
        for (number, factor) in (0u32..).zip(&factors) {
            let levels = ordered(factor, ctl)?.levels(ctl)?;
            places.extend(levels.iter().enumerate().rev().map(|(level, &(local, radix))| Digit {
                point: factor.points()[local as usize],
                radix,
                factor: number,
                level: level as u32,
            }))?;
            ctl.tick(factor.degree())?;
        }
        places.sort_unstable_by_key(|place| place.point);
        let radices = ctl.collect(places.iter().map(|place| place.radix))?;
        Ok(Self { factors, places, radices })
    }

    pub fn radices(&self) -> &[u32] {
        &self.radices
    }

    /// The value of each digit.
    pub fn digits_of(&self, member: &Perm, ctl: &Control) -> Result<List<u32>> {
        let by_factor = ctl.try_collect(self.factors.iter().map(|factor| {
            let names = factor.points();
            let local = |name: u32| match factor.span() == factor.degree() {
                true => name,
                false => names.partition_point(|&other| other < name) as u32,
            };
            let images =
                ctl.try_collect(names.iter().map(|&name| ctl.tick(32).map(|()| local(member.image(name)))))?;
            ordered(factor, ctl)?.digits(&images, ctl)
        }))?;
        ctl.collect(self.places.iter().map(|place| by_factor[place.factor as usize][place.level as usize]))
    }
}

/// A member that can step to the next one in the element order.
pub(crate) struct MemberCursor<'a> {
    places: MixedRadix<'a>,
    digits: List<u32>,
    /// One for each factor.
    cursors: List<Cursor<'a>>,
    images: List<u32>,
}

impl<'a> MemberCursor<'a> {
    pub(super) fn new(
        places: MixedRadix<'a>,
        digits: List<u32>,
        degree: usize,
        ctl: &Control,
    ) -> Result<Self> {
        let mut cursors = ctl.try_collect(places.factors.iter().map(|factor| Cursor::new(factor, ctl)))?;
        for (place, &digit) in places.places.iter().zip(&digits) {
            cursors[place.factor as usize].set_digit(place.level as usize, digit);
        }
        let mut images = identity(degree, ctl)?;
        for (cursor, factor) in cursors.iter_mut().zip(&places.factors) {
            cursor.write(factor.points(), &mut images, ctl)?;
            ctl.tick(factor.degree())?;
        }
        Ok(Self { places, digits, cursors, images })
    }

    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// How many members there are from this one on, or `usize::MAX` if there are more.
    pub fn remaining(&self) -> usize {
        let places = self.digits.iter().zip(self.places.radices()).rev();
        let later = places.fold(0usize, |high, (&digit, &radix)| {
            high.saturating_mul(radix as usize).saturating_add((radix - 1 - digit) as usize)
        });
        later.saturating_add(1)
    }

    /// This is not the last member.
    #[inline]
    pub fn advance(&mut self, ctl: &Control) -> Result<()> {
        let MixedRadix { factors, places, .. } = &self.places;
        let mut turned = 0;
        for (place, digit) in places.iter().zip(self.digits.iter_mut()) {
            *digit = if *digit + 1 < place.radix { *digit + 1 } else { 0 };
            self.cursors[place.factor as usize].set_digit(place.level as usize, *digit);
            turned += 1;
            if *digit > 0 {
                break;
            }
        }
        for place in &places[..turned] {
            let factor = place.factor as usize;
            self.cursors[factor].write(factors[factor].points(), &mut self.images, ctl)?;
        }
        Ok(())
    }
}
