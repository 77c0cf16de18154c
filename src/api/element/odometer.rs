//! The digits of all factors in one row, and counting with them.

use super::cursor::Cursor;
use super::lehmer;
use crate::chain::identity;
use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::Point;

/// One wheel for each point `k` with s(k) > 1, in increasing order of `k`: least significant first.
pub(super) struct Wheels<'a> {
    factors: List<&'a Factor>,
    wheels: List<Wheel>,
    radices: List<u32>,
}

#[derive(Clone, Copy)]
struct Wheel {
    point: u32,
    radix: u32,
    /// An index into `factors`.
    factor: u32,
    /// Counted from the factor's largest point.
    level: u32,
}

impl<'a> Wheels<'a> {
    pub fn new(structure: &'a DirectProduct, ctl: &Control) -> Result<Self> {
        let factors = ctl.collect(structure.factors().map(|factor| &**factor))?;
        let mut wheels = ctl.list();
        for (number, factor) in (0u32..).zip(&factors) {
            let wheel = |level: usize, local: usize, radix: usize| Wheel {
                point: factor.points()[local],
                radix: radix as u32,
                factor: number,
                level: level as u32,
            };
            match factor.as_giant() {
                Some(giant) => {
                    let locals = giant.forced_points()..giant.degree;
                    wheels.extend(locals.map(|local| wheel(giant.degree - 1 - local, local, local + 1)))?;
                }
                None => with_chain!(factor.ordered_chain(ctl)?, chain => {
                    let levels = chain.levels.iter().enumerate().rev();
                    wheels.extend(levels.map(|(index, level)| wheel(index, level.base(), level.orbit().len())))?;
                }),
            }
            ctl.tick(factor.degree())?;
        }
        wheels.sort_unstable_by_key(|wheel| wheel.point);
        let radices = ctl.collect(wheels.iter().map(|wheel| wheel.radix))?;
        Ok(Self { factors, wheels, radices })
    }

    pub fn radices(&self) -> &[u32] {
        &self.radices
    }

    /// One digit for each wheel.
    pub fn digits_of(&self, member: &Perm, ctl: &Control) -> Result<List<u32>> {
        let by_factor = ctl.try_collect(self.factors.iter().map(|factor| digits_in(factor, member, ctl)))?;
        ctl.collect(self.wheels.iter().map(|wheel| by_factor[wheel.factor as usize][wheel.level as usize]))
    }
}

/// The digits of `member` in one factor, by level.
fn digits_in(factor: &Factor, member: &Perm, ctl: &Control) -> Result<List<u32>> {
    let names = factor.points();
    let mut images = ctl.try_collect(names.iter().map(|&name| ctl.tick(16).map(|()| member.image(name))))?;
    if factor.as_giant().is_some() {
        if factor.span() > factor.degree() {
            for image in images.iter_mut() {
                *image = names.partition_point(|name| name < image) as u32;
                ctl.tick(32)?;
            }
        }
        let mut digits = lehmer::encode(&images, ctl)?;
        digits.reverse();
        return Ok(digits);
    }
    // The members that agree with this one above a level take its base point to this one's images of its
    // orbit.
    with_chain!(factor.ordered_chain(ctl)?, chain => ctl.try_collect(chain.levels.iter().map(|level| {
        ctl.tick(level.orbit().len())?;
        let own = images[level.base()];
        Ok(level.orbit().iter().filter(|point| images[point.index()] > own).count() as u32)
    })))
}

/// A member that can step to the next one in the element order.
pub(super) struct Odometer<'a> {
    wheels: Wheels<'a>,
    digits: List<u32>,
    /// One for each factor.
    cursors: List<Cursor<'a>>,
    images: List<u32>,
}

impl<'a> Odometer<'a> {
    pub fn new(wheels: Wheels<'a>, digits: List<u32>, degree: usize, ctl: &Control) -> Result<Self> {
        let mut cursors = ctl.try_collect(wheels.factors.iter().map(|factor| Cursor::new(factor, ctl)))?;
        for (wheel, &digit) in wheels.wheels.iter().zip(&digits) {
            cursors[wheel.factor as usize].set_digit(wheel.level as usize, digit);
        }
        let mut images = identity(degree, ctl)?;
        for (cursor, factor) in cursors.iter_mut().zip(&wheels.factors) {
            cursor.write(factor.points(), &mut images, ctl)?;
            ctl.tick(factor.degree())?;
        }
        Ok(Self { wheels, digits, cursors, images })
    }

    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// How many members there are from this one on, or `usize::MAX` if there are more.
    pub fn remaining(&self) -> usize {
        let places = self.digits.iter().zip(self.wheels.radices()).rev();
        let later = places.fold(0usize, |high, (&digit, &radix)| {
            high.saturating_mul(radix as usize).saturating_add((radix - 1 - digit) as usize)
        });
        later.saturating_add(1)
    }

    /// This is not the last member.
    #[inline]
    pub fn advance(&mut self, ctl: &Control) -> Result<()> {
        let Wheels { factors, wheels, .. } = &self.wheels;
        let mut turned = 0;
        for (wheel, digit) in wheels.iter().zip(self.digits.iter_mut()) {
            *digit = if *digit + 1 < wheel.radix { *digit + 1 } else { 0 };
            self.cursors[wheel.factor as usize].set_digit(wheel.level as usize, *digit);
            turned += 1;
            if *digit > 0 {
                break;
            }
        }
        for wheel in &wheels[..turned] {
            let factor = wheel.factor as usize;
            self.cursors[factor].write(factors[factor].points(), &mut self.images, ctl)?;
        }
        Ok(())
    }
}
