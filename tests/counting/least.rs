//! Least members of double cosets and least vectors, against brute force.

use permsift::{ErrorKind, Group, Method};

use crate::common::*;

fn least_vector(group: &Group, vector: &[u32]) -> Vec<u32> {
    let (mut least, mut witness) = (vector.to_vec(), vector.to_vec());
    group.least_vector(vector, &mut least, Some(&mut witness)).unwrap();
    assert!(group.contains(&witness).unwrap());
    assert_eq!(rearranged(&least, &witness), vector);
    least
}

fn rearranged(vector: &[u32], by: &[u32]) -> Vec<u32> {
    by.iter().map(|&source| vector[source as usize]).collect()
}

#[test]
fn double_cosets_agree_with_brute_force() {
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let [left, right] = [(); 2].map(|()| Sample::random(rng.below(8), &mut rng));
        let len = rng.below(8);
        let (perm, degree) = (rng.permutation(len), len.max(left.degree).max(right.degree));
        let (lefts, rights) = (left.padded(degree).members(), right.padded(degree).members());
        if lefts.len() * rights.len() > 20_000 {
            continue;
        }
        let starts = lefts.iter().map(|first| product(first, &extended(&perm, degree)));
        let least = starts.flat_map(|start| rights.iter().map(move |last| product(&start, last))).min();
        let found = left.group().least_in_double_coset(&perm, &right.group()).unwrap();
        assert_eq!(Some(found.into_vec()), least, "{} {perm:?} {}", left.text(), right.text());
    }
}

/// These have too many ties to follow without their symmetries, or in one batch.
#[test]
fn large_double_cosets_have_one_least_member() {
    let mut rng = Rng::new(2);
    let pairs = [
        (m24(), m24()),
        (symmetric(60), alternating(60)),
        (wreath(&symmetric(2), &symmetric(12)), wreath(&symmetric(3), &symmetric(8))),
        (cyclic(200), dihedral(200)),
        (m12(), m12().relabelled(&mut rng)),
    ];
    for (number, (left, right)) in pairs.iter().enumerate() {
        let (first, second) = (left.group(), right.group());
        let perm = if number < 3 { identity(left.degree) } else { rng.permutation(left.degree) };
        let least = first.least_in_double_coset(&perm, &second).unwrap();
        assert!(*least <= *perm);
        for (before, after) in left.random_members(2, &mut rng).iter().zip(right.random_members(2, &mut rng))
        {
            let other = product(&product(before, &perm), &after);
            assert_eq!(first.least_in_double_coset(&other, &second).unwrap(), least, "{}", left.name);
        }
    }
}

#[test]
fn least_vectors_agree_with_brute_force() {
    let mut rng = Rng::new(3);
    let mut samples: Vec<_> = (0..150).map(|_| Sample::random(rng.below(8), &mut rng)).collect();
    samples.extend([
        m11(),
        alternating(6),
        direct_product(&alternating(4), &dihedral(5)).relabelled(&mut rng),
    ]);
    for sample in samples {
        let (group, members) = (sample.group(), sample.members());
        for values in [2, 3, 1000] {
            let vector: Vec<u32> = (0..sample.degree).map(|_| u32::MAX - rng.below(values)).collect();
            let least = members.iter().map(|member| rearranged(&vector, member)).min().unwrap();
            assert_eq!(least_vector(&group, &vector), least, "{} {vector:?}", sample.text());
        }
    }
}

/// A low memory limit makes the batches small.
#[test]
fn many_batches_agree_with_brute_force() {
    let mut rng = Rng::new(4);
    for sample in [m11().relabelled(&mut rng), on_pairs(&symmetric(7)), wreath(&cyclic(3), &symmetric(4))] {
        let (mut group, members) = (sample.group(), sample.members());
        group.set_memory_limit(100_000);
        for _ in 0..6 {
            let vector: Vec<u32> = (0..sample.degree).map(|_| rng.below(6).saturating_sub(3)).collect();
            let least = members.iter().map(|member| rearranged(&vector, member)).min().unwrap();
            assert_eq!(least_vector(&group, &vector), least, "{} {vector:?}", sample.text());
        }
    }
}

#[test]
fn an_orbit_of_a_large_group_has_one_least_vector() {
    let mut rng = Rng::new(5);
    for sample in [m24(), on_pairs(&symmetric(9)), wreath(&symmetric(3), &symmetric(10)), alternating(500)] {
        let group = sample.group();
        for values in [2, 3, 8] {
            let vector: Vec<u32> = (0..sample.degree).map(|_| rng.below(values)).collect();
            let other = rearranged(&vector, &sample.random_members(1, &mut rng)[0]);
            assert_eq!(least_vector(&group, &vector), least_vector(&group, &other), "{}", sample.name);
        }
    }
}

#[test]
fn bad_input_and_interrupts_are_reported() {
    let group = m12().group();
    let error = group.least_vector(&[0; 11], &mut [0; 12], None).unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidArgument && error.message().contains("length 11"));
    assert_eq!(
        group.least_vector(&[0; 12], &mut [0; 11], None).unwrap_err().kind(),
        ErrorKind::BufferTooSmall
    );
    assert_eq!(group.least_in_double_coset(&[1, 1], &group).unwrap_err().kind(), ErrorKind::NotAPermutation);
    group.order().unwrap();
    group.interrupter().interrupt();
    assert_eq!(group.least_vector(&[0; 12], &mut [0; 12], None).unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(group.least_in_double_coset(&[1, 0], &group).unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn reported_questions_get_their_answers() {
    let Some(questions) = shared::json("reported-questions.json") else { return };
    let numbers = |list: &serde_json::Value| serde_json::from_value::<Vec<u32>>(list.clone()).unwrap();
    let mut answered = 0;
    for question in questions.as_array().unwrap() {
        let (degree, arguments) = (question["degree"].as_u64().unwrap() as u32, &question["arguments"]);
        let perm = |text: &serde_json::Value| parse_cycles(degree, text.as_str().unwrap());
        let group = |list: &serde_json::Value| {
            group_of(degree, &list.as_array().unwrap().iter().map(perm).collect::<Vec<_>>(), Method::Auto)
        };
        let answer = match question["operation"].as_str().unwrap() {
            "least_vector" => least_vector(&group(&question["generators"]), &numbers(&arguments["vector"])),
            "least_double_coset_member" => {
                let (left, right) = (group(&question["generators"]), group(&arguments["dummies"]));
                let least = left.least_in_double_coset(&perm(&arguments["element"]), &right).unwrap();
                least.iter().map(|image| image + 1).collect()
            }
            _ => continue,
        };
        assert_eq!(answer, numbers(&question["answer"]), "{}", question["name"]);
        answered += 1;
    }
    assert!(answered >= 2);
}
