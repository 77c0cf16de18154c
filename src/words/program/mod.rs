//! Straight-line programs: each line is the product of two earlier values.
//!
//! A value is a number: 0 is the identity, the generators follow from 1, then the lines. `-v` is the inverse of `v`.

mod chain;
mod giant;
mod tracked;

use chain::TrackedChain;
use giant::Star;

use super::part::Subgroup;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

/// Below this degree, a giant's chain gives programs as short as its 3-cycles do.
const SMALLEST_STAR: usize = 16;

/// Lines that follow some values which are given.
pub(super) struct Lines {
    given: usize,
    lines: List<[i32; 2]>,
}

impl Lines {
    pub fn after(given: usize, ctl: &Control) -> Self {
        Self { given, lines: ctl.list() }
    }

    fn value_count(&self) -> usize {
        self.given + self.lines.len()
    }

    pub fn product(&mut self, first: i32, second: i32) -> Result<i32> {
        if first == 0 || second == 0 || first == -second {
            return Ok(first + second);
        }
        let Ok(value) = i32::try_from(self.value_count() + 1) else {
            fail!(LimitReached, "the straight-line program needs more than {} values", i32::MAX);
        };
        self.lines.push([first, second])?;
        Ok(value)
    }

    fn power(&mut self, value: i32, exponent: usize) -> Result<i32> {
        (0..=exponent.ilog2()).rev().try_fold(0, |power, bit| {
            let square = self.product(power, power)?;
            if exponent >> bit & 1 == 1 { self.product(square, value) } else { Ok(square) }
        })
    }

    /// The flat program whose last line is `result`, which is the last line already unless there is none.
    pub fn ending_with(mut self, result: i32, ctl: &Control) -> Result<List<i32>> {
        if result != 0 && (self.lines.is_empty() || result != self.value_count() as i32) {
            self.lines.push([result, 0])?;
        }
        ctl.copy(self.lines.as_flattened())
    }
}

/// Writes programs for the members of one part.
pub(super) struct Writer {
    /// How the method's own elements were made from the generators.
    prelude: Lines,
    method: Method,
}

enum Method {
    Narrow(TrackedChain<u8>),
    Medium(TrackedChain<u16>),
    Wide(TrackedChain<u32>),
    Giant(Star),
}

impl Writer {
    pub fn new(group: &Subgroup, ctl: &Control) -> Result<Self> {
        let mut prelude = Lines::after(group.generators.len(), ctl);
        let method = match group.degree {
            SMALLEST_STAR.. if group.is_giant(ctl)? => Method::Giant(Star::new(group, &mut prelude, ctl)?),
            ..=0x100 => Method::Narrow(TrackedChain::complete(group, &mut prelude, ctl)?),
            0x101..=0x1_0000 => Method::Medium(TrackedChain::complete(group, &mut prelude, ctl)?),
            _ => Method::Wide(TrackedChain::complete(group, &mut prelude, ctl)?),
        };
        Ok(Self { prelude, method })
    }

    /// Adds to `out` just the lines that `member` needs, and returns its value there.
    /// `rename` gives the value in `out` of each of the part's generators.
    pub fn write(
        &self,
        member: &Perm,
        rename: impl Fn(i32) -> i32,
        out: &mut Lines,
        ctl: &Control,
    ) -> Result<i32> {
        let mut own = Lines::after(self.prelude.value_count(), ctl);
        let result = match &self.method {
            Method::Narrow(chain) => chain.express(member, &mut own, ctl),
            Method::Medium(chain) => chain.express(member, &mut own, ctl),
            Method::Wide(chain) => chain.express(member, &mut own, ctl),
            Method::Giant(star) => star.express(member, &mut own, ctl),
        }?;

        let line = |value: usize| match value.checked_sub(own.given + 1) {
            Some(index) => own.lines[index],
            None => self.prelude.lines[value - self.prelude.given - 1],
        };
        let line_values = self.prelude.given + 1..=own.value_count();
        let mut is_needed = ctl.filled(own.value_count() + 1, false)?;
        is_needed[result.unsigned_abs() as usize] = true;
        for value in line_values.clone().rev() {
            ctl.tick(2)?;
            if is_needed[value] {
                line(value).iter().for_each(|used| is_needed[used.unsigned_abs() as usize] = true);
            }
        }

        let mut names = ctl.filled(own.value_count() + 1, 0)?;
        (1..=self.prelude.given).for_each(|letter| names[letter] = rename(letter as i32));
        let name = |names: &[i32], value: i32| value.signum() * names[value.unsigned_abs() as usize];
        for value in line_values.filter(|&value| is_needed[value]) {
            ctl.tick(4)?;
            let [first, second] = line(value).map(|used| name(&names, used));
            names[value] = out.product(first, second)?;
        }
        Ok(name(&names, result))
    }
}
