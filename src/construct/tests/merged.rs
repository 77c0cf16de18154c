//! Merged chains against plain ones.

use super::*;
use crate::chain::{MergedChain, identity};
use crate::control::{Limits, Random};
use crate::perm::dense;

#[test]
fn a_merged_chain_has_the_members_of_its_chain_and_draws_the_same() {
    let (ctl, mut rng) = (unlimited(), Rng::new(8));
    let samples = [m24(), psl_2(101), cyclic(300), dihedral(1009), sylow(2, 32), cube(2), on_pairs(&m12())];
    for (sample, most_rows) in samples.iter().flat_map(|sample| [32, 200].map(|rows| (sample, rows))) {
        let sample = sample.relabelled(&mut rng).regenerated(&mut rng);
        let chain = complete_chain(&sample, 1, &ctl);
        assert!(MergedChain::new(&chain, most_rows, 1, &ctl).unwrap().is_none());
        assert!(MergedChain::new(&chain, 0, usize::MAX, &ctl).unwrap().is_none());
        let merged = MergedChain::new(&chain, most_rows, usize::MAX, &ctl).unwrap().expect(&sample.name);
        let array = |images: &[u32]| dense::padded::<u16>(chain.width(), images, &ctl).unwrap();
        let contains = |images: &[u32]| {
            let mut residue = array(images);
            merged.sift(&mut residue, &ctl).unwrap() && crate::simd::is_identity(&residue)
        };
        assert!(sample.random_members(30, &mut rng).iter().all(|member| contains(member)), "{}", sample.name);
        for other in sample.near_misses(30, &mut rng) {
            assert_eq!(contains(&other), chain.sift(&mut array(&other), 0, &ctl).unwrap().is_none());
        }
        for seed in 0..30 {
            let mut plain: List<u16> = identity(chain.width(), &ctl).unwrap();
            let mut fast = ctl.copy(&plain).unwrap();
            chain.apply_random(&mut plain, 0, &mut Random::new(seed), &ctl).unwrap();
            let mut images = chain.random_base_images(&mut Random::new(seed), &ctl).unwrap();
            assert!(merged.write_inverse(&mut images, &mut fast, &ctl).unwrap());
            assert_eq!(fast, plain, "{}", sample.name);
        }
    }
}

/// PSL(2, p) has no transposition, and no member that differs from another on two points alone.
#[test]
fn answers_stay_as_queries_add_up_with_and_without_memory() {
    let (sample, mut rng) = (psl_2(3511), Rng::new(9));
    let members = sample.random_members(8, &mut rng);
    let mut drawn = vec![];
    for (memory, grows) in [(usize::MAX, true), (2_000_000, false)] {
        let limits = Limits::new(memory).unwrap();
        let ctl = limits.control();
        let group = DirectProduct::build(&perms(&sample), &Plan::new(0), &ctl).unwrap();
        for round in 0..140 {
            let mut images = members[round % members.len()].clone();
            assert!(group.contains(&images, &ctl).unwrap());
            images.swap(round, round + 1);
            assert!(!group.contains(&images, &ctl).unwrap());
            images[round] = images[round + 2];
            assert_eq!(group.contains(&images, &ctl).unwrap_err().kind(), crate::ErrorKind::NotAPermutation);
            drawn.push(group.random_images(3512, &mut Random::new(1), &ctl).unwrap().into_vec());
        }
        assert_eq!(limits.budget.used() > 2_000_000, grows);
    }
    assert!(drawn.iter().all(|member| *member == drawn[0]));
}
