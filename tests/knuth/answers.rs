//! Orders and membership, against brute force and formulas.

use std::collections::HashSet;

use permsift::ErrorKind;

use crate::common::*;
use crate::{Contents, METHODS, build};

#[test]
fn random_groups_agree_with_brute_force_on_every_permutation() {
    let rng = &mut Rng::new(1);
    for degree in 0..=8 {
        let everything = all_permutations(degree);
        for _ in 0..if degree < 8 { 40 } else { 12 } {
            let sample = Sample::random(degree, rng);
            let members: HashSet<Images> = sample.members().into_iter().collect();
            let expected: Vec<bool> = everything.iter().map(|perm| members.contains(perm)).collect();
            for method in METHODS {
                let group = build(method, degree, &sample.generators);
                assert_eq!(group.order_decimal().unwrap(), members.len().to_string(), "{}", sample.name);
                let mut found: Vec<bool> =
                    everything.iter().map(|perm| group.contains(perm).unwrap()).collect();
                assert!(found == expected, "{}", sample.name);
                found.iter_mut().for_each(|answer| *answer ^= true);
                group.contains_many(&everything.concat(), degree as usize, &mut found).unwrap();
                assert!(found == expected, "{}", sample.name);
            }
        }
    }
}

#[test]
fn relabelling_points_or_reordering_generators_keeps_the_order() {
    let rng = &mut Rng::new(2);
    for sample in tiny_samples().into_iter().chain(small_samples()) {
        let mut reordered = sample.clone();
        rng.shuffle(&mut reordered.generators);
        let spread = sample.padded(sample.degree + 250).relabelled(rng);
        for variant in [sample.relabelled(rng), sample.regenerated(rng), reordered, spread] {
            let (members, misses) = (variant.random_members(20, rng), variant.near_misses(20, rng));
            for method in METHODS {
                let group = build(method, variant.degree, &variant.generators);
                assert_eq!(group.order().unwrap().factors(), sample.order.factors(), "{}", sample.name);
                assert!(members.iter().all(|member| group.contains(member).unwrap()), "{}", sample.name);
                assert!(misses.iter().all(|miss| !group.contains(miss).unwrap()), "{}", sample.name);
            }
        }
    }
}

/// Each width of point, at both ends of its range.
const DEGREES: [u32; 6] = [24, 256, 257, 65535, 65536, 65537];

#[test]
fn moving_a_group_to_the_last_points_moves_its_table() {
    let sample = m24();
    for method in METHODS {
        let table = Contents::of(&build(method, 24, &sample.generators));
        for degree in DEGREES {
            let offset = degree - 24;
            let shift = |perm: &Images| shifted(perm, offset, degree);
            let moved =
                Contents::of(&build(method, degree, &Vec::from_iter(sample.generators.iter().map(shift))));
            let sigma = table.sigma.iter().map(|((k, j), sigma)| ((k + offset, j + offset), shift(sigma)));
            let generators =
                table.generators.iter().map(|(k, list)| (k + offset, list.iter().map(shift).collect()));
            let mut counters = table.counters;
            counters.steps += u64::from(offset) * counters.multiplications;
            assert!(moved == Contents { sigma: sigma.collect(), generators: generators.collect(), counters });
        }
    }
}

#[test]
fn arrays_of_any_length_are_tested_and_only_bijections_are_answered() {
    let rng = &mut Rng::new(3);
    for degree in DEGREES {
        let last = degree - 1;
        let generators = [cycle(degree, &[0, 1, 2]), cycle(degree, &[2, 20, last])];
        let group = build(METHODS[1], degree, &generators);
        assert_eq!(group.order_decimal().unwrap(), "60");
        let member = product(&generators[0], &generators[1]);
        assert_eq!(group.contains(&[]), Ok(true));
        assert_eq!(group.contains(&[1, 2, 0]), Ok(true));
        assert_eq!(group.contains(&[1, 0]), Ok(false));
        assert_eq!(group.contains(&extended(&member, degree + 300)), Ok(true));
        assert_eq!(group.contains(&cycle(degree + 1, &[0, 1, degree])), Ok(false));
        assert_eq!(group.contains(&cycle(degree + 300, &[degree + 298, degree + 299])), Ok(false));

        let mut faulty = vec![vec![2, 0, 2], vec![1, 2, 3], vec![0, 0]];
        for position in [0, 1, 2, 7, 20, last, rng.below(degree)].map(|position| position as usize) {
            let right = member[position];
            // Some of these are right in their low bits.
            for wrong in
                [0, 20, last, degree, right + 16, right + 256, right + 65536, right | 1 << 31, u32::MAX]
            {
                let mut images = member.clone();
                images[position] = wrong;
                faulty.extend((wrong != right).then_some(images));
            }
        }
        for images in faulty {
            assert_eq!(group.contains(&images).unwrap_err().kind(), ErrorKind::NotAPermutation);
            let refusal = group.contains_many(&images, images.len(), &mut [false]).unwrap_err();
            assert_eq!(refusal.kind(), ErrorKind::NotAPermutation);
        }
    }
}

#[test]
fn queries_are_not_counted() {
    let sample = m12();
    let group = build(METHODS[0], 12, &sample.generators);
    let before = group.knuth_counters().unwrap();
    assert!(sample.generators.iter().all(|generator| group.contains(generator).unwrap()));
    assert_eq!(group.knuth_counters().unwrap(), before);
}
