//! Every answer, under every method, against the list of all members.

use std::collections::{BTreeSet, HashMap};

use super::*;

/// Small groups of every kind, with products whose factors' points interleave.
fn samples(rng: &mut Rng) -> Vec<Sample> {
    let mut samples = tiny_samples();
    let parts = [
        symmetric(2),
        alternating(3),
        symmetric(3),
        alternating(4),
        symmetric(4),
        dihedral(5),
        psl_2(5),
        trivial(2),
    ];
    for _ in 0..30 {
        let pair = direct_product(rng.choose(&parts), rng.choose(&parts));
        samples.push(direct_product(&pair, rng.choose(&parts[..3])).relabelled(rng));
    }
    samples.extend((0..120).map(|index| Sample::random(1 + index % 7, rng)));
    samples.push(regular(&direct_power(&cyclic(2), 5)));
    samples.push(affine_line(5, 2).padded(300).relabelled(rng));
    samples.push(cyclic(35).relabelled(rng));
    samples
}

/// Each case gets the group, its members in element order, and a text for failures.
fn for_each_group(seed: u64, check: impl Fn(&Sample, Group, &[Images], &mut Rng, &str)) {
    let mut rng = Rng::new(seed);
    for sample in samples(&mut rng) {
        let members = sample.members();
        for method in METHODS {
            check(
                &sample,
                sample.group_by(method),
                &members,
                &mut rng,
                &format!("{} by {method:?}", sample.name),
            );
        }
    }
}

fn labels(degree: u32, classes: &[Vec<u32>]) -> Vec<u32> {
    let mut labels = vec![0; degree as usize];
    classes.iter().for_each(|class| class.iter().for_each(|&point| labels[point as usize] = class[0]));
    labels
}

fn some_points(degree: u32, rng: &mut Rng) -> Vec<u32> {
    let most = if rng.below(4) == 0 { degree } else { degree.min(3) };
    let count = rng.between(0, most);
    rng.points(degree, count)
}

fn fixing(points: &[u32], perms: &[Images]) -> Vec<Images> {
    perms.iter().filter(|perm| image_of(points, perm) == points).cloned().collect()
}

#[test]
fn orbits_and_giants() {
    for_each_group(1, |sample, group, members, _, case| {
        let degree = sample.degree;
        let orbits = orbits(degree, &sample.generators);
        assert_eq!(*group.orbits().unwrap(), labels(degree, &orbits), "{case}");
        assert_eq!(group.is_transitive().unwrap(), orbits.len() <= 1, "{case}");
        let moved: BTreeSet<u32> = orbits.into_iter().filter(|orbit| orbit.len() > 1).flatten().collect();
        assert_eq!(*group.moved_points().unwrap(), Vec::from_iter(moved), "{case}");

        let all = (1..=degree as usize).fold(1, usize::saturating_mul);
        assert_eq!(group.is_symmetric().unwrap(), members.len() == all, "{case}");
        let is_alternating = members.len() == all.div_ceil(2) && !members.iter().any(|member| is_odd(member));
        assert_eq!(group.is_alternating().unwrap(), is_alternating, "{case}");
    });
}

#[test]
fn blocks_and_primitivity() {
    for_each_group(2, |sample, group, _, rng, case| {
        let Sample { degree, generators, .. } = sample;
        for _ in 0..3 {
            let points = some_points(*degree, rng);
            let expected = labels(*degree, &finest_blocks(*degree, generators, &points));
            assert_eq!(*group.block_system(&points).unwrap(), expected, "{case}: {points:?}");
        }
        if *degree == 0 {
            return assert!(group.is_primitive().unwrap());
        }
        let point = rng.below(*degree);
        let class =
            |classes: Vec<Vec<u32>>| classes.into_iter().find(|class| class.contains(&point)).unwrap();
        let orbit = class(orbits(*degree, generators));
        let others = orbit.iter().filter(|&&other| other != point);
        let blocks: BTreeSet<Vec<u32>> =
            others.map(|&other| class(finest_blocks(*degree, generators, &[point, other]))).collect();
        let holds = |large: &[u32], small: &[u32]| large != small && small.iter().all(|p| large.contains(p));
        let minimal = blocks.iter().filter(|block| !blocks.iter().any(|other| holds(block, other)));
        let mut partners: Vec<u32> = minimal.map(|block| block[usize::from(block[0] == point)]).collect();
        partners.sort_unstable();
        assert_eq!(*group.minimal_block_partners(point).unwrap(), partners, "{case}: {point}");
        let is_primitive = orbit.len() == *degree as usize && blocks.iter().all(|block| *block == orbit);
        assert_eq!(group.is_primitive().unwrap(), is_primitive, "{case}");
    });
}

#[test]
fn bases_strong_generators_and_basic_orbits() {
    for_each_group(3, |sample, mut group, members, rng, case| {
        for prefix in [some_points(sample.degree, rng), Vec::new()] {
            group.set_base_prefix(&prefix).unwrap();
            let (base, strong) = (group.base().unwrap(), strong_generators(&group));
            assert!(base.starts_with(&prefix), "{case}: {prefix:?} and {base:?}");
            let (mut stabilizer, mut generators) = (members.to_vec(), strong.clone());
            for (level, &point) in base.iter().enumerate() {
                assert!(strong.ends_with(&generators), "{case}");
                assert_eq!(closure(sample.degree, &generators), stabilizer, "{case}: {base:?} at {level}");
                let orbit: BTreeSet<u32> = stabilizer.iter().map(|member| member[point as usize]).collect();
                assert!(orbit.len() > 1 || level < prefix.len(), "{case}: {base:?} at {level}");
                assert_eq!(*group.basic_orbit(level).unwrap(), Vec::from_iter(orbit), "{case}");
                (stabilizer, generators) = (fixing(&[point], &stabilizer), fixing(&[point], &generators));
            }
            assert_eq!((stabilizer.len(), generators.len()), (1, 0), "{case}: {base:?}");
        }
    });
}

#[test]
fn stabilizers_and_their_stabilizers() {
    for_each_group(4, |sample, mut group, members, rng, case| {
        let mut members = members.to_vec();
        for _ in 0..3 {
            let points = some_points(sample.degree, rng);
            // This drops the parent.
            group = group.pointwise_stabilizer(&points).unwrap();
            members = fixing(&points, &members);
            assert_eq!(group.order_decimal().unwrap(), members.len().to_string(), "{case}: {points:?}");
            assert_eq!(closure(sample.degree, &generators_of(&group)), members, "{case}: {points:?}");
            assert_eq!(elements(&group, "0", members.len() + 1), members, "{case}: {points:?}");
            for point in 0..sample.degree.min(8) {
                let is_moved = members.iter().any(|member| member[point as usize] != point);
                assert_eq!(!group.minimal_block_partners(point).unwrap().is_empty(), is_moved, "{case}");
            }
        }
    });
}

#[test]
fn transporters() {
    for_each_group(5, |sample, group, members, rng, case| {
        for round in 0..12 {
            let sources = some_points(sample.degree, rng);
            let mut targets = image_of(&sources, rng.choose::<Images>(members));
            match round % 3 {
                0 => targets = rng.points(sample.degree, sources.len() as u32),
                1 if targets.len() > 1 => targets.swap(0, 1),
                _ => {}
            }
            let right: Vec<&Images> =
                members.iter().filter(|member| image_of(&sources, member) == targets).collect();
            match transporter(&group, &sources, &targets) {
                Some(member) => assert!(right.contains(&&member), "{case}: {sources:?} to {targets:?}"),
                None => assert!(right.is_empty(), "{case}: {sources:?} to {targets:?}"),
            }
        }
    });
}

#[test]
fn ranks_and_iteration() {
    for_each_group(6, |_, group, members, rng, case| {
        let order = members.len();
        assert_eq!(elements(&group, "0", order + 2), members, "{case}");
        assert!(elements(&group, &order.to_string(), 2).is_empty(), "{case}");
        assert!(group.unrank(&order.to_string(), &mut members[0].clone()).is_err(), "{case}");
        for index in (0..12).map(|_| rng.below(order as u32) as usize).chain([0, order - 1]) {
            let decimal = index.to_string();
            assert_eq!(group.rank(&members[index]).unwrap(), decimal, "{case}");
            assert_eq!(unrank(&group, &decimal), members[index], "{case}");
            assert_eq!(elements(&group, &decimal, 30), members[index..order.min(index + 30)], "{case}");
        }
    });
}

#[test]
fn coset_representatives() {
    for_each_group(7, |sample, group, members, rng, case| {
        for perm in
            [rng.permutation(sample.degree), rng.permutation(sample.degree), rng.choose(members).clone()]
        {
            let coset = members.iter().map(|member| product(member, &perm));
            let first = coset.max_by(|a, b| a.iter().rev().cmp(b.iter().rev())).unwrap();
            assert_eq!(representative(&group, &perm), first, "{case}: {perm:?}");
        }
    });
}

#[test]
fn random_elements_are_uniform() {
    const DRAWS_EACH: usize = 40;
    for_each_group(8, |_, group, members, rng, case| {
        let seed = rng.next_u64();
        let draws =
            random_elements(&group, seed, if members.len() <= 200 { DRAWS_EACH * members.len() } else { 50 });
        assert_eq!(random_elements(&group, seed, 3), draws[..3], "{case}");
        let mut counts: HashMap<&Images, f64> = members.iter().map(|member| (member, 0.0)).collect();
        draws.iter().for_each(|draw| *counts.get_mut(draw).expect(case) += 1.0);
        if members.len() <= 200 {
            let (mean, freedom) = (DRAWS_EACH as f64, members.len() as f64 - 1.0);
            let chi_squared: f64 = counts.values().map(|count| (count - mean).powi(2) / mean).sum();
            // Laurent and Massart's tail bound, for a chance of e^-14.
            assert!(chi_squared <= freedom + 2.0 * (14.0 * freedom).sqrt() + 28.0, "{case}: {chi_squared}");
            assert!(counts.values().all(|&count| count > 0.0), "{case}");
        }
    });
}
