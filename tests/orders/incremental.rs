//! Questions between generators, as a graph or SAT tool asks them.

use permsift::{Group, Method};

use crate::checks::*;
use crate::common::*;

/// Feeds a default handle and a Knuth table the same permutations, and compares them at each step.
fn follow_knuth(name: &str, degree: u32, perms: &[Images]) -> Group {
    let mut group = Group::new(degree).unwrap();
    let mut table = group_of(degree, &[], Method::KnuthIterative);
    for (step, perm) in perms.iter().enumerate() {
        assert_eq!(group.contains(perm).unwrap(), table.contains(perm).unwrap(), "step {step} of {name}");
        table.add_generator(perm).unwrap();
        if step % 2 == 0 {
            group.add_generator(perm).unwrap();
        } else {
            let (points, images) = support(perm);
            group.add_sparse_generator(&points, &images).unwrap();
        }
        assert!(group.contains(perm).unwrap(), "step {step} of {name}");
        assert_eq!(group.order_decimal().unwrap(), table.order_decimal().unwrap(), "step {step} of {name}");
    }
    group
}

#[test]
fn each_prefix_of_the_generators() {
    let mut rng = Rng::new(1);
    for sample in [small_samples(), medium_samples()].concat().iter().filter(|sample| sample.degree <= 130) {
        let sample = sample.relabelled(&mut rng);
        // High powers of members start small, and so pass through more subgroups.
        let members = sample.random_members(3, &mut rng);
        let mut perms: Vec<Images> = members.iter().map(|member| power(member, 420)).collect();
        perms.extend(sample.generators.iter().cloned());
        rng.shuffle(&mut perms);
        let group = follow_knuth(&sample.name, sample.degree, &perms);
        assert_proved_order(&group, &sample);
        assert_membership(&group, &sample, &mut rng);
    }
}

/// A search tree yields the generators of the deepest stabilizer first.
#[test]
fn from_the_bottom_of_the_chain_up() {
    let mut rng = Rng::new(2);
    for sample in [cube(4), sylow(2, 96), on_pairs(&symmetric(13)), wreath(&symmetric(6), &symmetric(12))] {
        let sample = sample.relabelled(&mut rng);
        let table = sample.group_by(Method::KnuthIterative);
        let mut group = Group::new(sample.degree).unwrap();
        let mut order = Factored::default();
        for k in 0..sample.degree {
            let filled = table.filled_slots(k).unwrap();
            for automorphism in filled.iter().map(|&j| sigma(&table, k, j).unwrap()) {
                if !group.contains(&automorphism).unwrap() {
                    group.add_generator(&automorphism).unwrap();
                }
            }
            order = order * Factored::of(filled.len() as u64);
            assert_eq!(group.order().unwrap().factors(), order.factors(), "level {k} of {}", sample.name);
        }
        assert_proved_order(&group, &sample);
    }
}

#[test]
fn short_cycles_that_merge_factors() {
    let mut rng = Rng::new(3);
    for round in 0..6 {
        let short_cycles = |_| {
            let (length, count) = (rng.between(2, 3), rng.between(1, 2));
            from_cycles(90, &rng.points(90, length * count).chunks(length as usize).collect::<Vec<_>>())
        };
        follow_knuth(&format!("round {round}"), 90, &(0..45).map(short_cycles).collect::<Vec<_>>());
    }
}

#[test]
fn thousands_of_transpositions_on_a_million_points() {
    let points = Rng::new(4).points(1_000_000, 8000);
    let mut group = Group::new(1_000_000).unwrap();
    // One image array for each generator would take 16 GB.
    group.set_memory_limit(64 << 20);
    for pair in points.chunks(2) {
        let swapped = [pair[1], pair[0]];
        assert!(!group.contains_sparse(pair, &swapped).unwrap());
        group.add_sparse_generator(pair, &swapped).unwrap();
        assert!(group.contains_sparse(pair, &swapped).unwrap());
    }
    assert_eq!(group.order().unwrap().factors(), [(2, 4000)]);
    assert!(group.contains(&from_cycles(1_000_000, &points.chunks(2).collect::<Vec<_>>())).unwrap());

    for four in points.chunks(4) {
        let (bridge, swapped) = ([four[1], four[2]], [four[2], four[1]]);
        assert!(!group.contains_sparse(&bridge, &swapped).unwrap());
        group.add_sparse_generator(&bridge, &swapped).unwrap();
        assert!(group.contains_sparse(four, &[four[3], four[0], four[1], four[2]]).unwrap());
    }
    assert_eq!(group.order().unwrap().factors(), Factored::factorial(4).pow(2000).factors());
    assert_eq!(certainty(&group), permsift::Certainty::Proved);
}

#[test]
fn a_giant_grows_point_by_point() {
    let degree = 150;
    let mut group = Group::new(degree).unwrap();
    for last in 2..degree {
        let three_cycle = cycle(last + 1, &[last - 2, last - 1, last]);
        assert!(!group.contains(&three_cycle).unwrap());
        group.add_generator(&three_cycle).unwrap();
        assert_proved_order(&group, &alternating(last + 1));
    }
    assert!(!group.contains(&[1, 0]).unwrap());
    group.add_generator(&[1, 0]).unwrap();
    assert_proved_order(&group, &symmetric(degree));
}
