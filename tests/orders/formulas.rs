//! Groups whose orders follow from a formula.

use permsift::Method;

use crate::checks::*;
use crate::common::*;

fn check(sample: &Sample, rng: &mut Rng) {
    let mut group = sample.group();
    group.set_seed(rng.next_u64());
    assert_proved_order(&group, sample);
    assert_membership(&group, sample, rng);
}

/// As built, then with the structure hidden from the generators, then from the points too.
fn check_in_disguises(samples: Vec<Sample>) {
    let mut rng = Rng::new(1);
    for sample in samples {
        assert_eq!(sample.group().order_decimal().unwrap(), sample.order.to_string(), "{}", sample.name);
        let mixed = sample.regenerated(&mut rng);
        let scattered = mixed.padded(sample.degree + rng.between(1, 80)).relabelled(&mut rng);
        for disguise in [sample.relabelled(&mut rng), mixed, scattered] {
            check(&disguise, &mut rng);
        }
    }
}

#[test]
fn small_groups() {
    check_in_disguises([tiny_samples(), small_samples()].concat());
}

#[test]
fn near_giants_and_subgroups_of_wreath_products() {
    check_in_disguises(medium_samples());
}

#[test]
fn random_products_of_groups() {
    let mut rng = Rng::new(2);
    let factors = [tiny_samples(), small_samples()].concat();
    let mut checked = 0;
    while checked < 150 {
        let (left, right) = (rng.choose(&factors), rng.choose(&factors));
        let degrees = left.degree * right.degree;
        let sample = match rng.below(7) {
            0 => direct_product(left, right),
            1 => subdirect_product(left, right),
            2 => subdirect_product(&diagonal(left, &left.relabelled(&mut rng)), right),
            _ if !(30..=150).contains(&degrees) => continue,
            3 => wreath(left, right),
            4 => even_part(&wreath(left, right)),
            5 => wreath_even_within(left, right),
            _ => grid_product(left, right),
        };
        check(&sample.regenerated(&mut rng).relabelled(&mut rng), &mut rng);
        checked += 1;
    }
}

#[test]
fn degrees_at_each_change_of_point_width() {
    let mut rng = Rng::new(3);
    for degree in [15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 65535, 65536, 65537] {
        let scattered = m12().padded(degree);
        for sample in [dihedral(degree), symmetric(degree), alternating(degree), scattered] {
            check(&sample.relabelled(&mut rng), &mut rng);
        }
    }
}

#[test]
fn large_degrees_and_long_bases() {
    let mut rng = Rng::new(4);
    for sample in [
        psl_2(10_009),
        affine_line(40_009, 20_004),
        affine(12, 2),
        regular(&m11()),
        on_pairs(&symmetric(60)),
        cube(6),
        shuffles(300),
        sylow(2, 256),
        direct_power(&m11(), 200),
        direct_product(&alternating(3000), &psl_2(1009)),
        wreath(&symmetric(20), &symmetric(20)),
    ] {
        check(&sample.relabelled(&mut rng), &mut rng);
    }
}

/// Too large for brute force, so Knuth's table is the reference.
#[test]
fn every_method_fills_the_same_slots() {
    let mut rng = Rng::new(5);
    for sample in [small_samples(), medium_samples()].concat().iter().filter(|sample| sample.degree <= 130) {
        let sample = sample.relabelled(&mut rng);
        let [auto, recursive, iterative] = PROVING_METHODS.map(|method| sample.group_by(method));
        for group in [&recursive, &iterative] {
            assert_proved_order(group, &sample);
            assert_membership(group, &sample, &mut rng);
            for k in 0..sample.degree {
                assert_eq!(
                    auto.filled_slots(k).unwrap()[..],
                    group.filled_slots(k).unwrap()[..],
                    "{}",
                    sample.name
                );
            }
        }
        let random = sample.group_by(Method::Random);
        for (k, _) in levels(&iterative).into_iter().step_by(5) {
            let j = *rng.choose(&iterative.filled_slots(k).unwrap());
            let first = Some(first_in_slot(&iterative, k, j));
            assert_eq!(sigma(&auto, k, j), first, "slot ({k}, {j}) of {}", sample.name);
            assert_eq!(sigma(&random, k, j), first, "slot ({k}, {j}) of {}", sample.name);
        }
    }
}

/// Walks down a Knuth table, giving each point the largest image that is still possible.
fn first_in_slot(table: &permsift::Group, k: u32, j: u32) -> Images {
    (0..k).rev().fold(sigma(table, k, j).unwrap(), |member, level| {
        let best = *table.filled_slots(level).unwrap().iter().max_by_key(|&&j| member[j as usize]).unwrap();
        product(&sigma(table, level, best).unwrap(), &member)
    })
}

/// A chain sifts first and checks for a bijection afterwards, on the residue where it can.
#[test]
fn a_member_with_a_repeated_image_is_an_error_and_not_a_refusal() {
    let mut rng = Rng::new(9);
    for sample in [psl_2(257), psl_d_2(9), dihedral(300), cube(4)] {
        let group = sample.group();
        for mut images in sample.random_members(40, &mut rng) {
            let spoilt = rng.between(2, 12);
            let places = rng.points(sample.degree, spoilt);
            for pair in places.windows(2) {
                images[pair[0] as usize] = images[pair[1] as usize];
            }
            assert_eq!(group.contains(&images).unwrap_err().kind(), permsift::ErrorKind::NotAPermutation);
        }
    }
}
