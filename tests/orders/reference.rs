//! The groups of `../shared/groups`, with default options.

use crate::checks::*;
use crate::common::shared::GroupFile;
use crate::common::*;

/// The sporadic groups past this degree take seconds each.
const LARGE_DEGREE: u32 = 100_000;

fn check(file: &GroupFile) {
    let mut rng = Rng::new(file.degree.into());
    let sample = if file.name == "random_100000" {
        // Its decimal order is too long to factor here. It is compared below.
        Sample::new(&file.name, file.degree, file.generators(), Factored::factorial(file.degree))
    } else {
        file.sample()
    };
    let group = sample.group();
    assert!(group.order_decimal().unwrap() == file.order, "the order of {}", file.name);
    assert_proved_order(&group, &sample);
    assert_membership(&group, &sample, &mut rng);
    if let Some(expected) = &file.levels {
        assert_eq!(&levels(&group), expected, "the levels of {}", file.name);
        for &(k, _) in expected {
            assert_level(&group, k, &file.name, &mut rng);
        }
    }
    for k in [0, rng.below(file.degree), file.degree - 1] {
        assert_level(&group, k, &file.name, &mut rng);
    }
}

fn check_degrees(degrees: impl std::ops::RangeBounds<u32>) {
    shared::groups().iter().filter(|file| degrees.contains(&file.degree)).for_each(check);
}

#[test]
fn up_to_degree_300() {
    check_degrees(..=300);
}

#[test]
fn up_to_degree_5000() {
    check_degrees(301..=5000);
}

#[test]
fn up_to_degree_100000() {
    check_degrees(5001..=LARGE_DEGREE);
}

#[test]
#[ignore = "slow: cargo test --test orders -- --ignored"]
fn largest() {
    check_degrees(LARGE_DEGREE + 1..);
}
