//! Groups too large for brute force, where a formula or a count gives the answer.

use std::collections::{BTreeMap, HashSet};

use permsift::{Group, Method};

use crate::checks::*;
use crate::common::*;

/// Counts the least sets of each size by orderly generation, and weighs each by the length of its orbit.
fn orbits_on_sets(sample: &Sample, largest: usize) -> Vec<(usize, u128)> {
    let group = sample.group();
    let order = |group: &Group| group.order().unwrap().to_u128().unwrap();
    let (mut counts, mut waiting) = (vec![(0, 0); largest + 1], vec![vec![]]);
    while let Some(set) = waiting.pop() {
        counts[set.len()].0 += 1;
        counts[set.len()].1 += order(&group) / order(&group.set_stabilizer(&set).unwrap());
        let later = (set.last().map_or(0, |last| last + 1)..sample.degree).filter(|_| set.len() < largest);
        let longer = later.map(|point| [&set[..], &[point]].concat());
        waiting.extend(longer.filter(|set| group.is_minimal_image(set).unwrap()));
    }
    counts
}

fn binomial(n: u32, k: usize) -> u128 {
    (0..k as u128).fold(1, |value, step| value * (u128::from(n) - step) / (step + 1))
}

/// A set missed or counted twice, or a stabilizer of the wrong order, would spoil the sums.
#[test]
fn the_orbits_on_sets_add_up() {
    let rng = &mut Rng::new(1);
    let samples = [
        (m24(), 24),
        (Graphs::on(7).sample, 21),
        (Graphs::on(14).sample, 6),
        (affine(5, 2), 9),
        (cube(3).relabelled(rng), 6),
        (wreath(&symmetric(4), &symmetric(6)), 9),
        (sylow(2, 32).relabelled(rng), 5),
        (grid_product(&symmetric(5), &alternating(6)), 7),
        (psl_2(257), 4),
        (on_pairs(&m24()), 4),
    ];
    for (sample, largest) in samples {
        for (size, (_, total)) in orbits_on_sets(&sample, largest).into_iter().enumerate() {
            assert_eq!(total, binomial(sample.degree, size), "{}, size {size}", sample.name);
        }
    }
}

#[test]
fn m24_has_49_orbits_on_sets_and_there_are_1044_graphs_on_7_vertices() {
    let count = |sample, largest| orbits_on_sets(&sample, largest).iter().map(|pair| pair.0).sum::<usize>();
    assert_eq!((count(m24(), 24), count(Graphs::on(7).sample, 21)), (49, 1044));
}

#[test]
fn subgroups_of_m24() {
    let group = m24().group();
    let dodecad: Vec<u32> = (0..24).filter(|&point| golay_word()[point as usize] == 1).collect();
    assert_order(&group.set_stabilizer(&dodecad).unwrap(), &m12().order, "a dodecad");
    // The ATLAS lists these orders of centralizers for the elements of order 2, 3 and 5.
    let mut orders = BTreeMap::new();
    for member in m24().random_members(300, &mut Rng::new(2)) {
        for exponent in 1..=6 {
            let perm = power(&member, exponent);
            let lengths: HashSet<usize> = cycles(&perm).iter().map(Vec::len).collect();
            if let [length @ (2 | 3 | 5)] = *Vec::from_iter(lengths) {
                let order = group.centralizer(&perm).unwrap().order().unwrap().to_u128().unwrap();
                assert_eq!(*orders.entry((length, cycles(&perm).len())).or_insert(order), order);
            }
        }
    }
    let expected = [((2, 8), 21504), ((2, 12), 7680), ((3, 6), 1080), ((3, 8), 504), ((5, 4), 60)];
    assert_eq!(orders, BTreeMap::from(expected));
}

#[test]
fn automorphisms_of_graphs() {
    let rng = &mut Rng::new(3);
    // The pairs of 80 vertices are too many for a matrix of orbitals.
    for n in [26, 80] {
        let graphs = Graphs::on(n);
        let (group, half) = (graphs.sample.group(), u64::from(n / 2));
        let cases = [
            ("a cycle", graphs.graph(|a, b| b - a == 1 || b - a == n - 1), Factored::of(4 * half)),
            ("a path", graphs.graph(|a, b| b - a == 1), Factored::of(2)),
            ("a matching", graphs.graph(|a, b| a / 2 == b / 2), Factored::product((1..=half).map(|k| 2 * k))),
            (
                "bipartite",
                graphs.graph(|a, b| a % 2 != b % 2),
                Factored::product((1..=half).chain(1..=half).chain([2])),
            ),
            ("a triangle", graphs.graph(|_, b| b < 3), Factored::product((1..=2 * half - 3).chain([6]))),
        ];
        for (name, graph, order) in cases {
            let renamed = set_image(&graph, &graphs.sample.random_members(1, rng)[0]);
            assert_order(&group.set_stabilizer(&renamed).unwrap(), &order, name);
            let member = found(&group, |images| group.set_transporter(&graph, &renamed, images)).unwrap();
            assert!(group.contains(&member).unwrap() && set_image(&graph, &member) == renamed, "{name}");
        }
    }
}

/// Both are strongly regular with the same parameters, so refinement alone cannot tell them apart.
#[test]
fn copies_of_the_rook_graph_and_of_shrikhandes() {
    let graphs = Graphs::on(48);
    let group = graphs.sample.group();
    let union = |rooks: u32| {
        graphs.graph(|a, b| {
            let step = ((4 + b / 4 % 4 - a / 4 % 4) % 4, (4 + b % 4 - a % 4) % 4);
            let is_shrikhande = matches!(step, (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3));
            a / 16 == b / 16 && if a / 16 < rooks { step.0 == 0 || step.1 == 0 } else { is_shrikhande }
        })
    };
    let (one, two) = (union(1), union(2));
    assert_order(
        &group.set_stabilizer(&one).unwrap(),
        &Factored::product([1152, 192, 192, 2]),
        "one rook graph",
    );
    assert_eq!(found(&group, |images| group.set_transporter(&one, &two, images)), None);
    let renamed = set_image(&two, &graphs.sample.random_members(1, &mut Rng::new(4))[0]);
    let member = found(&group, |images| group.set_transporter(&two, &renamed, images)).unwrap();
    assert_eq!(set_image(&two, &member), renamed);
}

#[test]
fn minimal_images_of_sets_with_large_stabilizers() {
    let (graphs, rng) = (Graphs::on(30), &mut Rng::new(5));
    let group = graphs.sample.group();
    // Each is numbered so that its list is the least: the larger star first, and cliques one after another.
    let least = [
        graphs.graph(|a, b| (a == 0 && b < 15) || (a == 15 && b < 29)),
        graphs.graph(|a, b| a / 6 == b / 6),
        graphs.graph(|a, b| a / 2 == b / 2),
        graphs.graph(|a, b| (a == 0 && b <= 15) || ((1..=15).contains(&a) && b > 15)),
    ];
    for graph in least {
        let renamed = set_image(&graph, &graphs.sample.random_members(1, rng)[0]);
        assert_eq!(minimal_image(&group, &renamed), graph);
    }
}

#[test]
fn the_minimal_image_depends_only_on_the_orbit() {
    let rng = &mut Rng::new(6);
    for sample in small_samples() {
        let mut reseeded = sample.regenerated(rng).group_by(Method::Random);
        reseeded.set_seed(rng.next_u64());
        let groups = [sample.group(), sample.group_by(Method::KnuthIterative), reseeded];
        for count in [3, 6, 11] {
            let set = rng.points(sample.degree, count);
            let least = minimal_image(&groups[0], &set);
            for (group, member) in groups.iter().zip(sample.random_members(3, rng)) {
                assert_eq!(minimal_image(group, &set_image(&set, &member)), least, "{}", sample.name);
            }
        }
    }
}

/// Three searches that share little must agree, and so must a search and its conjugate.
#[test]
fn searches_agree_with_each_other() {
    let rng = &mut Rng::new(7);
    for sample in small_samples() {
        let (group, degree, name) = (sample.group(), sample.degree, &sample.name);
        let [member, by] = sample.random_members(2, rng).try_into().unwrap();
        let perm = power(&member, rng.between(1, 6).into());
        let target = conjugate(&perm, &by);
        let centralizer = group.centralizer(&perm).unwrap();
        assert_subgroup(&centralizer, &group, |other| commutes(other, &perm), name);
        assert_eq!(
            group.centralizer(&target).unwrap().order().unwrap(),
            centralizer.order().unwrap(),
            "{name}"
        );
        let in_giant = symmetric(degree).group().centralizer(&perm).unwrap();
        assert_eq!(
            group.intersection(&in_giant).unwrap().order().unwrap(),
            centralizer.order().unwrap(),
            "{name}"
        );
        let conjugator = found(&group, |images| group.conjugating_element(&perm, &target, images)).unwrap();
        assert!(group.contains(&conjugator).unwrap() && conjugate(&perm, &conjugator) == target, "{name}");

        let set = sorted(&rng.points(degree, degree / 3));
        let stabilizer = group.set_stabilizer(&set).unwrap();
        assert_subgroup(&stabilizer, &group, |other| set_image(&set, other) == set, name);
        let moved = set_image(&set, &by);
        assert_eq!(
            group.set_stabilizer(&moved).unwrap().order().unwrap(),
            stabilizer.order().unwrap(),
            "{name}"
        );
        let (one_way, other_way) = (stabilizer.intersection(&centralizer), centralizer.set_stabilizer(&set));
        assert_eq!(one_way.unwrap().order().unwrap(), other_way.unwrap().order().unwrap(), "{name}");
    }
}

#[test]
fn large_degrees() {
    let degree = 70_000;
    let group = dihedral(degree).group();
    let reflection: Images = (0..degree).rev().collect();
    assert_order(&group.centralizer(&reflection).unwrap(), &Factored::of(4), "a reflection");
    let set: Vec<u32> = (0..degree).filter(|point| [0, 1, 3].contains(&(point % 1000))).collect();
    assert_order(&group.set_stabilizer(&set).unwrap(), &Factored::of(70), "a periodic set");
    assert_eq!(minimal_image(&group, &[69_990, 5, 9]), [0, 4, 19]);
}

#[test]
fn reported_faults() {
    let Some(faults) = shared::json("reported-faults.json") else { return };
    let mut asked = 0;
    for fault in faults.as_array().unwrap() {
        if fault["question"]["op"] != "ordered_partition_stabilizer_order" {
            continue;
        }
        let degree = fault["degree"].as_u64().unwrap() as u32;
        let texts = fault["generators"].as_array().unwrap().iter();
        let generators: Vec<Images> =
            texts.map(|text| parse_cycles(degree, text.as_str().unwrap())).collect();
        let mut colours = vec![0; degree as usize];
        for (colour, cell) in (1..).zip(fault["question"]["cells"].as_array().unwrap()) {
            cell.as_array()
                .unwrap()
                .iter()
                .for_each(|point| colours[point.as_u64().unwrap() as usize - 1] = colour);
        }
        let group = group_of(degree, &generators, Method::Auto);
        for _ in ["before the order is asked", "after"] {
            assert_eq!(
                group.colouring_stabilizer(&colours).unwrap().order_decimal().unwrap(),
                fault["answer"]
            );
            assert_eq!(group.order_decimal().unwrap(), fault["order"]);
        }
        asked += 1;
    }
    assert!(asked > 0);
}
