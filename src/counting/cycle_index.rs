//! How many members of a group have each cycle type.

use std::cmp::Reverse;

use dashu_int::UBig;

use crate::control::{Charge, Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::big::{self, Decimal};
use crate::structure::Classes;

/// Listing this many images of members costs less than finding the classes.
const FEW_IMAGES: f64 = 200_000.0;

/// Increasing lengths, each with its positive number of cycles.
pub(crate) type CycleType = List<(u32, u32)>;

/// A polynomial in cycle types, with counts of members as its coefficients. Use it inside [`big::with_room`].
pub(super) struct Census {
    pub terms: List<(CycleType, UBig)>,
    /// How many terms there were when like ones were last collected.
    collected: usize,
    /// No count is longer.
    bytes_per_count: usize,
    counts: Charge,
}

/// The cycle types on `degree` points with their numbers of members, those with more short cycles first.
pub(crate) fn cycle_index(
    group: &PermGroup,
    degree: u32,
    ctl: &Control,
) -> Result<List<(CycleType, Decimal)>> {
    big::with_room(group.order().bits(), ctl, || {
        let fixed = degree - group.moved_points(ctl)?.len() as u32;
        let mut whole = Census::new(group, ctl)?;
        whole.add(ctl.collect((fixed > 0).then_some((1, fixed)))?, UBig::ONE, ctl)?;
        for factor in &group.finest_direct_factors(ctl)? {
            let (own, mut product) = (Census::of(factor, ctl)?, Census::new(group, ctl)?);
            for (first, first_count) in &whole.terms {
                for (second, second_count) in &own.terms {
                    let mut cycles = ctl.collect(first.iter().chain(second).copied())?;
                    product.add(cycle_type(&mut cycles, ctl)?, first_count * second_count, ctl)?;
                }
            }
            product.collect(ctl)?;
            whole = product;
        }
        ctl.try_collect(whole.terms.drain().map(|(cycles, count)| Ok((cycles, Decimal::of(count, ctl)?))))
    })
}

impl Census {
    /// Of `group` on the points that it moves.
    pub fn of(group: &PermGroup, ctl: &Control) -> Result<Self> {
        let (mut census, points) = (Self::new(group, ctl)?, group.moved_points(ctl)?);
        let mut seen = ctl.filled(points.len(), false)?;
        let mut add = |image: &dyn Fn(u32) -> u32, count: UBig| {
            census.add(type_of(image, &points, &mut seen, ctl)?, count, ctl)
        };
        if libm::exp2(group.order().bits()) * group.span() as f64 <= FEW_IMAGES {
            group.for_each_member(ctl, |images| add(&|point| images[point as usize], UBig::ONE))?;
        } else {
            let classes = Classes::of(group, ctl)?;
            for class in 0..classes.count() {
                let member = classes.representative(class, ctl)?;
                add(&|point| member.image(point), big::value(&classes.size(class, ctl)?, ctl)?)?;
            }
        }
        census.collect(ctl)?;
        Ok(census)
    }

    fn new(group: &PermGroup, ctl: &Control) -> Result<Self> {
        let bytes_per_count = group.order().bits() as usize / 7;
        Ok(Self { terms: ctl.list(), collected: 0, bytes_per_count, counts: ctl.charge(0)? })
    }

    fn add(&mut self, cycles: CycleType, count: UBig, ctl: &Control) -> Result<()> {
        ctl.tick(64 + self.bytes_per_count)?;
        if self.terms.len() > 2 * self.collected + 64 {
            self.collect(ctl)?;
        }
        self.counts.set((self.terms.len() + 1).saturating_mul(self.bytes_per_count))?;
        self.terms.push((cycles, count))
    }

    /// Sorts the terms, and adds up like ones.
    fn collect(&mut self, ctl: &Control) -> Result<()> {
        let key = |&(length, count): &(u32, u32)| (length, Reverse(count));
        self.terms.sort_unstable_by(|a, b| a.0.iter().map(key).cmp(b.0.iter().map(key)));
        let mut terms: List<(CycleType, UBig)> = ctl.with_capacity(self.terms.len())?;
        for (cycles, count) in self.terms.drain() {
            match terms.last_mut() {
                Some((known, sum)) if *known == cycles => *sum += count,
                _ => terms.push((cycles, count))?,
            }
            ctl.tick(64)?;
        }
        (self.collected, self.terms) = (terms.len(), terms);
        Ok(())
    }
}

/// The type of a permutation of the increasing `points`. `seen` has a cell for each.
fn type_of(
    image: &dyn Fn(u32) -> u32,
    points: &[u32],
    seen: &mut [bool],
    ctl: &Control,
) -> Result<CycleType> {
    let is_prefix = points.last().is_some_and(|&last| last as usize + 1 == points.len());
    let place =
        |point| if is_prefix { point as usize } else { points.partition_point(|&other| other < point) };
    let mut cycles = ctl.list();
    seen.fill(false);
    for &start in points {
        let (mut point, mut length) = (start, 0);
        while !std::mem::replace(&mut seen[place(point)], true) {
            (point, length) = (image(point), length + 1);
        }
        if length > 0 {
            cycles.push((length, 1))?;
        }
    }
    ctl.tick(4 * points.len())?;
    cycle_type(&mut cycles, ctl)
}

/// The type of these lengths with their numbers of cycles, in which a length may occur many times.
fn cycle_type(cycles: &mut [(u32, u32)], ctl: &Control) -> Result<CycleType> {
    cycles.sort_unstable();
    ctl.tick(4 * cycles.len())?;
    let runs = cycles.chunk_by(|a, b| a.0 == b.0);
    ctl.collect(runs.map(|run| (run[0].0, run.iter().map(|&(_, count)| count).sum())))
}
