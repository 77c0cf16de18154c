//! Order, membership and the σ table.

use permsift::{Certainty, Method};

use crate::case::Case;
use crate::common::*;

pub fn compare(Case { gap, rng, sample, parent, group, method }: &mut Case) {
    assert_eq!(group.order_decimal().unwrap(), sample.order.to_string());
    assert_eq!(group.proof().unwrap().certainty() == Certainty::Proved, *method != Method::Random);

    let mut candidates = [sample.random_members(3, rng), parent.random_members(3, rng)].concat();
    for length in [2, 3] {
        let spoiler = cycle(sample.degree, &rng.points(sample.degree, length));
        candidates.push(product(&candidates[0], &spoiler));
    }
    let expected: Vec<bool> = ask!(gap, "List({candidates:?}, images -> Perm(images) in G)");
    let answers: Vec<bool> = candidates.iter().map(|perm| group.contains(perm).unwrap()).collect();
    assert_eq!(answers, expected, "membership of {candidates:?}");

    let slots: Vec<Vec<u32>> = ask!(gap, "FilledSlots(G, {})", sample.degree);
    let mut sigmas = Vec::new();
    for (k, filled) in (0..).zip(&slots) {
        assert_eq!(group.filled_slots(k).unwrap()[..], filled[..], "level {k}");
        if filled.len() > 1 {
            let j = *rng.choose(filled);
            let images = sigma(group, k, j).unwrap();
            assert!(images[k as usize..].iter().copied().eq([j].into_iter().chain(k + 1..sample.degree)));
            sigmas.push(images);
        }
    }
    let all_members: bool = ask!(gap, "Holds(G, {sigmas:?})");
    assert!(all_members, "a σ is no member");
}
