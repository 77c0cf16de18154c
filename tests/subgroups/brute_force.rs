//! Every operation beside the same one done on lists of members.

use std::collections::HashSet;

use permsift::{Certainty, ErrorKind, Group, Method};

use crate::common::*;
use crate::{METHODS, certainty, generated, generators, group_of};

type Members = HashSet<Images>;

/// The closure of `seeds` under products and under conjugation by `conjugators`, with generators for it.
fn normal_span(degree: u32, mut seeds: Vec<Images>, conjugators: &[Images]) -> (Members, Vec<Images>) {
    let (mut members, mut kept) = (Members::from([identity(degree)]), Vec::new());
    while let Some(seed) = seeds.pop() {
        if !members.contains(&seed) {
            seeds.extend(conjugators.iter().map(|by| conjugate(&seed, by)));
            kept.push(seed);
            members = closure(degree, &kept).into_iter().collect();
        }
    }
    (members, kept)
}

fn derived(degree: u32, generators: &[Images]) -> (Members, Vec<Images>) {
    let pairs = generators.iter().flat_map(|a| generators.iter().map(move |b| (a, b)));
    normal_span(degree, pairs.map(|(a, b)| product(&inverse(a), &conjugate(a, b))).collect(), generators)
}

fn is_solvable(sample: &Sample) -> bool {
    let (mut size, mut generators) = (usize::MAX, sample.generators.clone());
    loop {
        let (members, next) = derived(sample.degree, &generators);
        if members.len() == size {
            return size == 1;
        }
        (size, generators) = (members.len(), next);
    }
}

/// Both the generators and the stored structure must give `expected`.
#[track_caller]
fn assert_members(group: &Group, expected: &Members, method: Method, case: &str) {
    let generators = generators(group);
    assert!(generators.iter().all(|perm| expected.contains(perm)), "{case}");
    for group in [group, &generated(group.degree(), &generators)] {
        assert_eq!(group.order_decimal().unwrap(), expected.len().to_string(), "{case}");
    }
    assert!(expected.iter().take(200).all(|perm| group.contains(perm).unwrap()), "{case}");
    let sureness = if method == Method::Random { Certainty::Probable } else { Certainty::Proved };
    assert_eq!(certainty(group), sureness, "{case}");
}

/// Named groups, random ones and their products, some with fixed points and some with many generators.
fn samples(rng: &mut Rng) -> Vec<Sample> {
    let mut samples = tiny_samples();
    samples.extend((0..=6).flat_map(|degree| [trivial(degree), symmetric(degree), alternating(degree)]));
    samples.push(direct_product(&alternating(4), &symmetric(5)));
    samples.push(wreath(&cyclic(2), &alternating(5)));
    for _ in 0..60 {
        let [a, b, c] = [7, 4, 4].map(|most| Sample::random(rng.between(2, most), rng));
        let product = direct_product(&b, &direct_product(&c, &Sample::random(3, rng)));
        samples.extend([a, product.padded(product.degree + 2).relabelled(rng), product.regenerated(rng)]);
        samples.push(wreath(&Sample::random(3, rng), &Sample::random(3, rng)).relabelled(rng));
    }
    for sample in samples.iter_mut().step_by(5) {
        let more = sample.random_members(30, rng);
        sample.generators.extend(more);
    }
    samples
}

fn under(method: Method, sample: &Sample, rng: &mut Rng) -> Group {
    let mut group = group_of(sample);
    group.set_method(method).unwrap();
    group.set_seed(rng.next_u64());
    group
}

#[test]
fn derived_subgroups_abelian_and_solvable() {
    let rng = &mut Rng::new(1);
    for sample in samples(rng) {
        let (expected, _) = derived(sample.degree, &sample.generators);
        let solvable = is_solvable(&sample);
        for method in METHODS {
            let (group, case) = (under(method, &sample, rng), sample.text());
            assert_eq!(group.is_abelian().unwrap(), expected.len() == 1, "{case}");
            assert_eq!(group.is_solvable().unwrap(), solvable, "{case}");
            assert_members(&group.derived_subgroup().unwrap(), &expected, method, &case);
        }
    }
}

#[test]
fn many_generators_that_nearly_commute() {
    let rng = &mut Rng::new(2);
    let (mut abelian, mut others) = (0, 0);
    for _ in 0..1500 {
        let sample = direct_product(&direct_power(&cyclic(2), 2), &grid_product(&cyclic(2), &trivial(2)));
        let sample = direct_product(&sample, &regular(&direct_power(&cyclic(rng.between(2, 3)), 2)));
        let mut perms = vec![identity(sample.degree); 8];
        perms.extend(sample.random_members(rng.below(4) as usize, rng));
        for _ in 0..rng.below(3) {
            let points = rng.points(8, 4);
            perms.push(from_cycles(
                sample.degree,
                &[&points[..2], &points[2..]][..rng.between(1, 2) as usize],
            ));
        }
        rng.shuffle(&mut perms[8..]);
        let expected = perms.iter().all(|a| perms.iter().all(|b| product(a, b) == product(b, a)));
        *(if expected { &mut abelian } else { &mut others }) += 1;
        assert_eq!(generated(sample.degree, &perms).is_abelian().unwrap(), expected, "{perms:?}");
    }
    assert!(abelian > 100 && others > 100);
}

#[test]
fn comparisons_normality_and_closures() {
    let rng = &mut Rng::new(3);
    for sample in samples(rng) {
        let members = sample.members();
        for method in METHODS {
            let group = under(method, &sample, rng);
            let mut seeds: Vec<_> = (0..rng.below(4))
                .map(|_| power(&rng.choose(&members).clone(), rng.between(1, 3).into()))
                .collect();
            let size = closure(sample.degree, &seeds).len();
            let (expected, _) = normal_span(sample.degree, seeds.clone(), &sample.generators);
            let case = format!("{}{seeds:?}", sample.text());

            // The subgroup gets any degree that holds what it moves.
            let moved = seeds.iter().filter_map(|perm| support(perm).0.pop()).max();
            let mut subgroup =
                generated(rng.between(moved.map_or(0, |last| last + 1), sample.degree + 2), &seeds);
            subgroup.set_method(*rng.choose(&METHODS)).unwrap();
            assert!(group.is_subgroup(&subgroup).unwrap(), "{case}");
            assert_eq!(group.is_normal(&subgroup).unwrap(), size == expected.len(), "{case}");
            assert_eq!(group.equals(&subgroup).unwrap(), size == members.len(), "{case}");
            assert_eq!(subgroup.equals(&group).unwrap(), size == members.len(), "{case}");
            assert_eq!(subgroup.is_subgroup(&group).unwrap(), size == members.len(), "{case}");
            let normal = group.normal_closure(&subgroup).unwrap();
            assert_members(&normal, &expected, method, &case);
            assert!(group.is_normal(&normal).unwrap(), "{case}");

            seeds.push(rng.partial_permutation(sample.degree));
            let other = generated(sample.degree, &seeds);
            let is_inside = members.contains(&seeds[seeds.len() - 1]);
            assert_eq!(group.is_subgroup(&other).unwrap(), is_inside, "{case}");
            let refusal = group.is_normal(&other).err().map(|error| error.kind());
            assert_eq!(refusal, (!is_inside).then_some(ErrorKind::NotASubgroup), "{case}");
        }
    }
}

/// `map` is the homomorphism, by its definition.
fn assert_action(
    sample: &Sample,
    [image, kernel]: [Group; 2],
    method: Method,
    map: impl Fn(&Images) -> Images,
) {
    let (members, case) = (sample.members(), sample.text());
    assert_eq!(generators(&image), sample.generators.iter().map(&map).collect::<Vec<_>>(), "{case}");
    assert_members(&image, &members.iter().map(&map).collect(), method, &case);
    let expected = members.into_iter().filter(|perm| is_identity(&map(perm))).collect();
    assert_members(&kernel, &expected, method, &case);
}

#[test]
fn actions_on_orbits() {
    let rng = &mut Rng::new(4);
    for sample in samples(rng) {
        for method in METHODS {
            let group = under(method, &sample, rng);
            let mut chosen = orbits(sample.degree, &sample.generators);
            chosen.retain(|_| rng.below(2) == 0);
            let mut points = chosen.concat();
            rng.shuffle(&mut points);
            let position = |point| points.iter().position(|&other| other == point).unwrap() as u32;
            let results = [group.orbit_action(&points).unwrap(), group.orbit_kernel(&points).unwrap()];
            assert_action(&sample, results, method, |perm| {
                points.iter().map(|&point| position(perm[point as usize])).collect()
            });
        }
    }
}

#[test]
fn actions_on_blocks() {
    let rng = &mut Rng::new(5);
    for sample in samples(rng) {
        for method in METHODS {
            let group = under(method, &sample, rng);
            let together = rng.points(sample.degree, sample.degree.min(2));
            let mut blocks = finest_blocks(sample.degree, &sample.generators, &together);
            rng.shuffle(&mut blocks);
            let number = |point| blocks.iter().position(|block| block.contains(&point)).unwrap() as u32;
            let labels: Vec<_> = (0..sample.degree).map(|point| 1000 * number(point) + 7).collect();
            let results = [group.block_action(&labels).unwrap(), group.block_kernel(&labels).unwrap()];
            assert_action(&sample, results, method, |perm| {
                blocks.iter().map(|block| number(perm[block[0] as usize])).collect()
            });

            let labels: Vec<_> = (0..sample.degree).map(|_| rng.below(3)).collect();
            let is_kept = sample.generators.iter().all(|perm| {
                let moved = perm.iter().map(|&to| labels[to as usize]);
                let pairs: HashSet<_> = labels.iter().zip(moved).collect();
                pairs.len() == labels.iter().collect::<HashSet<_>>().len()
            });
            assert_eq!(group.block_action(&labels).is_ok(), is_kept);
            assert_eq!(group.block_kernel(&labels).is_ok(), is_kept);
        }
    }
}
