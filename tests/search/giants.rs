//! Closed forms, at a degree where no chain would fit.

use permsift::Group;

use crate::checks::*;
use crate::common::*;

const DEGREE: u32 = 100_000;

fn giant(sample: Sample) -> Group {
    let mut group = sample.group();
    group.set_memory_limit(256 << 20);
    group
}

/// The order is `full`, or half of it.
fn assert_order_in(group: &Group, is_halved: bool, full: &Factored) {
    let mut factors = full.factors();
    factors[0].1 -= u64::from(is_halved);
    assert_eq!(group.order().unwrap().factors(), factors);
}

fn giants() -> [(Group, bool); 2] {
    [(giant(symmetric(DEGREE)), false), (giant(alternating(DEGREE)), true)]
}

#[test]
fn sets() {
    let rng = &mut Rng::new(1);
    for (group, is_alternating) in giants() {
        let (set, target) = (rng.points(DEGREE, 40_000), rng.points(DEGREE, 40_000));
        let stabilizer = group.set_stabilizer(&set).unwrap();
        assert_order_in(&stabilizer, is_alternating, &Factored::product((1..=40_000).chain(1..=60_000)));
        assert!(generators_of(&stabilizer).iter().all(|perm| set_image(&set, perm) == sorted(&set)));
        assert!(stabilizer.contains(&cycle(DEGREE, &set[..3])).unwrap());
        assert_eq!(stabilizer.contains(&cycle(DEGREE, &set[..2])).unwrap(), !is_alternating);
        assert!(!stabilizer.contains(&cycle(DEGREE, &(0..99).collect::<Vec<u32>>())).unwrap());

        let member = found(&group, |images| group.set_transporter(&set, &target, images)).unwrap();
        assert!(group.contains(&member).unwrap() && set_image(&set, &member) == sorted(&target));
        for count in [1, 2, 40_000] {
            assert_eq!(minimal_image(&group, &set[..count]), identity(count as u32));
        }
    }
}

#[test]
fn colourings() {
    for (group, is_alternating) in giants() {
        let pairs: Vec<u32> = (0..DEGREE).map(|point| point / 2).collect();
        let stabilizer = group.colouring_stabilizer(&pairs).unwrap();
        assert_order_in(&stabilizer, is_alternating, &Factored::of(2).pow(DEGREE / 2));
        let (distinct, swapped) = (identity(DEGREE), cycle(DEGREE, &[5, 70_000]));
        let member = found(&group, |images| group.colouring_transporter(&distinct, &swapped, images));
        assert_eq!(member, (!is_alternating).then_some(swapped));
    }
}

#[test]
fn centralizers_and_conjugacy() {
    let rng = &mut Rng::new(2);
    for (group, is_alternating) in giants() {
        let involution: Images = (0..DEGREE).map(|point| point ^ 1).collect();
        let centralizer = group.centralizer(&involution).unwrap();
        assert_order_in(&centralizer, is_alternating, &Factored::product((1..=50_000).map(|half| 2 * half)));
        assert!(generators_of(&centralizer).iter().all(|perm| commutes(perm, &involution)));
        assert!(centralizer.contains(&[2, 3, 0, 1]).unwrap() && !centralizer.contains(&[1, 2, 0]).unwrap());
        assert_eq!(centralizer.contains(&[1, 0]).unwrap(), !is_alternating);

        let perm = power(&rng.permutation(DEGREE), 2);
        let target = conjugate(&perm, &rng.permutation(DEGREE));
        let member = found(&group, |images| group.conjugating_element(&perm, &target, images)).unwrap();
        assert!(group.contains(&member).unwrap() && conjugate(&perm, &member) == target);

        // A class with cycles of distinct odd lengths splits in the alternating group.
        let long = cycle(DEGREE, &identity(DEGREE - 1));
        let twin = conjugate(&long, &cycle(DEGREE, &[0, 1]));
        let member = found(&group, |images| group.conjugating_element(&long, &twin, images));
        assert_eq!(member.is_some(), !is_alternating);
    }
}

#[test]
fn intersections() {
    let [(full, _), (even, _)] = giants();
    let halves = giant(direct_product(&symmetric(30_000), &symmetric(70_010)));
    let expected = Factored::product((1..=30_000).chain(1..=70_000));
    assert_order_in(&full.intersection(&halves).unwrap(), false, &expected);
    assert_order_in(&halves.intersection(&even).unwrap(), true, &expected);
    let small = direct_product(&m24(), &pgl_2(31));
    assert_order_in(&full.intersection(&small.group()).unwrap(), false, &small.order);
    assert_order_in(&even.intersection(&small.group()).unwrap(), true, &small.order);
}

#[test]
fn a_permutation_that_exchanges_two_giants() {
    let group = giant(direct_power(&symmetric(5000), 2));
    let exchange: Images = (0..10_000).map(|point| (point + 5000) % 10_000).collect();
    assert_order(&group.centralizer(&exchange).unwrap(), &Factored::factorial(5000), "the diagonal");
}

#[test]
fn few_moved_points_among_many() {
    let far = permsift::MAX_DEGREE - 4;
    let mut group = Group::new(permsift::MAX_DEGREE).unwrap();
    group.set_memory_limit(1 << 20);
    group.add_sparse_generator(&[7, 90, far, far + 3], &[90, far, far + 3, 7]).unwrap();
    assert_eq!(group.set_stabilizer(&[far, 7, 1000]).unwrap().order_decimal().unwrap(), "2");
    assert_eq!(group.intersection(&group).unwrap().order_decimal().unwrap(), "4");
    let mut image = [0; 3];
    group.minimal_image(&[far + 3, 50, far], &mut image, None).unwrap();
    assert_eq!(image, [7, 50, 90]);
}
