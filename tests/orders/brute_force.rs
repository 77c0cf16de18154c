//! Every method against a list of all the members.

use std::collections::HashSet;

use permsift::Method;

use crate::checks::*;
use crate::common::*;

fn check(sample: &Sample, candidates: &[Images]) {
    let members = sample.members();
    let member_set: HashSet<&Images> = members.iter().collect();
    let expected: Vec<bool> = candidates.iter().map(|perm| member_set.contains(perm)).collect();
    let slots = first_in_each_slot(&members);
    for method in PROVING_METHODS {
        let context = format!("{} by {method:?}", sample.name);
        let group = sample.group_by(method);
        assert_eq!(group.order_decimal().unwrap(), members.len().to_string(), "{context}");
        assert_proved_order(&group, sample);
        assert!(contains_each(&group, candidates) == expected, "{context}");
        for (perm, &is_member) in candidates.iter().zip(&expected) {
            assert_eq!(group.contains(perm).unwrap(), is_member, "{} in {context}", cycle_text(perm));
        }
        for k in 0..sample.degree {
            let filled: Vec<u32> = slots.range((k, 0)..=(k, k)).map(|(&(_, j), _)| j).collect();
            assert_eq!(group.filled_slots(k).unwrap()[..], filled, "level {k} of {context}");
            for j in 0..sample.degree {
                match (sigma(&group, k, j), slots.get(&(k, j))) {
                    (Some(images), Some(first)) if method != Method::Auto => {
                        let agrees_from_k_on = images[k as usize..] == first[k as usize..];
                        assert!(agrees_from_k_on && member_set.contains(&images), "({k}, {j}) of {context}");
                    }
                    (images, first) => assert_eq!(images.as_ref(), first.copied(), "({k}, {j}) of {context}"),
                }
            }
        }
    }
}

#[test]
fn random_groups_on_every_permutation() {
    let mut rng = Rng::new(1);
    for (degree, count) in [(0, 3), (1, 3), (2, 10), (3, 20), (4, 60), (5, 100), (6, 100), (7, 40), (8, 10)] {
        let candidates = all_permutations(degree);
        for _ in 0..count {
            check(&Sample::random(degree, &mut rng), &candidates);
        }
    }
}

/// Members, half of them with two images swapped.
fn check_near_members(sample: &Sample, rng: &mut Rng) {
    let mut candidates = sample.random_members(100, rng);
    for perm in candidates.iter_mut().step_by(2).filter(|perm| !perm.is_empty()) {
        perm.swap(rng.below(sample.degree) as usize, rng.below(sample.degree) as usize);
    }
    check(sample, &candidates);
}

#[test]
fn named_groups() {
    let mut rng = Rng::new(2);
    for sample in tiny_samples() {
        check_near_members(&sample, &mut rng);
        check_near_members(&sample.regenerated(&mut rng).relabelled(&mut rng), &mut rng);
    }
}

/// Many moved points, so that the default method cannot treat the group as small.
#[test]
fn random_groups_on_many_points() {
    let mut rng = Rng::new(3);
    for _ in 0..40 {
        let seed = Sample::random(rng.between(3, 5), &mut rng);
        let mut sample = diagonal(&seed, &on_pairs(&seed));
        while sample.degree <= 64 {
            sample = diagonal(&sample, &regular(&seed));
        }
        let sample = subdirect_product(&sample, &Sample::random(4, &mut rng));
        check_near_members(&sample.relabelled(&mut rng), &mut rng);
    }
}
