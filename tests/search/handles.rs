//! Bad input, limits, threads, and what a handle remembers.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use permsift::{Certainty, ErrorKind, Group, Method, Result, Stage};

use crate::checks::*;
use crate::common::*;

pub fn assert_fails<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

/// Asks one question of each kind, and writes down every answer in full.
fn answers(group: &Group, sample: &Sample, seed: u64) -> Result<Vec<Vec<Images>>> {
    let (rng, degree) = (&mut Rng::new(seed), sample.degree as usize);
    let (set, members) = (rng.points(sample.degree, 7), sample.random_members(2, rng));
    let (mut image, mut found) = (vec![0; set.len()], vec![vec![0; degree]; 3]);
    group.minimal_image(&set, &mut image, Some(&mut found[0]))?;
    assert!(group.set_transporter(&set, &image, &mut found[1])?);
    assert!(group.conjugating_element(&members[0], &conjugate(&members[0], &members[1]), &mut found[2])?);
    let (stabilizer, centralizer) = (group.set_stabilizer(&set)?, group.centralizer(&members[0])?);
    let common = group.intersection(&stabilizer)?;
    Ok(vec![
        vec![image],
        found,
        generators_of(&stabilizer),
        generators_of(&centralizer),
        generators_of(&common),
    ])
}

#[test]
fn bad_input_is_named_and_nothing_is_written() {
    let group = m12().padded(14).group();
    let mut out = [99; 14];
    let faults = [
        (&[3, 5, 3][..], "point 3 occurs twice, at position 0 and at position 2"),
        (&[13, 13], "point 13 occurs twice"),
        (&[0, 14], "point 14 at position 1"),
        (&[u32::MAX], "point 4294967295 at position 0"),
    ];
    for (set, words) in faults {
        let kind = ErrorKind::InvalidArgument;
        assert_fails(group.set_stabilizer(set), kind, words);
        assert_fails(group.is_minimal_image(set), kind, words);
        assert_fails(group.minimal_image(set, &mut out, None), kind, words);
        assert_fails(group.set_transporter(set, &[1], &mut out), kind, &format!("from: {words}"));
        assert_fails(group.set_transporter(&[1], set, &mut out), kind, &format!("to: {words}"));
    }
    assert_fails(group.colouring_stabilizer(&[0; 13]), ErrorKind::InvalidArgument, "length 13");
    assert_fails(
        group.colouring_transporter(&[0; 14], &[0; 15], &mut out),
        ErrorKind::InvalidArgument,
        "to has",
    );
    assert_fails(group.centralizer(&[1, 1]), ErrorKind::NotAPermutation, "image 1 occurs twice");
    assert_fails(group.centralizer(&cycle(15, &[0, 14])), ErrorKind::InvalidArgument, "point 14");
    assert_fails(group.conjugating_element(&[], &[2], &mut out), ErrorKind::NotAPermutation, "image 2");
    assert_fails(group.minimal_image(&[1, 2], &mut out[..1], None), ErrorKind::BufferTooSmall, "holds 1");
    assert_fails(
        group.minimal_image(&[1], &mut out, Some(&mut [0; 13])),
        ErrorKind::BufferTooSmall,
        "holds 13",
    );
    assert_fails(group.set_transporter(&[1], &[2], &mut out[..13]), ErrorKind::BufferTooSmall, "holds 13");
    assert!(!group.set_transporter(&[1], &[13], &mut out).unwrap());
    assert_eq!(out, [99; 14]);
    assert_order(&group.centralizer(&identity(20)).unwrap(), &m12().order, "a longer array");
}

#[test]
fn no_answer_depends_on_earlier_questions_or_on_threads() {
    for sample in [m24(), cube(3), Graphs::on(16).sample] {
        let fresh: Vec<_> = (0..12).map(|seed| answers(&sample.group(), &sample, seed).unwrap()).collect();
        let mut group = Group::new(sample.degree).unwrap();
        for generator in &sample.generators {
            group.add_generator(generator).unwrap();
            group.is_minimal_image(&[1, 4, 9]).unwrap();
        }
        std::thread::scope(|scope| {
            for thread in 0..4 {
                let (group, sample, fresh) = (&group, &sample, &fresh);
                scope.spawn(move || {
                    for seed in (0..24).map(|step| (5 * step + 3 * thread) % 12) {
                        assert_eq!(
                            answers(group, sample, seed as u64).unwrap(),
                            fresh[seed],
                            "{}",
                            sample.name
                        );
                    }
                });
            }
        });
    }
}

#[test]
fn under_any_memory_limit_the_answers_are_the_same_or_refused() {
    let sample = Graphs::on(12).sample;
    let expected: Vec<_> = (0..6).map(|seed| answers(&sample.group(), &sample, seed).unwrap()).collect();
    let (mut refused, mut answered) = (0, 0);
    for limit in std::iter::successors(Some(4000), |limit| Some(limit * 5 / 4)).take(28) {
        let mut group = sample.group();
        group.set_memory_limit(limit);
        for (seed, expected) in (0..).zip(&expected) {
            match answers(&group, &sample, seed) {
                Ok(answers) => (answered += 1, assert_eq!(&answers, expected)),
                Err(error) => (refused += 1, assert_eq!(error.kind(), ErrorKind::LimitReached)),
            };
            assert!(group.memory_used() <= limit);
        }
        group.set_memory_limit(0);
        assert_eq!(answers(&group, &sample, 0).unwrap(), expected[0]);
    }
    assert!(refused > 10 && answered > 10, "{refused} refused, {answered} answered");
}

#[test]
fn stabilizers_are_kept_while_there_is_room() {
    let sample = Graphs::on(16).sample;
    let growth = |limit| {
        let (mut group, rng) = (sample.group(), &mut Rng::new(1));
        group.set_memory_limit(limit);
        group.is_minimal_image(&[0]).unwrap();
        let before = group.memory_used();
        (0..60).for_each(|_| drop(minimal_image(&group, &rng.points(sample.degree, 9))));
        group.memory_used() - before
    };
    let roomy = growth(0);
    assert!(roomy > 1 << 20 && growth(1 << 20) < 1 << 19, "{roomy}");
}

/// Neither search would end for years.
#[test]
fn the_callback_stops_a_hard_search() {
    let (sample, rng) = (affine(8, 2), &mut Rng::new(1));
    let (mut group, other) = (sample.group(), sample.relabelled(rng).group());
    let reports = Arc::new(AtomicUsize::new(0));
    let counted = reports.clone();
    group.set_progress(Some(Box::new(move |progress| {
        progress.stage != Stage::Searching || counted.fetch_add(1, Relaxed) < 5
    })));
    let mut image = [u32::MAX; 128];
    assert_fails(
        group.minimal_image(&rng.points(256, 128), &mut image, None),
        ErrorKind::Interrupted,
        "callback",
    );
    assert_eq!((image, reports.swap(0, Relaxed)), ([u32::MAX; 128], 6));
    assert_fails(group.intersection(&other), ErrorKind::Interrupted, "callback");
    group.set_progress(None);
    assert_eq!(minimal_image(&group, &[9, 200, 77]), [0, 1, 2]);
}

#[test]
fn the_flag_stops_every_search_until_it_is_cleared() {
    let (sample, mut out) = (m12(), [0; 12]);
    let group = sample.group();
    let expected = answers(&group, &sample, 0).unwrap();
    group.interrupter().interrupt();
    let outcomes = [
        group.set_stabilizer(&[1]).map(drop),
        group.colouring_stabilizer(&[0; 12]).map(drop),
        group.set_transporter(&[1], &[2], &mut out).map(drop),
        group.colouring_transporter(&[0; 12], &[0; 12], &mut out).map(drop),
        group.minimal_image(&[1], &mut out, None),
        group.is_minimal_image(&[1]).map(drop),
        group.intersection(&m11().group()).map(drop),
        group.centralizer(&[1, 0]).map(drop),
        group.conjugating_element(&[1, 0], &[1, 0], &mut out).map(drop),
    ];
    outcomes.into_iter().for_each(|outcome| assert_fails(outcome, ErrorKind::Interrupted, "flag"));
    group.interrupter().clear();
    assert_eq!(answers(&group, &sample, 0).unwrap(), expected);
}

#[test]
fn the_first_of_two_groups_governs() {
    let (first, mut second) = (m24().group(), psl_2(23).group());
    second.set_memory_limit(1);
    second.interrupter().interrupt();
    assert_order(&first.intersection(&second).unwrap(), &psl_2(23).order, "a subgroup");
    assert_eq!(second.intersection(&first).map(drop).map_err(drop), Err(()));
}

#[test]
fn a_result_is_as_sure_as_its_groups() {
    let (proved, unproved) = (m24().group(), m24().group_by(Method::Random));
    let certainty = |group: Result<Group>| group.unwrap().proof().unwrap().certainty();
    assert_eq!(certainty(proved.set_stabilizer(&[1, 2])), Certainty::Proved);
    assert_eq!(certainty(unproved.centralizer(&[1, 0])), Certainty::Probable);
    assert_eq!(certainty(proved.intersection(&unproved)), Certainty::Probable);
}

#[test]
fn a_result_takes_more_generators() {
    let mut stabilizer = alternating(30).group().set_stabilizer(&identity(10)).unwrap();
    stabilizer.add_generator(&[1, 0]).unwrap();
    assert_order(&stabilizer, &Factored::product((1..=10).chain(1..=20)), "both halves");
}

#[test]
fn a_long_base_needs_no_deep_stack() {
    let search = || {
        let group = wreath(&cyclic(2), &cyclic(400)).group();
        let (odd, even): (Vec<u32>, Vec<u32>) = (0..800).partition(|point| point % 2 == 1);
        assert_order(&group.set_stabilizer(&odd).unwrap(), &Factored::of(400), "one of each pair");
        assert!(group.is_minimal_image(&even).unwrap());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
}
