//! The claims that the paper makes about its examples. Points are 1-based in names and formulas, as there.

use std::collections::BTreeMap;

use permsift::{Group, Method};

use crate::common::*;
use crate::{Contents, METHODS, build};

/// The cycle through these 1-based points.
fn cycle_of(n: u32, points: impl IntoIterator<Item = u32>) -> Images {
    cycle(n, &Vec::from_iter(points.into_iter().map(|point| point - 1)))
}

/// The multiplications in the test of a member, which is all that adding it as a generator does.
fn multiplications(group: &mut Group, member: &[u32]) -> u64 {
    let before = group.knuth_counters().unwrap();
    group.add_generator(member).unwrap();
    let after = group.knuth_counters().unwrap();
    assert_eq!((after.products, after.membership_tests), (before.products, before.membership_tests + 1));
    after.multiplications - before.multiplications
}

/// The most multiplications in the test of any product στ.
fn longest_test(group: &mut Group) -> u64 {
    let table = Contents::of(group);
    let products = table
        .sigma
        .iter()
        .flat_map(|((k, _), sigma)| table.generators[k].iter().map(move |tau| product(sigma, tau)));
    products.map(|member| multiplications(group, &member)).max().unwrap()
}

/// Asserts that every slot is filled, with `expected(k, j)`.
fn assert_sigma(group: &Group, expected: impl Fn(u32, u32) -> Images) {
    let slots = (1..=group.degree()).flat_map(|k| (1..k).map(move |j| (k, j)));
    let expected: BTreeMap<_, _> = slots.map(|(k, j)| ((k - 1, j - 1), expected(k, j))).collect();
    assert_eq!(Contents::of(group).sigma, expected);
}

#[test]
fn section_5_one_generator_fills_one_level() {
    let pi = parse_cycles(14, "(1,2,3,4,5,6,7,14)(8,9,10,13)(11,12)");
    for method in METHODS {
        let mut group = build(method, 14, std::slice::from_ref(&pi));
        let table = Contents::of(&group);
        assert_eq!(table.sigma, (1..8).map(|j| ((13, j - 1), power(&pi, j.into()))).collect());
        assert_eq!(table.generators, [(13, vec![pi.clone()])].into());
        assert!((1..8).all(|exponent| multiplications(&mut group, &power(&pi, exponent)) == 1));
    }
}

#[test]
fn section_5_relabelling_two_points_spreads_it_over_three_levels() {
    let pi = parse_cycles(14, "(1,2,3,4,5,6,7,12)(8,9,10,13)(11,14)");
    let slots = [(14, 11, 1), (13, 9, 2), (12, 4, 4)];
    for method in METHODS {
        let mut group = build(method, 14, std::slice::from_ref(&pi));
        let table = Contents::of(&group);
        assert_eq!(table.sigma, slots.map(|(k, j, exponent)| ((k - 1, j - 1), power(&pi, exponent))).into());
        assert_eq!(
            table.generators,
            slots.map(|(k, _, exponent)| (k - 1, vec![power(&pi, exponent)])).into()
        );
        assert_eq!(multiplications(&mut group, &power(&pi, 7)), 3);
    }
}

#[test]
fn section_6_any_dense_generators_fill_every_slot_with_their_products() {
    let rng = &mut Rng::new(6);
    for n in [2, 5, 17, 34] {
        // π_k takes k to k - 1, and is otherwise random.
        let generator = |k: u32| {
            let mut images = rng.permutation(k);
            let source = images.iter().position(|&image| image == k - 2).unwrap();
            images.swap(source, k as usize - 1);
            extended(&images, n)
        };
        let generators: Vec<Images> = (2..=n).map(generator).collect();
        let pi = |k: u32| &generators[k as usize - 2];
        for method in METHODS {
            let table = Contents::of(&build(method, n, &generators));
            assert_eq!(table.sigma.len() as u32, n * (n - 1) / 2);
            assert_eq!(
                table.generators,
                (2..=n).map(|k| (k - 1, (2..=k).map(pi).cloned().collect())).collect()
            );
        }
        assert_sigma(&build(Method::KnuthRecursive, n, &generators), |k, j| {
            (j + 1..=k).rev().fold(identity(n), |sigma, i| product(&sigma, pi(i)))
        });
    }
}

#[test]
fn section_6_transpositions_need_at_most_two_multiplications_a_test() {
    for (method, n) in METHODS.into_iter().flat_map(|method| [(method, 8), (method, 21)]) {
        let mut group = build(method, n, &Vec::from_iter((2..=n).map(|k| cycle_of(n, [k, k - 1]))));
        assert_sigma(&group, |k, j| cycle_of(n, j..=k));
        assert_eq!(longest_test(&mut group), 2);
    }
}

#[test]
fn section_6_cycles_need_at_most_four_multiplications_a_test() {
    for (method, n) in METHODS.into_iter().flat_map(|method| [(method, 8), (method, 21)]) {
        let mut group = build(method, n, &Vec::from_iter((2..=n).map(|k| cycle_of(n, (1..=k).rev()))));
        assert_sigma(&group, |k, j| {
            let image = |x: u32| if x > k - j { x - (k - j) } else { k + 1 - x };
            extended(&Vec::from_iter((1..=k).map(|x| image(x) - 1)), n)
        });
        assert_eq!(longest_test(&mut group), 4);
    }
}

#[test]
fn section_6_two_generators_need_at_most_three_multiplications_a_test() {
    for n in [8, 21, 70] {
        let mut group = build(Method::KnuthRecursive, n, &[cycle_of(n, 1..=n), cycle_of(n, [n - 1, n])]);
        assert_sigma(&group, |k, j| power(&cycle_of(n, 1..=k), j.into()));
        assert_eq!(longest_test(&mut group), 3);
    }
}

#[test]
fn section_8_counts_the_membership_tests() {
    for sample in tiny_samples().into_iter().chain(small_samples()) {
        for method in METHODS {
            let group = build(method, sample.degree, &sample.generators);
            let (mut products, mut tests) = (0, sample.generators.len());
            for k in 0..sample.degree {
                let (s, t) = (group.filled_slots(k).unwrap().len(), group.knuth_generator_count(k).unwrap());
                products += s * t;
                tests += s * t + 1 - s;
            }
            let counters = group.knuth_counters().unwrap();
            assert_eq!(counters.products, products as u64, "{}", sample.name);
            assert_eq!(counters.membership_tests, tests as u64, "{}", sample.name);
        }
    }
}

#[test]
fn section_8_strong_generators_can_outnumber_the_transversal() {
    for (method, n) in METHODS.into_iter().flat_map(|method| [(method, 10), (method, 60)]) {
        let swaps_from = |low: u32| (0..n).map(|point| if point < low { point } else { point ^ 1 }).collect();
        let group = build(method, n, &Vec::from_iter((0..n).step_by(2).rev().map(swaps_from)));
        assert_eq!(group.order().unwrap().factors(), [(2, u64::from(n / 2))]);
        for k in 1..=n {
            assert_eq!(group.filled_slots(k - 1).unwrap().len() as u32, 2 - k % 2);
            assert_eq!(group.knuth_generator_count(k - 1).unwrap() as u32, k / 2);
        }
    }
}

#[test]
fn section_9_sims_example_takes_40_products() {
    for method in METHODS {
        let group = build(method, 7, &["(1,2,4,5,7,3,6)", "(2,4)(3,5)"].map(|text| parse_cycles(7, text)));
        assert_eq!((group.order_decimal().unwrap(), group.knuth_counters().unwrap().products), ("168", 40));
    }
}
