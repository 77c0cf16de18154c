//! Assertions that several tests share.

use permsift::{Certainty, Group};

use crate::common::*;

pub fn certainty(group: &Group) -> Certainty {
    group.proof().unwrap().certainty()
}

#[track_caller]
pub fn assert_order(group: &Group, sample: &Sample) {
    let order = group.order().unwrap_or_else(|error| panic!("{}: {error}", sample.name));
    assert_eq!(order.factors(), sample.order.factors(), "the order of {}", sample.name);
}

#[track_caller]
pub fn assert_proved_order(group: &Group, sample: &Sample) {
    assert_order(group, sample);
    assert_eq!(certainty(group), Certainty::Proved, "{}", sample.name);
}

/// Asks about members and near misses: singly, by their supports, and in one mixed batch.
#[track_caller]
pub fn assert_membership(group: &Group, sample: &Sample, rng: &mut Rng) {
    let count = if sample.degree > 10_000 { 4 } else { 12 };
    let members = sample.random_members(count, rng).into_iter().map(|member| (member, true));
    let misses = sample.near_misses(count, rng).into_iter().map(|miss| (miss, false));
    let mut questions: Vec<(Images, bool)> = members.chain(misses).collect();
    rng.shuffle(&mut questions);
    for (perm, expected) in &questions {
        let (points, images) = support(perm);
        let answers = [group.contains(perm).unwrap(), group.contains_sparse(&points, &images).unwrap()];
        assert_eq!(answers, [*expected; 2], "{}: {:.400}", sample.name, cycle_text(perm));
    }
    let (perms, expected): (Vec<Images>, Vec<bool>) = questions.into_iter().unzip();
    assert_eq!(contains_each(group, &perms), expected, "a batch in {}", sample.name);
}

pub fn contains_each(group: &Group, perms: &[Images]) -> Vec<bool> {
    let mut answers = vec![false; perms.len()];
    group.contains_many(&perms.concat(), group.degree() as usize, &mut answers).unwrap();
    answers
}

/// (k, s(k)) for each s(k) > 1, with k decreasing.
pub fn levels(group: &Group) -> Vec<(u32, usize)> {
    let sizes = (0..group.degree()).rev().map(|k| (k, group.filled_slots(k).unwrap().len()));
    sizes.filter(|&(_, size)| size > 1).collect()
}

/// Samples level k: a listed slot holds a member that takes k to j and fixes all larger points,
/// and any other slot is empty.
#[track_caller]
pub fn assert_level(group: &Group, k: u32, name: &str, rng: &mut Rng) {
    let filled = group.filled_slots(k).unwrap();
    assert!(filled.is_sorted_by(|a, b| a < b) && filled.last() == Some(&k), "level {k} of {name}");
    for j in [filled[0], *rng.choose(&filled), rng.between(0, k), rng.below(group.degree())] {
        let slot = sigma(group, k, j);
        assert_eq!(slot.is_some(), filled.contains(&j), "slot ({k}, {j}) of {name}");
        if let Some(images) = slot {
            let fixes_the_rest = (k + 1..group.degree()).all(|point| images[point as usize] == point);
            assert!(images[k as usize] == j && fixes_the_rest, "slot ({k}, {j}) of {name}");
            assert!(group.contains(&images).unwrap(), "slot ({k}, {j}) of {name}");
        }
    }
}
