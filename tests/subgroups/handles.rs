//! History, lifetimes, certainty, limits and bad input.

use std::fmt::Debug;

use permsift::{Certainty, ErrorKind, Group, Method, Result};

use crate::common::*;
use crate::{assert_order, certainty, generated, generators, group_of, sparse};

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

type Question = fn(&Group, &Group) -> Result<String>;

fn described(group: Result<Group>) -> Result<String> {
    group.map(|group| format!("{:?} {:?}", generators(&group), group.proof()))
}

fn pairs(group: &Group) -> Vec<u32> {
    (0..group.degree()).map(|point| point / 2).collect()
}

/// For a group that keeps the pairs {0, 1}, {2, 3}, ..., and a subgroup.
const QUESTIONS: [Question; 9] = [
    |group, subgroup| described(group.normal_closure(subgroup)),
    |group, _| described(group.derived_subgroup()),
    |group, _| described(group.block_kernel(&pairs(group))),
    |group, _| described(group.block_action(&pairs(group))),
    |group, subgroup| Ok(group.is_normal(subgroup)?.to_string()),
    |group, subgroup| Ok(group.equals(subgroup)?.to_string()),
    |group, subgroup| Ok(group.is_subgroup(subgroup)?.to_string()),
    |group, _| Ok(group.is_solvable()?.to_string()),
    |group, _| Ok(group.is_abelian()?.to_string()),
];

fn even_flips() -> Group {
    sparse(6, [vec![vec![0, 1], vec![2, 3]], vec![vec![2, 3], vec![4, 5]]])
}

#[test]
fn no_answer_depends_on_earlier_questions() {
    let rng = &mut Rng::new(1);
    for top in [symmetric(3), symmetric(6), m24(), dihedral(150)] {
        let sample = wreath(&cyclic(2), &top);
        let expected = QUESTIONS.map(|ask| ask(&group_of(&sample), &even_flips()).unwrap());
        for _ in 0..3 {
            let (mut group, subgroup) = (Group::new(sample.degree).unwrap(), even_flips());
            for perm in &sample.generators {
                group.add_generator(perm).unwrap();
                if rng.below(2) == 0 {
                    group.is_solvable().unwrap();
                }
            }
            for (step, index) in rng.permutation(QUESTIONS.len() as u32).into_iter().enumerate() {
                assert_eq!(QUESTIONS[index as usize](&group, &subgroup).unwrap(), expected[index as usize]);
                if step == 3 {
                    subgroup.order().unwrap();
                    group = group.try_clone().unwrap();
                }
            }
        }
    }
}

#[test]
fn results_outlive_their_parent_and_grow_alone() {
    let sample = wreath(&cyclic(2), &m12());
    let parent = group_of(&sample);
    let labels = pairs(&parent);
    let (mut whole, mut kernel) =
        (parent.normal_closure(&parent).unwrap(), parent.block_kernel(&labels).unwrap());
    let (copy, image) = (parent.try_clone().unwrap(), parent.block_action(&labels).unwrap());
    whole.add_generator(&[0, 2, 1]).unwrap();
    assert_order(&whole, &Factored::factorial(24));
    assert_order(&parent, &sample.order);
    parent.interrupter().interrupt();
    drop(parent);
    assert_order(&copy, &sample.order);
    assert_order(&image, &m12().order);
    assert_order(&kernel, &Factored::of(1 << 12));
    kernel.add_generator(&[2, 3, 0, 1]).unwrap();
    assert_order(&kernel, &Factored::of(1 << 13));
}

#[test]
fn doubt_is_inherited() {
    let sample = wreath(&cyclic(2), &symmetric(5));
    let (mut random, mut promised) = (group_of(&sample), group_of(&sample));
    random.set_method(Method::Random).unwrap();
    promised.set_known_order(Some("3840")).unwrap();
    for (parent, expected) in [(random, Certainty::Probable), (promised, Certainty::KnownOrder)] {
        let (labels, derived) = (pairs(&parent), parent.derived_subgroup().unwrap());
        for child in [
            parent.normal_closure(&even_flips()),
            parent.block_kernel(&labels),
            parent.orbit_kernel(&[]),
            parent.try_clone(),
            derived.derived_subgroup(),
            derived.block_action(&labels),
            group_of(&sample).normal_closure(&derived),
        ] {
            assert_eq!(certainty(&child.unwrap()), expected);
        }
    }
}

#[test]
fn only_the_first_groups_limits_govern() {
    let sample = wreath(&cyclic(2), &m24());
    let (group, mut subgroup) = (group_of(&sample), group_of(&wreath(&cyclic(2), &psl_2(23))));
    subgroup.set_memory_limit(1);
    subgroup.interrupter().interrupt();
    let used = subgroup.memory_used();
    let answers = QUESTIONS.map(|ask| ask(&group, &subgroup).unwrap());
    assert_eq!(subgroup.memory_used(), used);

    group.interrupter().interrupt();
    for ask in QUESTIONS {
        assert_fails(ask(&group, &even_flips()), ErrorKind::Interrupted, "interrupted");
    }
    group.interrupter().clear();
    assert_eq!(QUESTIONS.map(|ask| ask(&group, &subgroup).unwrap()), answers);
}

#[test]
fn a_call_that_reaches_the_memory_limit_changes_nothing() {
    let sample = wreath(&cyclic(2), &dihedral(12));
    let subgroup = even_flips();
    for ask in QUESTIONS {
        let expected = ask(&group_of(&sample), &subgroup).unwrap();
        let mut group = group_of(&sample);
        group.order().unwrap();
        for limit in (1..).map(|step| 300 * step).take_while(|&limit| limit < 30_000) {
            group.set_memory_limit(limit);
            assert!(ask(&group, &subgroup).err().is_none_or(|error| error.kind() == ErrorKind::LimitReached));
        }
        group.set_memory_limit(0);
        assert_eq!(ask(&group, &subgroup).unwrap(), expected);
    }
}

#[test]
fn a_subgroup_that_is_none_is_named() {
    let group = group_of(&alternating(5));
    let swapped = generated(5, &[cycle(5, &[0, 1, 2, 3, 4]), cycle(5, &[0, 1])]);
    let beyond = generated(9, &[identity(9), cycle(9, &[0, 1, 8])]);
    for other in [swapped, beyond] {
        assert!(!group.is_subgroup(&other).unwrap() && !group.equals(&other).unwrap());
        assert_fails(group.is_normal(&other), ErrorKind::NotASubgroup, "generator 1,");
        assert_fails(group.normal_closure(&other), ErrorKind::NotASubgroup, "generator 1,");
    }
}

#[test]
fn bad_points_and_labels_are_named() {
    let group = sparse(6, [vec![vec![4, 5]], vec![vec![0, 1, 2, 3]]]);
    for (points, words) in [
        (&[4, 6][..], "point 6 at position 1"),
        (&[4, 5, 4], "point 4 occurs twice"),
        (&[5, 4, 0, 1], "generator 1 takes point 1 at position 3 to 2"),
    ] {
        assert_fails(group.orbit_action(points), ErrorKind::InvalidArgument, words);
        assert_fails(group.orbit_kernel(points), ErrorKind::InvalidArgument, words);
    }
    for (labels, words) in [
        (&[0, 1, 0, 1, 2][..], "5 labels, but the degree is 6"),
        (&[7, 7, 8, 8, 9, 9], "points 0 and 1 share a block, but generator 1 takes them to 1 and 2"),
        (&[0, 1, 0, 1, 0, 1], "points 0 and 4 share a block, but generator 0"),
    ] {
        assert_fails(group.block_action(labels), ErrorKind::InvalidArgument, words);
        assert_fails(group.block_kernel(labels), ErrorKind::InvalidArgument, words);
    }
}

#[test]
fn reported_subgroup_faults() {
    let Some(cases) = shared::json("reported-faults.json") else { return };
    let mut count = 0;
    for case in cases.as_array().unwrap().iter().filter(|case| case["question"]["op"] == "is_subgroup") {
        let degree = case["degree"].as_u64().unwrap() as u32;
        let read = |texts: &serde_json::Value| {
            let texts = texts.as_array().unwrap().iter();
            generated(
                degree,
                &texts.map(|text| parse_cycles(degree, text.as_str().unwrap())).collect::<Vec<_>>(),
            )
        };
        let answer = read(&case["generators"]).is_subgroup(&read(&case["question"]["subgroup"]));
        assert_eq!(case["answer"], answer.unwrap());
        count += 1;
    }
    assert!(count > 0);
}
