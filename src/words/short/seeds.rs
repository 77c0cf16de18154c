//! Short words that move few points: a puzzler's "algorithms".
//!
//! Sifting alone roughly doubles the length of a word at each level, so the deep levels of a long chain need
//! another source. Powers and commutators give elements of small support, and their conjugates reach every
//! level for a few letters more.

use super::ball::Ball;
use super::element::{Desk, Element, OVERHEAD};
use crate::control::{List, Map, Random};
use crate::error::Result;
use crate::perm::{dense::for_each_cycle, small_lcm};
use crate::simd::Point;

const SEEDS_PER_ORBIT: usize = 3;
const MOST_SEEDS: usize = 48;
/// A seed may have this many letters for each point of the group.
const LETTERS_PER_POINT: usize = 16;

/// Seeds of one kind compete on length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Kind {
    support: usize,
    least_orbit: u32,
    greatest_orbit: u32,
}

impl Kind {
    const IDENTITY: Self = Self { support: 0, least_orbit: u32::MAX, greatest_orbit: 0 };

    /// With `count` more moved points in `orbit`.
    fn with(self, count: usize, orbit: u32) -> Self {
        Self {
            support: self.support + count,
            least_orbit: self.least_orbit.min(orbit),
            greatest_orbit: self.greatest_orbit.max(orbit),
        }
    }
}

struct Search<'a, P> {
    desk: &'a Desk<'a, P>,
    orbit_of: &'a [u32],
    found: List<(Kind, Element<P>)>,
    by_kind: Map<Kind, usize>,
}

/// For each orbit, the few elements of least support that `work` finds. `orbit_of` names each point's orbit.
pub(super) fn find<P: Point>(
    ball: &Ball<P>,
    orbit_of: &[u32],
    work: u64,
    random: &mut Random,
    desk: &Desk<P>,
) -> Result<List<Element<P>>> {
    let mut search = Search { desk, orbit_of, found: desk.ctl.list(), by_kind: desk.ctl.map() };
    let start = desk.spent();
    for element in ball.elements[1..].iter().take_while(|_| desk.spent() < start + work / 2) {
        search.offer_powers(element)?;
    }
    let [mut first, mut second, mut commutator] = [desk.identity()?, desk.identity()?, desk.identity()?];
    while desk.spent() < start + work {
        desk.set(&mut first, search.pick(ball, random))?;
        desk.set_conjugate(&mut second, search.pick(ball, random), ball.pick(random))?;
        desk.set_conjugate(&mut commutator, &first, &second)?;
        desk.set_inverse(&mut second, &first)?;
        desk.multiply(&mut commutator, &second)?;
        if search.offer(&commutator)? {
            search.offer_powers(&commutator)?;
        }
    }
    search.best()
}

impl<P: Point> Search<'_, P> {
    /// A short word or a small element, of which the commutator with another is likely to be small.
    fn pick<'a>(&'a self, ball: &'a Ball<P>, random: &mut Random) -> &'a Element<P> {
        if self.found.is_empty() || random.below(3) > 0 {
            return ball.pick(random);
        }
        let contestants = [(); 3].map(|()| random.pick(&self.found));
        &contestants
            .into_iter()
            .min_by_key(|(kind, element)| kind.support as u64 * element.len() as u64)
            .expect("three")
            .1
    }

    fn would_keep(&self, kind: Kind, len: usize) -> bool {
        let degree = self.orbit_of.len();
        (1..=2 * degree / 3).contains(&kind.support)
            && len <= LETTERS_PER_POINT * degree
            && self.by_kind.get(&kind).is_none_or(|&index| len < self.found[index].1.len())
    }

    /// Returns whether it was kept.
    fn offer(&mut self, element: &Element<P>) -> Result<bool> {
        self.desk.spend(2 * self.orbit_of.len())?;
        let kind = moved_points(&element.images)
            .fold(Kind::IDENTITY, |kind, point| kind.with(1, self.orbit_of[point]));
        if !self.would_keep(kind, element.len()) {
            return Ok(false);
        }
        let copy = self.desk.copy(element)?;
        if let Some(&index) = self.by_kind.get(&kind) {
            self.found[index].1 = copy;
        } else {
            self.by_kind.insert(kind, self.found.len())?;
            self.found.push((kind, copy))?;
        }
        Ok(true)
    }

    /// Tries the element, the powers that kill one of its cycles, and those of order 2 and 3.
    fn offer_powers(&mut self, element: &Element<P>) -> Result<()> {
        let ctl = self.desk.ctl;
        let mut cycles = ctl.with_capacity(16)?;
        for_each_cycle(&element.images, ctl, &mut |cycle| {
            cycles.push((cycle.len(), self.orbit_of[cycle[0].index()]))
        })?;
        let mut exponents = ctl.collect(cycles.iter().map(|&(len, _)| len).chain([1]))?;
        exponents.sort_unstable();
        exponents.dedup();
        if let Some(order) = exponents.iter().try_fold(1, |order, &len| small_lcm(order, len)) {
            exponents
                .extend([2, 3].into_iter().filter(|prime| order % prime == 0).map(|prime| order / prime))?;
        }
        self.desk.spend(8 * (OVERHEAD + element.images.len() + exponents.len() * cycles.len()))?;
        for &exponent in &exponents {
            let survivors = cycles.iter().filter(|&&(len, _)| exponent % len != 0);
            let kind = survivors.fold(Kind::IDENTITY, |kind, &(len, orbit)| kind.with(len, orbit));
            if self.would_keep(kind, exponent.saturating_mul(element.len())) {
                self.offer(&self.desk.power(element, exponent)?)?;
            }
        }
        Ok(())
    }

    fn best(mut self) -> Result<List<Element<P>>> {
        let ctl = self.desk.ctl;
        self.found.sort_unstable_by_key(|&(kind, _)| kind);
        let (mut served, mut seeds) = (ctl.filled(self.orbit_of.len(), 0)?, ctl.list());
        for (_, element) in self.found.drain() {
            let mut orbits =
                ctl.collect(moved_points(&element.images).map(|point| self.orbit_of[point] as usize))?;
            ctl.tick(4 * element.images.len())?;
            orbits.sort_unstable();
            orbits.dedup();
            if seeds.len() < MOST_SEEDS && orbits.iter().any(|&orbit| served[orbit] < SEEDS_PER_ORBIT) {
                orbits.iter().for_each(|&orbit| served[orbit] += 1);
                seeds.push(element)?;
            }
        }
        Ok(seeds)
    }
}

pub(super) fn moved_points<P: Point>(images: &[P]) -> impl Iterator<Item = usize> + '_ {
    (0..images.len()).filter(|&point| images[point].index() != point)
}
