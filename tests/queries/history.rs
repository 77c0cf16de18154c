//! No answer depends on earlier questions, and no handle on another.

use permsift::Certainty;

use super::*;

const QUESTIONS: usize = 13;

/// The answer to question number `question`, as text.
fn ask(group: &Group, question: usize, points: &[u32], member: &[u32]) -> String {
    match question {
        0 => format!("{:?}", group.order_decimal()),
        1 => format!("{:?}", group.base()),
        2 => format!("{:?}", strong_generators(group)),
        3 => format!("{:?}", group.basic_orbit(0)),
        4 => format!("{:?}", generators_of(&group.pointwise_stabilizer(points).unwrap())),
        5 => format!("{:?}", random_elements(&group.pointwise_stabilizer(&points[1..]).unwrap(), 1, 2)),
        6 => format!("{:?}", transporter(group, points, &image_of(points, member))),
        // Enough of them to make the levels write out their transversals.
        7 => format!("{:?}", random_elements(group, 5, 300).last()),
        8 => format!("{:?}", group.rank(member)),
        9 => format!("{:?}", elements(group, "1", 3)),
        10 => format!("{:?}", representative(group, &cycle(group.degree(), points))),
        11 => format!("{:?}", group.minimal_block_partners(points[0])),
        _ => format!("{:?}", (group.is_primitive(), group.is_symmetric(), group.orbits())),
    }
}

#[test]
fn the_order_of_questions_does_not_matter() {
    let mut rng = Rng::new(11);
    let mut samples = small_samples();
    samples.extend([cube(4), psl_2(257), direct_power(&dihedral(4), 9).relabelled(&mut rng)]);
    for (index, sample) in samples.iter().enumerate() {
        let (points, member) = (rng.points(sample.degree, 3), sample.random_members(1, &mut rng).remove(0));
        let new_group = || {
            let mut group = group_of(sample.degree, &[], METHODS[index % 4]);
            group.set_seed(index as u64);
            group.set_base_prefix(&points[..index % 3]).unwrap();
            group
        };
        let alone = |question| {
            let mut group = new_group();
            sample.generators.iter().for_each(|generator| group.add_generator(generator).unwrap());
            ask(&group, question, &points, &member)
        };
        let expected: Vec<String> = (0..QUESTIONS).map(alone).collect();

        for asks_early in [false, true, true] {
            let mut group = new_group();
            for generator in &sample.generators {
                if asks_early && rng.below(3) > 0 {
                    ask(&group, rng.below(QUESTIONS as u32) as usize, &points, &member);
                }
                group.add_generator(generator).unwrap();
            }
            let mut questions: Vec<usize> = (0..QUESTIONS).chain(0..QUESTIONS).collect();
            rng.shuffle(&mut questions);
            for question in questions {
                assert_eq!(
                    ask(&group, question, &points, &member),
                    expected[question],
                    "{}: {question}",
                    sample.name
                );
            }
        }
    }
}

#[test]
fn threads_that_ask_at_once_get_the_same_answers() {
    let sample = cube(3);
    let (points, member) = ([5, 17, 2], &sample.generators[0]);
    let (alone, shared) = (sample.group(), &sample.group());
    std::thread::scope(|scope| {
        let threads: Vec<_> = (0..QUESTIONS)
            .map(|question| scope.spawn(move || ask(shared, question, &points, member)))
            .collect();
        for (question, thread) in threads.into_iter().enumerate() {
            assert_eq!(thread.join().unwrap(), ask(&alone, question, &points, member));
        }
    });
}

#[test]
fn a_stabilizer_outlives_its_parent_and_can_grow() {
    let sample = direct_product(&direct_product(&m24(), &symmetric(30)), &m12());
    let mut parent = sample.group();
    let mut stabilizer = parent.pointwise_stabilizer(&[0, 1, 30]).unwrap();
    parent.add_generator(&cycle(sample.degree, &[0, 24, 60])).unwrap();
    assert!(parent.is_symmetric().unwrap() || parent.is_alternating().unwrap());
    drop(parent);

    assert_eq!(stabilizer.order().unwrap().factors(), (sample.order.clone() / (24 * 23 * 30)).factors());
    let members = random_elements(&stabilizer, 0, 5);
    assert!(members.iter().all(|member| image_of(&[0, 1, 30], member) == [0, 1, 30]));
    sample.generators.iter().for_each(|generator| stabilizer.add_generator(generator).unwrap());
    assert_eq!(stabilizer.order().unwrap().factors(), sample.order.factors());
}

#[test]
fn a_stabilizer_is_as_sure_as_its_parent() {
    for (method, certainty) in [(Method::Auto, Certainty::Proved), (Method::Random, Certainty::Probable)] {
        let stabilizer = m24().group_by(method).pointwise_stabilizer(&[3]).unwrap();
        assert_eq!(stabilizer.proof().unwrap().certainty(), certainty);
    }
}
