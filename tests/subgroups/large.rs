//! Groups too large to list, whose normal subgroups are known.

use permsift::{Group, MAX_DEGREE};

use crate::common::*;
use crate::{assert_order, generated, group_of, sparse};

fn labels(degree: u32, size: u32) -> Vec<u32> {
    (0..degree).map(|point| point / size).collect()
}

#[test]
fn giants_of_degree_100000() {
    let degree = 100_000;
    let (whole, even) = (Factored::factorial(degree), alternating(degree).order);
    let group = group_of(&symmetric(degree));
    let derived = group.derived_subgroup().unwrap();
    assert_order(&derived, &even);
    assert_order(&derived.derived_subgroup().unwrap(), &even);
    let three_cycle = sparse(10, [vec![vec![1, 5, 9]]]);
    assert!(group.normal_closure(&three_cycle).unwrap().equals(&derived).unwrap());
    assert_order(&group.normal_closure(&sparse(2, [vec![vec![0, 1]]])).unwrap(), &whole);
    assert!(group.is_normal(&group_of(&alternating(degree))).unwrap());
    assert!(!group.is_normal(&group_of(&alternating(degree - 1))).unwrap());
    assert!(
        !group.is_solvable().unwrap() && !group.is_abelian().unwrap() && !group.equals(&derived).unwrap()
    );
    assert!(group.equals(&sparse(degree, (1..degree).map(|point| vec![vec![0, point]]))).unwrap());

    let points = identity(degree);
    assert_order(&group.orbit_action(&points).unwrap(), &whole);
    assert_order(&group.orbit_kernel(&points).unwrap(), &Factored::of(1));
    assert_order(&group.block_kernel(&labels(degree, degree)).unwrap(), &whole);
}

#[test]
fn a_generator_across_two_giants_does_not_tie_them_needlessly() {
    let group = group_of(&direct_power(&symmetric(20_000), 2));
    let subgroup = sparse(40_000, [vec![vec![0, 1], vec![20_000, 20_001, 20_002]]]);
    let expected = direct_product(&symmetric(20_000), &alternating(20_000)).order;
    assert_order(&group.normal_closure(&subgroup).unwrap(), &expected);

    let group = group_of(&direct_power(&symmetric(20), 2));
    let subgroup = sparse(40, [vec![vec![0, 1], vec![20, 21]]]);
    let expected = subdirect_product(&symmetric(20), &symmetric(20)).order;
    assert_order(&group.normal_closure(&subgroup).unwrap(), &expected);
}

#[test]
fn thousands_of_factors_at_the_largest_degree() {
    let starts = || (1..=2000).map(|copy| MAX_DEGREE - 100_000 * copy);
    let copy = |start: u32| [vec![vec![start, start + 1]], vec![(start..start + 4).collect()]];
    let mut group = sparse(MAX_DEGREE, starts().flat_map(copy));
    group.set_memory_limit(32 << 20);
    assert!(group.is_solvable().unwrap() && !group.is_abelian().unwrap());
    for order in [12, 4, 1] {
        let derived = group.derived_subgroup().unwrap();
        assert_order(&derived, &Factored::of(order).pow(2000));
        assert!(group.is_normal(&derived).unwrap());
        assert_eq!(derived.is_abelian().unwrap(), order <= 4);
        group = derived;
    }
}

#[test]
fn thousands_of_overlapping_generators() {
    let mut group = sparse(100_000, (1..50_000).map(|pair| vec![vec![0, 1], vec![2 * pair, 2 * pair + 1]]));
    assert!(group.is_abelian().unwrap());
    group.add_sparse_generator(&[99_997, 99_999], &[99_999, 99_997]).unwrap();
    assert!(!group.is_abelian().unwrap());

    // The signed permutations of 70 letters, from every exchange of two letters.
    let pairs =
        (0..70).flat_map(|a| (0..a).map(move |b| vec![vec![2 * a, 2 * b], vec![2 * a + 1, 2 * b + 1]]));
    let group = sparse(140, pairs.chain([vec![vec![0, 1]]]));
    let derived = group.derived_subgroup().unwrap();
    assert_order(&derived, &wreath_zero_twist(2, &alternating(70)).order);
    assert!(group.is_normal(&group).unwrap() && group.is_normal(&derived).unwrap());
    let flips = group.normal_closure(&sparse(4, [vec![vec![0, 1], vec![2, 3]]])).unwrap();
    assert_order(&flips, &Factored::of(2).pow(69));
}

#[test]
fn wreath_products() {
    let rng = &mut Rng::new(1);
    for (base, top) in
        [(m11(), cyclic(7)), (symmetric(8), symmetric(8)), (cyclic(2), cyclic(128)), (cyclic(3), m24())]
    {
        let sample = wreath(&base, &top);
        let (group, labels) = (group_of(&sample.regenerated(rng)), labels(sample.degree, base.degree));
        let kernel = group.block_kernel(&labels).unwrap();
        assert_order(&kernel, &base.order.pow(top.degree));
        assert!(group.block_action(&labels).unwrap().equals(&group_of(&top)).unwrap());
        let closure = group.normal_closure(&group_of(&base)).unwrap();
        assert_order(&closure, &base.order.pow(top.degree));
        assert!(closure.equals(&kernel).unwrap() && group.is_normal(&kernel).unwrap());
        assert!(!group.is_normal(&group_of(&base)).unwrap());
    }
}

#[test]
fn a_closure_that_is_the_golay_code() {
    let letters = (0..24).filter(|&letter| golay_word()[letter as usize] == 1);
    let flips = letters.map(|letter| vec![2 * letter, 2 * letter + 1]);
    let group = group_of(&wreath(&cyclic(2), &m24()));
    assert_order(&group.normal_closure(&sparse(48, [flips.collect()])).unwrap(), &Factored::of(4096));
}

#[test]
fn derived_series() {
    let length = |sample: &Sample| {
        let is_trivial = |group: &Group| group.order().unwrap().factors().is_empty();
        let next = |group: &Group| (!is_trivial(group)).then(|| group.derived_subgroup().unwrap());
        std::iter::successors(Some(group_of(sample)), next).take(20).count() - 1
    };
    assert_eq!(length(&sylow(2, 128)), 7);
    assert_eq!(length(&sylow(3, 81)), 4);
    assert_eq!(length(&affine(2, 3)), 5);
    assert_eq!(length(&dihedral(5000)), 2);
    assert_order(&group_of(&pgl_2(257)).derived_subgroup().unwrap(), &psl_2(257).order);
    assert_order(&group_of(&m24()).derived_subgroup().unwrap(), &m24().order);
    // The cube's only abelian quotient is the common sign of its corners and edges.
    assert_eq!(
        group_of(&cube(3)).derived_subgroup().unwrap().order_decimal().unwrap(),
        "21626001637244928000"
    );
}

#[test]
fn solvability_where_the_order_does_not_tell() {
    let rng = &mut Rng::new(2);
    for (sample, expected) in [
        (wreath(&symmetric(4), &wreath(&affine_line(5, 4), &symmetric(3))), true),
        (wreath(&affine(2, 3), &affine_line(7, 6)), true),
        (affine_line(421, 420), true),
        (wreath(&symmetric(4), &alternating(5)), false),
        (wreath(&alternating(5), &symmetric(4)), false),
        (direct_product(&sylow(2, 64), &psl_2(7)), false),
        (cube(3), false),
    ] {
        assert_eq!(group_of(&sample.regenerated(rng)).is_solvable().unwrap(), expected, "{}", sample.name);
    }
}

#[test]
fn image_and_kernel_account_for_the_cube() {
    let sample = cube(3);
    let group = group_of(&sample);
    let corners = orbits(sample.degree, &sample.generators).into_iter().find(|orbit| {
        orbit.len() == 24 && group.orbit_action(orbit).unwrap().order_decimal().unwrap() == "88179840"
    });
    let kernel = group.orbit_kernel(&corners.unwrap()).unwrap();
    assert_eq!(kernel.order_decimal().unwrap(), "490497638400");
    assert!(group.is_normal(&generated(sample.degree, &crate::generators(&kernel))).unwrap());
}
