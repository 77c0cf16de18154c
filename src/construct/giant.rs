//! Giants: groups that contain the alternating group on their points. Parity decides which of the two it is.
//!
//! **Theorem (small cycles).** Take the generators that are transpositions or 3-cycles, and all their conjugates.
//! If their supports connect all points, they generate at least the alternating group.
//!
//! **Theorem (Jordan).** A primitive group of degree n with a cycle of prime length p < n - 2 is a giant. If an
//! element has one cycle of length p, and p divides no other length, a power of it is such a cycle.
//!
//! **Lemma (blocks).** Let a transitive group have k blocks of size s, with 1 < k < n. A cycle of prime length p moves no
//! block, so p ≤ s.
//! A cycle of length L in any element passes through j ≤ k blocks, and has L / j ≤ s points in each.
//!
//! **Theorem (from the classification of finite simple groups).** A 6-transitive group is a giant.
//! This catches the rare giant that the first two tests miss, as soon as its chain has six levels.

use super::{Action, DirectProduct, Plan};
use crate::chain::ProductReplacement;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm, dense, is_prime};
use crate::simd::Point;

/// Only giants are this many times transitive.
pub(super) const GIANT_TRANSITIVITY: usize = 6;

/// The symmetric or alternating group on `0..degree`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Giant {
    pub degree: usize,
    pub alternating: bool,
}

impl Giant {
    /// The giant that `action` is known to be.
    pub(super) fn of(action: Action, ctl: &Control) -> Result<Self> {
        for perm in action.generators {
            if perm.is_odd(ctl)? {
                return Ok(Self { degree: action.degree, alternating: false });
            }
        }
        Ok(Self { degree: action.degree, alternating: true })
    }

    /// The giant of a small degree that has this order: the alternating group is the only subgroup of index 2.
    pub(super) fn with_order(degree: usize, order: &Order) -> Option<Self> {
        let full = (1..=degree.min(35) as u128).try_fold(1, u128::checked_mul)?;
        let order = order.to_u128()?;
        (order == full || order == full / 2).then_some(Self { degree, alternating: order != full })
    }

    pub fn order(self, ctl: &Control) -> Result<Order> {
        let mut order = Order::factorial(self.degree, ctl)?;
        if self.alternating && self.degree >= 2 {
            order.divide_by(2);
        }
        Ok(order)
    }

    /// How many of the smallest points the stabilizer of all the others fixes too.
    pub fn forced_points(self) -> usize {
        1 + usize::from(self.alternating)
    }

    /// A transposition or a 3-cycle, and a long cycle of the right parity.
    pub fn generators(self, ctl: &Control) -> Result<List<Perm>> {
        let points = ctl.collect(0..self.degree as u32)?;
        let short = self.forced_points() + 1;
        let mut generators = ctl.list();
        if self.degree >= short {
            generators.push(Perm::cycle(&points[..short], ctl)?)?;
        }
        if self.degree > short {
            let skipped = usize::from(self.alternating && self.degree.is_multiple_of(2));
            generators.push(Perm::cycle(&points[skipped..], ctl)?)?;
        }
        Ok(generators)
    }
}

/// Whether the group is proved to be a giant. It may miss one, but seldom, and costs little on any other group.
pub(super) fn is_recognised(action: Action, seed: u64, ctl: &Control) -> Result<bool> {
    const PATIENCE: usize = 60;
    /// On fewer points, few members or none pass Jordan's test.
    const FEWEST_FOR_JORDAN: usize = 8;
    if action.degree < FEWEST_FOR_JORDAN {
        let group = DirectProduct::build(action.generators, &Plan::new(seed), ctl)?;
        return Ok(Giant::with_order(action.degree, group.order()).is_some());
    }
    let mut random_members = ProductReplacement::<u32>::new(action.generators, action.degree, seed, ctl)?;
    has_jordan_element(action, &mut random_members, PATIENCE, ctl)
}

/// The test by small cycles.
pub(super) fn has_connected_small_cycles(action: Action, ctl: &Control) -> Result<bool> {
    let is_small = |perm: &&Perm| matches!(perm.moves().len(), 2 | 3);
    if !action.generators.iter().any(|perm| is_small(&perm)) {
        return Ok(false);
    }
    // The supports of the conjugates connect just the classes of the finest invariant partition that joins
    // each small support. A small generator keeps each class of that in place.
    let pairs = action.generators.iter().filter(is_small).flat_map(|perm| perm.moves().iter().copied());
    let others = ctl.collect(action.generators.iter().filter(|perm| !is_small(perm)))?;
    let mut classes = DisjointSets::new(action.degree, ctl)?;
    // In a transitive group, a class of more than half of the points is all of them.
    Ok(super::blocks::join_invariantly(&mut classes, pairs, &others, action.degree / 2, ctl)?
        && (classes.class_size(0) == action.degree || action.is_transitive(ctl)?))
}

/// Jordan's test, on random elements. It gives up once `patience` of them in a row show no long cycle of a new
/// length: in a giant more than half of all elements have one, and their lengths vary.
pub(super) fn has_jordan_element<P: Point>(
    action: Action,
    random_members: &mut ProductReplacement<P>,
    patience: usize,
    ctl: &Control,
) -> Result<bool> {
    let degree = action.degree;
    let mut random = Random::new(degree as u64);
    let (mut long_lengths, mut largest_prime, mut dull) = (ctl.list(), None, 0);
    while dull < patience {
        let perm = random_members.draw(ctl)?;
        let mut lengths = ctl.list();
        if (0..3).any(|_| may_be_on_long_cycle(perm, random.below(degree), degree)) {
            lengths = dense::cycle_lengths(perm, ctl)?;
            lengths.sort_unstable();
        }
        let length = lengths.last().map_or(0, |&length| length as usize);
        if 2 * length <= degree || length + 2 >= degree || long_lengths.contains(&length) {
            dull += 1;
            continue;
        }
        long_lengths.push(length)?;
        dull = 0;
        largest_prime = largest_prime.max(prime_cycle(&lengths, ctl)?);
        if largest_prime.is_some_and(|prime| rules_out_blocks(degree, prime, &long_lengths)) {
            return action.is_transitive(ctl);
        }
    }
    Ok(false)
}

/// The largest p such that one of these increasing cycle lengths is the prime p, and p divides no other.
fn prime_cycle(lengths: &[u32], ctl: &Control) -> Result<Option<usize>> {
    let runs = ctl.collect(lengths.chunk_by(|a, b| a == b))?;
    let is_alone = |prime: u32| runs.iter().filter(|run| run[0].is_multiple_of(prime)).count() == 1;
    let found = runs.iter().rfind(|run| run.len() == 1 && is_prime(run[0] as usize) && is_alone(run[0]));
    Ok(found.map(|run| run[0] as usize))
}

/// Whether the lemma leaves no block size, given a cycle of length `prime`, and elements with cycles of `lengths`.
fn rules_out_blocks(degree: usize, prime: usize, lengths: &[usize]) -> bool {
    let divisors = |number: usize| {
        let small = (1..=number.isqrt()).filter(move |&divisor| number.is_multiple_of(divisor));
        small.flat_map(move |divisor| [divisor, number / divisor])
    };
    let fits = |size: usize, length: usize| {
        divisors(length).any(|blocks| blocks <= degree / size && length / blocks <= size)
    };
    !divisors(degree)
        .any(|size| (prime..degree).contains(&size) && lengths.iter().all(|&length| fits(size, length)))
}

/// False if a short walk shows that the cycle of `start` has at most half of the points.
fn may_be_on_long_cycle<P: Point>(perm: &[P], start: usize, degree: usize) -> bool {
    const LONGEST_WALK: usize = 256;
    let mut point = start;
    (0..LONGEST_WALK.min(degree / 2)).all(|_| {
        point = perm[point].index();
        point != start
    })
}
