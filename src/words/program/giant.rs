//! Programs of linear length in a symmetric or alternating group.
//!
//! A power of a random element is a 3-cycle (a, b, c). Three levels of a chain on the base a, b, c give a tree
//! whose labels fix a and b, and conjugating along it gives each t(x) = (a, b, x) in two lines. Every even
//! permutation is a product of pairs (a, x)(a, y), and such a pair is t(x)⁻ t(y), where t(b) is the identity.

use super::Lines;
use super::chain::TrackedChain;
use super::tracked::{Tracked, TrackedMembers};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Perm, is_odd};
use crate::perm::{dense::for_each_cycle, gcd};
use crate::simd;
use crate::words::part::Subgroup;

pub(super) struct Star {
    levels: TrackedChain<u32>,
    /// The points a, b and c.
    base: [usize; 3],
    /// The value of (a, b, c).
    three_cycle: i32,
    odd_generator: Option<Tracked<u32>>,
}

impl Star {
    pub fn new(group: &Subgroup, lines: &mut Lines, ctl: &Control) -> Result<Self> {
        let degree = group.degree;
        let mut members = TrackedMembers::new(group, degree, ctl)?;
        // About one element in 3 * degree^(1/3) has a power that is a 3-cycle.
        let (base, three_cycle) = loop {
            if let Some(found) = three_cycle_in(&members.draw(lines, ctl)?, lines, ctl)? {
                break found;
            }
        };
        let mut levels = TrackedChain::new(degree, ctl);
        base.iter().try_for_each(|&point| levels.add_level(point, ctl))?;
        while levels.chain.levels[2].orbit().len() < degree - 2 {
            levels.descend(base.len(), &mut members, lines, ctl)?;
        }
        let mut odd_generator = None;
        for (value, perm) in (1..).zip(&group.generators) {
            if perm.is_odd(ctl)? {
                odd_generator = Some(Tracked { images: perm.images(degree, ctl)?, value });
                break;
            }
        }
        Ok(Self { levels, base, three_cycle, odd_generator })
    }

    pub fn express(&self, member: &Perm, lines: &mut Lines, ctl: &Control) -> Result<i32> {
        let mut even: List<u32> = member.images(self.levels.chain.width(), ctl)?;
        let mut value = 0;
        if is_odd(&even, ctl)? {
            let odd = self.odd_generator.as_ref().expect("an odd member needs an odd generator");
            let whole = ctl.copy(&even)?;
            simd::quotient(&mut even, &odd.images, &whole);
            value = odd.value;
        }

        let [a, b, c] = self.base;
        let mut known = ctl.filled(even.len(), None)?;
        (known[b], known[c]) = (Some(0), Some(self.three_cycle));
        let (mut path, mut sign) = (ctl.list(), -1);
        for &point in &partners(&even, a, ctl)? {
            ctl.tick(32)?;
            let cycle = self.cycle_through(point as usize, &mut known, &mut path, lines)?;
            value = lines.product(value, sign * cycle)?;
            sign = -sign;
        }
        Ok(value)
    }

    /// The value of t(`point`). `path` is empty scratch.
    fn cycle_through(
        &self,
        mut point: usize,
        known: &mut [Option<i32>],
        path: &mut List<(usize, i32)>,
        lines: &mut Lines,
    ) -> Result<i32> {
        let chain = &self.levels.chain;
        let mut cycle = loop {
            if let Some(cycle) = known[point] {
                break cycle;
            }
            let (letter, parent) =
                chain.levels[2].tree().parent(point, &chain.labels).expect("the root is known");
            path.push((point, self.levels.value(letter)))?;
            point = parent;
        };
        while let Some((point, label)) = path.pop() {
            let half = lines.product(-label, cycle)?;
            cycle = lines.product(half, label)?;
            known[point] = Some(cycle);
        }
        Ok(cycle)
    }
}

/// Points x, y, ... such that `perm` is (`centre`, x)(`centre`, y)...
fn partners(perm: &[u32], centre: usize, ctl: &Control) -> Result<List<u32>> {
    let mut partners = ctl.list();
    for_each_cycle(perm, ctl, &mut |cycle| match cycle.iter().position(|&point| point as usize == centre) {
        Some(at) => partners.extend(cycle[at + 1..].iter().chain(&cycle[..at]).copied()),
        None => partners.extend(cycle.iter().chain(&cycle[..1]).copied()),
    })?;
    Ok(partners)
}

/// The points and the value of a power of `perm` that is a 3-cycle, if there is one.
fn three_cycle_in(
    perm: &Tracked<u32>,
    lines: &mut Lines,
    ctl: &Control,
) -> Result<Option<([usize; 3], i32)>> {
    let (mut lengths, mut points) = (ctl.list(), None);
    for_each_cycle(&perm.images, ctl, &mut |cycle| match *cycle {
        [a, b, c] if points.is_none() => {
            points = Some([a, b, c].map(|point| point as usize));
            Ok(())
        }
        _ => lengths.push(cycle.len()),
    })?;
    let Some(points) = points.filter(|_| lengths.iter().all(|length| length % 3 != 0)) else {
        return Ok(None);
    };
    lengths.sort_unstable();
    lengths.dedup();
    let mut value = perm.value;
    while let Some(length) = lengths.pop() {
        ctl.tick(16 * lengths.len())?;
        // The sign keeps the 3-cycle turning the same way.
        value = lines.power(value, length)? * if length % 3 == 1 { 1 } else { -1 };
        lengths.iter_mut().for_each(|other| *other /= gcd(*other, length));
    }
    Ok(Some((points, value)))
}
