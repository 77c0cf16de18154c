//! Every search beside a scan of all members.

use std::collections::HashSet;

use permsift::{Group, Method};

use crate::checks::*;
use crate::common::*;
use crate::rows::*;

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

#[test]
fn coset_intersections() {
    for_each_case(8, 2, |case @ Case { group, sample, .. }, rng| {
        let (renaming, degree) = (case.perm(rng), sample.degree);
        let generators = sample.generators.iter().map(|perm| conjugate(perm, &renaming)).collect();
        let other = match rng.below(3) {
            0 => Sample::random(rng.between(0, 7), rng),
            _ => Sample::new(cycle_text(&renaming), degree, generators, sample.order.clone()),
        };
        let (members, both) = (other.members(), degree.max(other.degree));
        let y = rng.partial_permutation(other.degree);
        let theirs: HashSet<Images> = members.iter().map(|perm| extended(&product(perm, &y), both)).collect();
        let x = match other.degree == degree && rng.below(2) == 0 {
            true => {
                product(rng.choose::<Images>(&case.members), &product(rng.choose::<Images>(&members), &y))
            }
            false => case.perm(rng),
        };
        let common = found(group, |images| group.coset_intersection(&x, &other.group(), &y, images));
        let is_common = |member: &[u32]| theirs.contains(&extended(&product(member, &x), both));
        case.assert_member(common.map(|common| product(&common, &inverse(&x))), is_common, &other.name);
    });
}

/// A few rows, perhaps repeated, and perhaps with their images under a member so that they have symmetries.
fn random_rows(case: &Case, rng: &mut Rng) -> Vec<Row> {
    let (degree, mut rows) = (case.sample.degree, Vec::new());
    for _ in 0..rng.below(5) {
        let (label, len) = (rng.below(3) / 2, rng.between(0, degree.min(4)));
        rows.push(match rng.below(3) {
            0 => tuple(label, &(0..len).map(|_| rng.below(degree)).collect::<Vec<_>>()),
            _ => set(label, &rng.points(degree, len)),
        });
    }
    let member = rng.choose(&case.members);
    for _ in 0..rng.below(3) {
        rows.extend(image(&rows, member));
    }
    rows
}

#[test]
fn objects() {
    for_each_case(9, 2, |case @ Case { group, sample, .. }, rng| {
        let rows = random_rows(case, rng);
        let (question, plain) = (format!("{rows:?}"), image(&rows, &identity(sample.degree)));
        let stabilizer = group.object_stabilizer(&object(&rows)).unwrap();
        case.assert_subgroup(&stabilizer, |member| image(&rows, member) == plain, &question);
        let (canonical, disguised) = (canonical_image(group, &rows), sample.regenerated(rng).group());
        for perm in [rng.choose(&case.members).clone(), case.perm(rng), case.perm(rng)] {
            let (target, plain) = (shuffled_image(&rows, &perm, rng), image(&rows, &perm));
            let member =
                found(group, |images| group.object_transporter(&object(&rows), &object(&target), images));
            assert_eq!(
                canonical_image(&disguised, &target) == canonical,
                member.is_some(),
                "{}: {question}",
                sample.name
            );
            case.assert_member(member, |member| image(&rows, member) == plain, &question);
        }
        let other = image(&random_rows(case, rng), &identity(sample.degree));
        let member = found(group, |images| group.object_transporter(&object(&rows), &object(&other), images));
        case.assert_member(member, |member| image(&rows, member) == other, &question);
    });
}

/// A witness shows that the image lies in the orbit, so different orbits have different images.
#[test]
fn canonical_sets_and_colourings() {
    for_each_case(10, 4, |case @ Case { group, sample, .. }, rng| {
        let (disguised, member) = (sample.regenerated(rng).group(), rng.choose(&case.members));
        let set = case.set(rng);
        assert_eq!(
            canonical_set(group, &set),
            canonical_set(&disguised, &set_image(&set, member)),
            "{}",
            sample.name
        );
        let count = rng.between(1, 2 * sample.degree + 1);
        let colours: Vec<u32> = (0..sample.degree).map(|_| rng.below(count)).collect();
        let (mut first, mut second) = (colours.clone(), colours.clone());
        let witness =
            written(group, |witness| group.canonical_colouring(&colours, &mut first, Some(witness)));
        assert!(
            case.members.contains(&witness) && recoloured(&colours, &witness) == first,
            "{}",
            sample.name
        );
        disguised.canonical_colouring(&recoloured(&colours, member), &mut second, None).unwrap();
        assert_eq!(first, second, "{}", sample.name);
    });
}
