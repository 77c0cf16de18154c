//! Orbits, blocks, bases, stabilizers and elements.

use permsift::arithmetic;

use crate::case::Case;
use crate::common::*;

pub fn compare(case: &mut Case) {
    orbits_and_kinds(case);
    blocks(case);
    base(case);
    stabilizers(case);
    elements(case);
    permutations(case);
}

/// For each point, the least point of its cell.
pub fn labels_of(cells: &[Vec<u32>]) -> Vec<u32> {
    let mut labels = vec![0; cells.iter().map(Vec::len).sum()];
    for cell in cells {
        cell.iter().for_each(|&point| labels[point as usize] = cell[0]);
    }
    labels
}

fn orbits_and_kinds(Case { gap, group, .. }: &mut Case) {
    let n = group.degree();
    let orbits: Vec<Vec<u32>> = ask!(gap, "Partition0(OrbitsDomain(G, [1 .. {n}]))");
    assert_eq!(group.orbits().unwrap()[..], labels_of(&orbits));
    let moved: Vec<u32> = ask!(gap, "MovedPoints(G) - 1");
    assert_eq!(group.moved_points().unwrap()[..], moved);
    let expected: [bool; 4] = ask!(
        gap,
        "[{n} < 2 or IsTransitive(G, [1 .. {n}]), {n} < 2 or IsPrimitive(G, [1 .. {n}]), \
          Size(G) = Factorial({n}), G = AlternatingGroup({n})]"
    );
    let kinds = [group.is_transitive(), group.is_primitive(), group.is_symmetric(), group.is_alternating()];
    assert_eq!(kinds.map(Result::unwrap), expected, "transitive, primitive, symmetric, alternating");
}

fn blocks(case: &mut Case) {
    let seed = case.points(3);
    let Case { gap, group, sample, .. } = case;
    // GAP's Blocks needs a transitive group.
    let expected: Vec<Vec<u32>> = if seed.len() > 1 && group.is_transitive().unwrap() {
        ask!(gap, "Partition0(Blocks(G, [1 .. {}], {seed:?} + 1))", sample.degree)
    } else {
        finest_blocks(sample.degree, &sample.generators, &seed)
    };
    assert_eq!(group.block_system(&seed).unwrap()[..], labels_of(&expected), "blocks of {seed:?}");
    if let Some(&point) = seed.first().filter(|_| sample.degree <= 130) {
        let partners: Vec<u32> = ask!(gap, "MinimalBlockPartners(G, {point} + 1)");
        assert_eq!(group.minimal_block_partners(point).unwrap()[..], partners, "partners of {point}");
    }
}

fn base(case: &mut Case) {
    let prefix = case.points(3);
    let mut group = case.group.try_clone().unwrap();
    group.set_base_prefix(&prefix).unwrap();
    let base = group.base().unwrap();
    assert!(base.starts_with(&prefix));
    let expected: Vec<Vec<u32>> = ask!(case.gap, "BasicOrbits(G, {base:?})");
    assert_eq!(Factored::product(expected.iter().map(|orbit| orbit.len() as u64)), case.sample.order);

    let strong_generator = |index| written(&group, |images| group.strong_generator(index, images));
    let mut strong: Vec<Images> =
        (0..group.strong_generator_count().unwrap()).map(strong_generator).collect();
    let all_members: bool = ask!(case.gap, "Holds(G, {strong:?})");
    assert!(all_members, "a strong generator is no member");
    for (level, (&point, orbit)) in base.iter().zip(&expected).enumerate() {
        assert_eq!(group.basic_orbit(level).unwrap()[..], orbit[..], "level {level} of {base:?}");
        assert!(level < prefix.len() || orbit.len() > 1, "level {level} of {base:?} is redundant");
        assert!(orbits(group.degree(), &strong).contains(orbit), "strong generators at level {level}");
        strong.retain(|generator| generator[point as usize] == point);
    }
}

fn stabilizers(case: &mut Case) {
    let points = case.points(4);
    let stabilizer = case.group.pointwise_stabilizer(&points).unwrap();
    case.assert_same(&stabilizer, &format!("Stabilizer(G, {points:?} + 1, OnTuples)"));

    let image_under = |perm: &[u32]| points.iter().map(|&point| perm[point as usize]).collect::<Vec<u32>>();
    for perm in [case.likely_member(), case.rng.permutation(case.sample.degree)] {
        let targets = image_under(&perm);
        let member = found(&case.group, |images| case.group.transporter(&points, &targets, images));
        let exists = format!("RepresentativeAction(G, {points:?} + 1, {targets:?} + 1, OnTuples) <> fail");
        case.assert_found(member, &exists, |member| image_under(member) == targets);
    }
}

fn elements(Case { gap, rng, group, .. }: &mut Case) {
    let degree = group.degree();
    let member = written(group, |images| group.random_elements(rng.next_u64(), 1, images));
    let (is_member, rank): (bool, String) =
        ask!(gap, "[Perm({member:?}) in G, RankOf(G, {degree}, Perm({member:?}))]");
    assert!(is_member, "the random element {member:?}");
    assert_eq!(group.rank(&member).unwrap(), rank, "the rank of {member:?}");
    assert_eq!(written(group, |images| group.unrank(&rank, images)), member);

    let mut pair = vec![0; 2 * degree as usize];
    let count = group.elements(&rank, 2, &mut pair).unwrap();
    let (first, second) = pair.split_at(degree as usize);
    let next_rank: String = ask!(gap, "String({rank} + 1)");
    assert_eq!((first, count == 1), (&member[..], next_rank == group.order_decimal().unwrap()));
    if count == 2 {
        assert_eq!(group.rank(second).unwrap(), next_rank);
    }

    let perm = rng.permutation(degree);
    let first: Images = ask!(gap, "FirstOfCoset(G, {degree}, Perm({perm:?}))");
    assert_eq!(
        written(group, |images| group.coset_representative(&perm, images)),
        first,
        "the coset of {perm:?}"
    );
}

fn permutations(Case { gap, rng, group, .. }: &mut Case) {
    let degree = group.degree();
    let (a, b, exponent) = (rng.permutation(degree), rng.partial_permutation(degree), rng.next_u64() as i64);
    let (images, order, sign): ([Images; 3], String, i32) = ask!(
        gap,
        "CallFuncList({{a, b}} -> [List([a * b, a ^ -1, a ^ ({exponent})], g -> ImageList(g, {degree})), \
            String(Order(a)), SignPerm(a)], List([{a:?}, {b:?}], Perm))"
    );
    let ours = [
        written(group, |out| arithmetic::product(&a, &b, out)),
        written(group, |out| arithmetic::inverse(&a, out)),
        written(group, |out| arithmetic::power(&a, exponent, out)),
    ];
    assert_eq!(ours, images, "product, inverse and power {exponent} of {a:?} and {b:?}");
    assert_eq!((arithmetic::order_decimal(&a).unwrap(), arithmetic::sign(&a).unwrap()), (order, sign));
}
