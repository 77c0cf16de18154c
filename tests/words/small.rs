//! Small groups, against brute force.

use std::collections::HashMap;

use permsift::{ErrorKind, Method};

use crate::common::*;
use crate::{check_both, check_programs, check_words};

const METHODS: [Method; 4] = [Method::Auto, Method::KnuthRecursive, Method::KnuthIterative, Method::Random];

/// The length of a shortest word for each member.
fn distances(sample: &Sample) -> HashMap<Images, usize> {
    let letters: Vec<_> = sample.generators.iter().flat_map(|perm| [perm.clone(), inverse(perm)]).collect();
    let (mut distances, mut layer) = (HashMap::new(), vec![identity(sample.degree)]);
    for distance in 0.. {
        layer.retain(|perm| *distances.entry(perm.clone()).or_insert(distance) == distance);
        layer.sort();
        layer.dedup();
        if layer.is_empty() {
            break;
        }
        layer = layer.iter().flat_map(|perm| letters.iter().map(|letter| product(perm, letter))).collect();
    }
    distances
}

#[test]
fn random_groups_with_identities_and_repeats_under_every_method() {
    let mut rng = Rng::new(1);
    for round in 0..200 {
        let mut sample = Sample::random(round % 9, &mut rng);
        let repeat = sample.generators.first().cloned();
        sample.generators.extend(repeat.into_iter().chain([identity(sample.degree)]));
        rng.shuffle(&mut sample.generators);
        let (group, all) = (sample.group_by(METHODS[round as usize % 4]), sample.members());
        let members: Vec<_> = (0..12).map(|_| rng.choose(&all).clone()).collect();
        check_words(&sample.text(), &group, &members);
        check_programs(&sample.text(), &group, &members);

        let other = rng.permutation(sample.degree);
        if !all.contains(&other) {
            assert_eq!(group.word(&other).unwrap_err().kind(), ErrorKind::NotAMember);
            assert_eq!(group.straight_line_program(&other).unwrap_err().kind(), ErrorKind::NotAMember);
        }
    }
}

#[test]
fn words_are_shortest_up_to_order_1000() {
    for sample in tiny_samples().iter().filter(|sample| sample.order.to_u64().unwrap() <= 1000) {
        let group = sample.group();
        for (member, distance) in distances(sample) {
            assert_eq!(check_words(&sample.name, &group, &[member]), distance, "{}", sample.name);
        }
    }
}

#[test]
fn the_catalogue_as_given_and_with_mixed_generators() {
    let mut rng = Rng::new(2);
    for sample in tiny_samples().iter().chain(&small_samples()) {
        check_both(&sample.name, &sample.group());
        check_both(&sample.name, &sample.regenerated(&mut rng).relabelled(&mut rng).group());
    }
}

#[test]
fn the_identity_is_empty() {
    for sample in [trivial(0), trivial(1), trivial(5), m11()] {
        for group in METHODS.map(|method| sample.group_by(method)) {
            for images in [vec![], identity(sample.degree), identity(sample.degree + 3)] {
                assert!(group.word(&images).unwrap().is_empty());
                assert!(group.straight_line_program(&images).unwrap().is_empty());
            }
        }
    }
}

#[test]
fn letters_count_every_generator_given() {
    let (turn, swap) = (cycle(9, &[0, 1, 2, 3, 4]), cycle(9, &[6, 7]));
    let group = group_of(9, &[identity(9), swap.clone(), swap.clone(), turn.clone()], Method::Auto);
    assert_eq!(*group.word(&[1, 2, 3, 4, 0]).unwrap(), [4]);
    assert_eq!(*group.word(&extended(&product(&swap, &power(&turn, 3)), 12)).unwrap(), [2, -4, -4]);
    assert_eq!(*group.straight_line_program(&inverse(&turn)).unwrap(), [-4, 0]);
    assert_eq!(*group.straight_line_program(&product(&swap, &turn)).unwrap(), [2, 4]);
}

#[test]
fn bad_input_is_named() {
    let mut group = dihedral(5).group();
    for ask in [permsift::Group::word, permsift::Group::straight_line_program] {
        let refuses = |images: &[u32], kind, words| {
            let error = ask(&group, images).unwrap_err();
            assert!(error.kind() == kind && error.message().contains(words), "{error}");
        };
        refuses(&[1, 0], ErrorKind::NotAMember, "not a member");
        refuses(&[0, 1, 2, 3, 4, 6, 5], ErrorKind::NotAMember, "point 6");
        refuses(&[0, 2, 2], ErrorKind::NotAPermutation, "position 2");
    }
    for effort in [0, 1001] {
        let error = group.set_word_effort(effort).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidArgument && error.message().contains(&effort.to_string()));
    }
}
