//! Subgroups, history, threads and limits.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use permsift::{ErrorKind, Group, Method};

use crate::common::*;
use crate::{check_both, check_programs, check_words, members};

fn answers(group: &Group, member: &[u32]) -> [Vec<i32>; 2] {
    [group.word(member).unwrap().into_vec(), group.straight_line_program(member).unwrap().into_vec()]
}

#[test]
fn subgroups_use_their_own_generators() {
    let wreath = wreath(&symmetric(4), &symmetric(3));
    for sample in [m24(), cube(3), symmetric(20), direct_product(&m11(), &dihedral(6)), wreath] {
        let parent = sample.group();
        let subgroups = [parent.pointwise_stabilizer(&[0, 5]).unwrap(), parent.derived_subgroup().unwrap()];
        drop(parent);
        for mut subgroup in subgroups {
            check_both(&sample.name, &subgroup);
            subgroup.add_generator(&sample.generators[0]).unwrap();
            check_both(&sample.name, &subgroup);
        }
    }
}

#[test]
fn a_redundant_generator_may_reach_across_factors() {
    let sample = direct_product(&m11(), &alternating(9));
    let mut group = sample.group();
    check_both("before", &group);
    group.add_generator(&members(&group, 1)[0]).unwrap();
    check_both("after", &group);
}

#[test]
fn no_answer_depends_on_earlier_questions_or_on_the_method() {
    for sample in [m24(), cube(3), alternating(20), direct_product(&m12(), &symmetric(9))] {
        let group = sample.group();
        let members = members(&group, 6);
        let expected: Vec<_> = members.iter().map(|member| answers(&group, member)).collect();

        let mut pestered = Group::new(sample.degree).unwrap();
        for generator in &sample.generators {
            pestered.add_generator(generator).unwrap();
            check_both(&sample.name, &pestered);
        }
        for other in [pestered, group.try_clone().unwrap(), sample.group_by(Method::KnuthIterative), group] {
            for (member, expected) in members.iter().zip(&expected).rev() {
                assert_eq!(answers(&other, member), *expected, "{}", sample.name);
                assert_eq!(answers(&other, member), *expected, "{}, asked again", sample.name);
            }
        }
    }
}

#[test]
fn threads_with_small_stacks_agree() {
    let (alone, shared) = (cube(3).group(), cube(3).group());
    std::thread::scope(|scope| {
        for member in members(&alone, 4) {
            let (expected, shared) = (answers(&alone, &member), &shared);
            let ask = move || assert_eq!(answers(shared, &member), expected);
            std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, ask).unwrap();
        }
    });
}

#[test]
fn an_interrupted_call_changes_no_later_answer() {
    let mut group = cube(3).group();
    let member = &members(&group, 1)[0];
    for reports in [0, 2, 5] {
        let seen = AtomicUsize::new(0);
        group.set_progress(Some(Box::new(move |_| seen.fetch_add(1, Relaxed) < reports)));
        assert_eq!(group.word(member).unwrap_err().kind(), ErrorKind::Interrupted);
    }
    group.set_progress(None);
    group.interrupter().interrupt();
    assert_eq!(group.straight_line_program(member).unwrap_err().kind(), ErrorKind::Interrupted);
    group.interrupter().clear();
    assert_eq!(answers(&group, member), answers(&cube(3).group(), member));
}

#[test]
fn a_memory_limit_refuses_or_gives_the_same_answer() {
    let unlimited = m24().group();
    let member = &members(&unlimited, 1)[0];
    let expected = answers(&unlimited, member);
    for (ask, expected) in [Group::word, Group::straight_line_program].into_iter().zip(expected) {
        let mut group = m24().group();
        group.order().unwrap();
        let (mut limit, mut refusals) = (group.memory_used() + 1, 0);
        let answer = loop {
            group.set_memory_limit(limit);
            match ask(&group, member) {
                Ok(answer) => break answer,
                Err(error) => assert_eq!(error.kind(), ErrorKind::LimitReached),
            }
            (limit, refusals) = (limit + limit / 8, refusals + 1);
        };
        assert!(refusals > 0 && *answer == *expected);
    }
}

#[test]
fn tables_are_made_only_for_the_parts_that_a_word_touches() {
    let group = direct_product(&dihedral(5), &cube(4)).group();
    let small = extended(&power(&dihedral(5).generators[0], 2), group.degree());
    assert!(group.contains(&small).unwrap());
    let before = group.memory_used();
    check_words("the small factor", &group, std::slice::from_ref(&small));
    check_programs("the small factor", &group, &[small]);
    assert!(group.memory_used() < before + 50_000);
}
