//! Subgroup tests, closures, and actions with their kernels.

use permsift::{ErrorKind, Group, Method};

use crate::case::Case;
use crate::common::*;
use crate::queries::labels_of;
use crate::sources::random_generators;

pub fn compare(case: &mut Case) {
    let expected: [bool; 2] = ask!(case.gap, "[IsAbelian(G), IsSolvableGroup(G)]");
    assert_eq!([case.group.is_abelian().unwrap(), case.group.is_solvable().unwrap()], expected);
    let derived = case.group.derived_subgroup().unwrap();
    case.assert_same(&derived, "DerivedSubgroup(G)");
    assert!(case.group.is_normal(&derived).unwrap());
    relations(case);
    orbit_action(case);
    block_action(case);
}

/// A random subgroup of the parent, perhaps of another degree. It is `H` in GAP.
pub fn second_group(case: &mut Case) -> Group {
    let generators = random_generators(&case.parent, case.rng);
    let moved = generators.iter().filter_map(|generator| support(generator).0.pop()).max();
    let degree = moved.map_or(0, |last| last + 1) + case.rng.below(3);
    let resized = |images: &Images| extended(&images[..images.len().min(degree as usize)], degree);
    let sample = case.gap.define("H", "H".into(), degree, generators.iter().map(resized).collect());
    sample.group_by(Method::Auto)
}

fn relations(case: &mut Case) {
    let other = second_group(case);
    let context = format!("H = {:?}", generators_of(&other));
    let expected: [bool; 3] = ask!(case.gap, "[IsSubgroup(G, H), IsSubgroup(H, G), G = H]");
    let answers = [case.group.is_subgroup(&other), other.is_subgroup(&case.group), case.group.equals(&other)];
    assert_eq!(answers.map(Result::unwrap), expected, "{context}");
    if expected[0] {
        let is_normal: bool = ask!(case.gap, "IsNormal(G, H)");
        assert_eq!(case.group.is_normal(&other).unwrap(), is_normal, "{context}");
        let closure = case.group.normal_closure(&other).unwrap();
        case.assert_same(&closure, "NormalClosure(G, H)");
    } else {
        let refusals = [case.group.is_normal(&other).err(), case.group.normal_closure(&other).err()];
        assert_eq!(refusals.map(|error| error.unwrap().kind()), [ErrorKind::NotASubgroup; 2], "{context}");
    }
}

fn orbit_action(case: &mut Case) {
    let all_orbits = orbits(case.sample.degree, &case.sample.generators);
    let mut points: Vec<u32> = all_orbits.into_iter().filter(|_| case.rng.below(2) == 0).flatten().collect();
    case.rng.shuffle(&mut points);
    let (image, kernel) = (case.group.orbit_action(&points), case.group.orbit_kernel(&points));
    case.assert_same(&image.unwrap(), &format!("Action(G, {points:?} + 1)"));
    case.assert_same(&kernel.unwrap(), &format!("Stabilizer(G, {points:?} + 1, OnTuples)"));
}

fn block_action(case: &mut Case) {
    let Sample { degree, generators, .. } = &case.sample;
    // Most pairs of points give one block, so take the finest of several systems.
    let systems = (0..8).map(|_| finest_blocks(*degree, generators, &case.rng.points(*degree, 2)));
    let blocks = systems.max_by_key(Vec::len).unwrap();
    let labels = labels_of(&blocks);
    let (image, kernel) = (case.group.block_action(&labels), case.group.block_kernel(&labels));
    case.assert_same(&image.unwrap(), &format!("Action(G, {blocks:?} + 1, OnSets)"));
    case.assert_same(&kernel.unwrap(), &format!("Kernel(ActionHomomorphism(G, {blocks:?} + 1, OnSets))"));
}
