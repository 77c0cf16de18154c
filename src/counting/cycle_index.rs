//! How many members of a group have each cycle type.

use std::cmp::Reverse;

use dashu_int::UBig;

use crate::control::{Charge, Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::big::{self, Decimal};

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
        for factor in &group.direct_factors(ctl)? {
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
        let mut census = Self::new(group, ctl)?;
        match group.natural_giant(ctl)? {
            Some((points, alternating)) => {
                census.add_partitions(group, points.len() as u32, alternating, ctl)?
            }
            None => census.add_members(group, ctl)?,
        }
        census.collect(ctl)?;
        Ok(census)
    }

    fn new(group: &PermGroup, ctl: &Control) -> Result<Self> {
        let bytes_per_count = group.order().bits() as usize / 7;
        Ok(Self { terms: ctl.list(), collected: 0, bytes_per_count, counts: ctl.charge(0)? })
    }

    /// A cycle type with m cycles of each length l belongs to n! / ∏ lᵐ m! permutations.
    fn add_partitions(
        &mut self,
        giant: &PermGroup,
        degree: u32,
        only_even: bool,
        ctl: &Control,
    ) -> Result<()> {
        let all = big::value(giant.order(), ctl)? << usize::from(only_even);
        // The parts decrease.
        let mut parts = ctl.collect([degree])?;
        loop {
            if !only_even || (degree as usize - parts.len()).is_multiple_of(2) {
                let cycles = cycle_type(&mut ctl.collect(parts.iter().map(|&part| (part, 1)))?, ctl)?;
                let steps = cycles.iter().flat_map(|&(length, count)| (1..=count).map(move |m| [length, m]));
                let centralizer: UBig = steps.flatten().map(UBig::from).product();
                self.add(cycles, &all / centralizer, ctl)?;
            }
            let Some(last) = parts.iter().rposition(|&part| part > 1) else { return Ok(()) };
            let (most, mut rest) = (parts[last] - 1, parts[last..].iter().sum::<u32>());
            parts.truncate(last);
            while rest > 0 {
                parts.push(most.min(rest))?;
                rest -= most.min(rest);
            }
        }
    }

    fn add_members(&mut self, group: &PermGroup, ctl: &Control) -> Result<()> {
        let points = group.moved_points(ctl)?;
        let (mut seen, mut cycles) = (ctl.filled(group.span(), false)?, ctl.list());
        group.for_each_member(ctl, |images: &[u32]| {
            cycles.clear();
            points.iter().for_each(|&point| seen[point as usize] = false);
            for &start in &points {
                let (mut point, mut length) = (start as usize, 0);
                while !std::mem::replace(&mut seen[point], true) {
                    (point, length) = (images[point] as usize, length + 1);
                }
                if length > 0 {
                    cycles.push((length, 1))?;
                }
            }
            self.add(cycle_type(&mut cycles, ctl)?, UBig::ONE, ctl)
        })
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

/// The type of these lengths with their numbers of cycles, in which a length may occur many times.
fn cycle_type(cycles: &mut [(u32, u32)], ctl: &Control) -> Result<CycleType> {
    cycles.sort_unstable();
    ctl.tick(4 * cycles.len())?;
    let runs = cycles.chunk_by(|a, b| a.0 == b.0);
    ctl.collect(runs.map(|run| (run[0].0, run.iter().map(|&(_, count)| count).sum())))
}
