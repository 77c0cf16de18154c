//! Set stabilizers, minimal images, intersections and centralizers.

use crate::case::Case;
use crate::common::*;
use crate::subgroups::second_group;

pub fn compare(case: &mut Case) {
    // GAP's backtrack can take minutes in a wreath product with a long base.
    if case.sample.degree > 32 && case.sample.order.to_u64().is_none_or(|order| order > 1 << 36) {
        return;
    }
    sets(case);
    minimal_images(case);
    colourings(case);
    intersections(case);
    conjugacy(case);
}

/// Empty, full, small, of any size, or kept by some member. Its points come in random order.
fn random_set(case: &mut Case) -> Vec<u32> {
    let degree = case.sample.degree;
    let mut set = match case.rng.below(10) {
        0 => identity(degree * case.rng.below(2)),
        1..=3 => case.points(6),
        4..=6 => case.points(degree),
        _ => {
            let cycles = orbits(degree, &[case.member()]);
            cycles.into_iter().filter(|_| case.rng.below(3) == 0).flatten().collect()
        }
    };
    case.rng.shuffle(&mut set);
    set
}

fn sets(case: &mut Case) {
    let from = random_set(case);
    let stabilizer = case.group.set_stabilizer(&from).unwrap();
    case.assert_same(&stabilizer, &format!("Stabilizer(G, SetOf({from:?}), OnSets)"));

    for to in [
        set_image(&from, &case.likely_member()),
        set_image(&from, &case.rng.permutation(stabilizer.degree())),
    ] {
        let member = found(&case.group, |images| case.group.set_transporter(&from, &to, images));
        let exists = format!("RepresentativeAction(G, SetOf({from:?}), SetOf({to:?}), OnSets) <> fail");
        case.assert_found(member, &exists, |member| set_image(&from, member) == to);
    }
}

fn minimal_images(case: &mut Case) {
    let mut set = random_set(case);
    // Linton's algorithm can take exponential time on large sets in large groups.
    if case.sample.order.to_u64().is_none_or(|order| order > 1_000_000)
        && set.len() < case.sample.degree as usize
    {
        set.truncate(7);
    }
    let mut least = vec![0; set.len()];
    let witness = written(&case.group, |images| case.group.minimal_image(&set, &mut least, Some(images)));
    case.assert_found(Some(witness), "true", |witness| set_image(&set, witness) == least);
    let listed: Option<Vec<u32>> = ask!(case.gap, "LeastImage(G, SetOf({set:?}))");
    assert!(listed.is_none_or(|expected| expected == least), "the minimal image of {set:?}");

    for other in [set_image(&set, &case.member()), least.clone()] {
        let mut again = vec![0; set.len()];
        case.group.minimal_image(&other, &mut again, None).unwrap();
        assert!(again == least && least <= other, "the minimal images of {set:?} and {other:?}");
        assert_eq!(case.group.is_minimal_image(&other).unwrap(), other == least, "{other:?}");
    }
}

fn colourings(case: &mut Case) {
    // The colours leave gaps, and any of them may go unused.
    let mut from = vec![5; case.sample.degree as usize];
    for colour in [0, u32::MAX] {
        random_set(case).into_iter().for_each(|point| from[point as usize] = colour);
    }
    let stabilizer = case.group.colouring_stabilizer(&from).unwrap();
    case.assert_same(&stabilizer, &format!("ColouringStabilizer(G, {from:?})"));

    let to = product(&case.likely_member(), &from);
    let member = found(&case.group, |images| case.group.colouring_transporter(&from, &to, images));
    case.assert_found(member, &format!("ColouringsCorrespond(G, {from:?}, {to:?})"), |g| {
        product(g, &to) == from
    });
}

fn intersections(case: &mut Case) {
    let other = second_group(case);
    let common = case.group.intersection(&other).unwrap();
    case.assert_same(&common, "Intersection(G, H)");

    // In a doubly transitive group, GAP's search is little better than listing the members.
    if case.sample.degree > 32 && case.sample.order.to_u64().is_none_or(|order| order > 100_000) {
        return;
    }
    let short_cycle = cycle(case.sample.degree, &case.points(3));
    let generators: Vec<Images> = case.sample.generators.iter().map(|g| conjugate(g, &short_cycle)).collect();
    let conjugate = group_of(case.sample.degree, &generators, permsift::Method::Auto);
    let common = case.group.intersection(&conjugate).unwrap();
    case.assert_same(&common, &format!("Intersection(G, G ^ Perm({short_cycle:?}))"));
}

fn conjugacy(case: &mut Case) {
    let degree = case.sample.degree;
    let from = match case.rng.below(6) {
        0 => cycle(degree, &case.points(3)),
        1 => case.rng.permutation(degree),
        _ => power(&case.likely_member(), *case.rng.choose(&[1, 1, 2, 3, 6])),
    };
    let centralizer = case.group.centralizer(&from).unwrap();
    case.assert_same(&centralizer, &format!("Centralizer(G, Perm({from:?}))"));

    for to in [conjugate(&from, &case.likely_member()), conjugate(&inverse(&from), &case.member())] {
        let member = found(&case.group, |images| case.group.conjugating_element(&from, &to, images));
        let exists = format!("RepresentativeAction(G, Perm({from:?}), Perm({to:?})) <> fail");
        case.assert_found(member, &exists, |member| conjugate(&from, member) == to);
    }
}
