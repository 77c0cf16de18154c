//! Every search beside a scan of all members.

use std::collections::HashSet;

use permsift::{Group, Method};

use crate::checks::*;
use crate::common::*;

const METHODS: [Method; 4] = [Method::Auto, Method::KnuthRecursive, Method::KnuthIterative, Method::Random];

struct Case {
    sample: Sample,
    members: Vec<Images>,
    group: Group,
}

/// Random groups, products of them on interleaved points, and the catalogue, under each method in turn.
fn for_each_case(seed: u64, rounds: usize, mut check: impl FnMut(&Case, &mut Rng)) {
    let rng = &mut Rng::new(seed);
    let mut samples: Vec<Sample> = (0..240).map(|round| Sample::random(round % 8, rng)).collect();
    for round in 0..160 {
        let mut small = |most| Sample::random(rng.between(2, most), rng);
        let sample = match round % 4 {
            0 => direct_product(&small(4), &small(5)),
            1 => direct_product(&alternating(round / 4 % 2 + 3), &direct_product(&alternating(4), &small(3))),
            2 => wreath(&small(3), &small(3)),
            _ => grid_product(&small(4), &small(4)),
        };
        samples.push(sample.padded(sample.degree + round % 3).relabelled(rng));
    }
    samples.extend(tiny_samples().iter().flat_map(|sample| [sample.clone(), sample.relabelled(rng)]));
    for (number, sample) in samples.into_iter().enumerate() {
        let method = METHODS[(number + number / 8) % METHODS.len()];
        let case = Case { members: sample.members(), group: sample.group_by(method), sample };
        (0..rounds).for_each(|_| check(&case, rng));
    }
}

impl Case {
    fn assert_subgroup(&self, subgroup: &Group, has_property: impl Fn(&[u32]) -> bool, question: &str) {
        let case = format!("{}: {question}", self.sample.name);
        let count = self.members.iter().filter(|member| has_property(member)).count();
        assert_order(subgroup, &Factored::of(count as u64), &case);
        assert_subgroup(subgroup, &self.group, &has_property, &case);
        // The first tests go by the subgroup's own description, and the later ones by a table.
        for member in self.members.iter().step_by(1 + self.members.len() / 60) {
            assert_eq!(subgroup.contains(member).unwrap(), has_property(member), "{case}: {member:?}");
        }
    }

    fn assert_member(&self, member: Option<Images>, has_property: impl Fn(&[u32]) -> bool, question: &str) {
        let case = format!("{}: {question}", self.sample.name);
        match member {
            Some(member) => assert!(has_property(&member) && self.members.contains(&member), "{case}"),
            None => assert!(!self.members.iter().any(|member| has_property(member)), "{case}"),
        }
    }

    /// Empty, full, small, a union of cycles of a member, or of any size.
    fn set(&self, rng: &mut Rng) -> Vec<u32> {
        let degree = self.sample.degree;
        let count = match rng.below(12) {
            0 => 0,
            1 => degree,
            2..=4 => rng.between(0, degree.min(5)),
            5..=7 => {
                let orbits = orbits(degree, &[rng.choose(&self.members).clone()]);
                return orbits.into_iter().filter(|_| rng.below(2) == 0).flatten().collect();
            }
            _ => rng.between(0, degree),
        };
        rng.points(degree, count)
    }

    /// A member, a near miss, or any permutation.
    fn perm(&self, rng: &mut Rng) -> Images {
        let (degree, member) = (self.sample.degree, rng.choose(&self.members).clone());
        match rng.below(5) {
            0 => member,
            1 => power(&member, rng.between(2, 4).into()),
            2 => product(&member, &cycle(degree, &rng.points(degree, degree.min(2)))),
            3 => power(&rng.permutation(degree), rng.between(1, 6).into()),
            _ => rng.partial_permutation(degree),
        }
    }
}

#[test]
fn sets() {
    for_each_case(1, 5, |case @ Case { group, .. }, rng| {
        let set = case.set(rng);
        let keeps = |perm: &[u32]| set_image(&set, perm) == sorted(&set);
        case.assert_subgroup(&group.set_stabilizer(&set).unwrap(), keeps, &format!("{set:?}"));
        for target in [set_image(&set, &case.perm(rng)), case.set(rng)] {
            let member = found(group, |images| group.set_transporter(&set, &target, images));
            let maps = |perm: &[u32]| set_image(&set, perm) == sorted(&target);
            case.assert_member(member, maps, &format!("{set:?} to {target:?}"));
        }
    });
}

#[test]
fn colourings() {
    for_each_case(2, 4, |case @ Case { group, .. }, rng| {
        let palette = &[0, 7, u32::MAX, 1][rng.below(2) as usize..rng.between(2, 4) as usize];
        let colours: Vec<u32> = (0..group.degree()).map(|_| *rng.choose(palette)).collect();
        let keeps = |perm: &[u32]| recoloured(&colours, perm) == colours;
        case.assert_subgroup(&group.colouring_stabilizer(&colours).unwrap(), keeps, &format!("{colours:?}"));
        let other: Vec<u32> = (0..group.degree()).map(|_| *rng.choose(palette)).collect();
        for target in [recoloured(&colours, &case.perm(rng)), other] {
            let member = found(group, |images| group.colouring_transporter(&colours, &target, images));
            let maps = |perm: &[u32]| recoloured(&colours, perm) == target;
            case.assert_member(member, maps, &format!("{colours:?} to {target:?}"));
        }
    });
}

#[test]
fn minimal_images() {
    for_each_case(3, 8, |case, rng| {
        let set = case.set(rng);
        let least = case.members.iter().map(|member| set_image(&set, member)).min().unwrap();
        assert_eq!(minimal_image(&case.group, &set), least, "{}: {set:?}", case.sample.name);
    });
}

#[test]
fn centralizers_and_conjugacy() {
    for_each_case(4, 5, |case @ Case { group, .. }, rng| {
        let perm = case.perm(rng);
        let centralizer = group.centralizer(&perm).unwrap();
        case.assert_subgroup(&centralizer, |member| commutes(member, &perm), &cycle_text(&perm));
        for target in [conjugate(&perm, &case.perm(rng)), case.perm(rng)] {
            let member = found(group, |images| group.conjugating_element(&perm, &target, images));
            let question = format!("{} to {}", cycle_text(&perm), cycle_text(&target));
            case.assert_member(member, |member| conjugate(&perm, member) == target, &question);
        }
    });
}

#[test]
fn intersections() {
    let mut earlier = trivial(3);
    for_each_case(5, 4, |case @ Case { group, sample, .. }, rng| {
        let renaming = case.perm(rng);
        let generators = sample.generators.iter().map(|perm| conjugate(perm, &renaming)).collect();
        let other = match rng.below(4) {
            0 => std::mem::replace(&mut earlier, sample.clone()),
            1 => Sample::random(rng.between(0, 7), rng),
            _ => Sample::new(cycle_text(&renaming), sample.degree, generators, sample.order.clone()),
        };
        let degree = sample.degree.max(other.degree);
        let theirs: HashSet<Images> = other.members().iter().map(|perm| extended(perm, degree)).collect();
        let other_group = other.group_by(*rng.choose(&METHODS));
        let common = group.intersection(&other_group).unwrap();
        assert_eq!(common.degree(), sample.degree);
        case.assert_subgroup(&common, |member| theirs.contains(&extended(member, degree)), &other.name);
        assert_eq!(other_group.intersection(group).unwrap().order().unwrap(), common.order().unwrap());
    });
}

/// The other group is too large to list, but its membership is plain: blocks, and parity on some of them.
#[test]
fn intersections_with_giants() {
    for_each_case(6, 3, |case @ Case { group, .. }, rng| {
        let (degree, count) = (group.degree() + rng.below(3), rng.between(1, 3));
        let block_of: Vec<u32> = (0..degree).map(|_| rng.below(count)).collect();
        let blocks: Vec<(Vec<u32>, bool)> = (0..count)
            .map(|block| {
                ((0..degree).filter(|&at| block_of[at as usize] == block).collect(), rng.below(2) == 0)
            })
            .collect();
        let small_cycles =
            blocks.iter().flat_map(|(block, is_even)| block.windows(2 + usize::from(*is_even)));
        let generators: Vec<Images> = small_cycles.map(|points| cycle(degree, points)).collect();
        let giants = group_of(degree, &generators, Method::Auto);
        let is_in_giants = |member: &[u32]| {
            let member = extended(member, degree);
            blocks.iter().all(|(block, is_even)| {
                let on_block = block.iter().map(|&at| block.binary_search(&member[at as usize]).ok());
                let on_block: Option<Images> = on_block.map(|at| at.map(|at| at as u32)).collect();
                on_block.is_some_and(|perm| !(*is_even && is_odd(&perm)))
            })
        };
        let common = group.intersection(&giants).unwrap();
        case.assert_subgroup(&common, is_in_giants, &format!("{blocks:?}"));
        assert_eq!(giants.intersection(group).unwrap().order().unwrap(), common.order().unwrap());
    });
}

#[test]
fn searches_in_what_a_search_found() {
    for_each_case(7, 2, |case @ Case { group, .. }, rng| {
        let (perm, set) = (case.perm(rng), case.set(rng));
        let has_both = |member: &[u32]| commutes(member, &perm) && set_image(&set, member) == sorted(&set);
        let (centralizer, stabilizer) =
            (group.centralizer(&perm).unwrap(), group.set_stabilizer(&set).unwrap());
        let ways = [
            centralizer.set_stabilizer(&set),
            stabilizer.centralizer(&perm),
            centralizer.intersection(&stabilizer),
        ];
        for both in ways {
            case.assert_subgroup(&both.unwrap(), has_both, &format!("{} and {set:?}", cycle_text(&perm)));
        }
    });
}
