//! Seeded arguments for questions about a group. A set of points is written as one cycle through them.

use crate::plain::*;

pub fn draw(kind: &str, group: &Sample, count: usize, rng: &mut Rng) -> Vec<Images> {
    let degree = group.degree;
    let as_cycles = |sets: Vec<Vec<u32>>| sets.iter().map(|set| cycle(degree, set)).collect();
    if let Some(size) = kind.strip_prefix("sets_of_") {
        return as_cycles((0..count).map(|_| rng.points(degree, size.parse().unwrap())).collect());
    }
    match kind {
        "members" => group.random_members(count, rng),
        "misses" => group.near_misses(count, rng),
        "permutations" => (0..count).map(|_| rng.permutation(degree)).collect(),
        "short_cycles" => {
            as_cycles((0..count as u32).map(|index| rng.points(degree, 2 + index % 2)).collect())
        }
        "members_and_powers" => {
            let mut members = group.random_members(count, rng);
            for member in members.iter_mut().step_by(2) {
                *member = prime_order_power(member);
            }
            members
        }
        "random_sets" => {
            // The sizes grow geometrically, from 4 to half the degree.
            let size = |index| 4.0 * (f64::from(degree) / 8.0).powf(index as f64 / (count - 1) as f64);
            as_cycles((0..count).map(|index| rng.points(degree, size(index).round() as u32)).collect())
        }
        "blocks" => vec![from_cycles(degree, &small_blocks(group))],
        "structured_sets" => as_cycles(structured_sets(group, count, rng)),
        _ => panic!("no kind of input is called {kind}"),
    }
}

/// The power whose order is the least prime that divides the order of `perm`.
fn prime_order_power(perm: &[u32]) -> Images {
    let order = cycles(perm).iter().fold(1, |order, cycle| {
        (1..).map(|times| times * order).find(|multiple| multiple % cycle.len() as u64 == 0).unwrap()
    });
    let prime = Factored::of(order).factors().first().map_or(1, |&(prime, _)| prime);
    power(perm, order / u64::from(prime))
}

/// A block if one turns up, and then by turns the fixed points of an involution and a union of cycles.
fn structured_sets(group: &Sample, count: usize, rng: &mut Rng) -> Vec<Vec<u32>> {
    let degree = group.degree;
    let is_proper = |set: &Vec<u32>| set.len() > 1 && set.len() <= degree as usize * 3 / 4;
    let block_through = |point| finest_blocks(degree, &group.generators, &[0, point]).swap_remove(0);
    let block = (1..degree).map(block_through).filter(is_proper).min_by_key(Vec::len);
    let mut sets = Vec::from_iter(block);
    for member in group.random_members(100 * count, rng) {
        let involution = prime_order_power(&member);
        let set: Vec<u32> = if sets.len() % 2 == 1 {
            cycles(&member).into_iter().filter(|_| rng.below(3) == 0).flatten().collect()
        } else if is_identity(&product(&involution, &involution)) {
            (0..degree).filter(|&point| involution[point as usize] == point).collect()
        } else {
            continue;
        };
        sets.extend(Some(set).filter(is_proper));
    }
    sets.truncate(count);
    sets
}

/// The smallest blocks through each orbit that has any: a puzzle's pieces, or the blocks of a wreath product.
fn small_blocks(group: &Sample) -> Vec<Vec<u32>> {
    let mut blocks: Vec<Vec<u32>> = Vec::new();
    for orbit in orbits(group.degree, &group.generators) {
        if blocks.iter().flatten().any(|&point| point == orbit[0]) {
            continue;
        }
        let system = |other| {
            let mut system = finest_blocks(group.degree, &group.generators, &[orbit[0], other]);
            system.retain(|block| block.len() > 1);
            system
        };
        let systems = (0..group.degree).filter(|&other| other != orbit[0]).map(system);
        blocks.extend(systems.filter(|system| system.len() > 1).max_by_key(Vec::len).unwrap_or_default());
    }
    blocks
}
