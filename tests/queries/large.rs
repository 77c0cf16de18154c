//! Groups too large to list, against formulas and laws.

use super::*;

fn giant(degree: u32, alternating: bool) -> Group {
    let skipped = u32::from(alternating && degree.is_multiple_of(2));
    let short = cycle(degree, &[0, 1, 2][..2 + usize::from(alternating)]);
    group_of(degree, &[short, cycle(degree, &Vec::from_iter(skipped..degree))], Method::Auto)
}

/// `decimal * factor + term`, as at school.
fn multiply_add(decimal: &str, factor: u64, term: i64) -> String {
    let (mut carry, mut digits) = (term, Vec::new());
    for digit in decimal.bytes().rev().map(|digit| i64::from(digit - b'0')).chain([0; 20]) {
        carry += digit * factor as i64;
        digits.push(b'0' + carry.rem_euclid(10) as u8);
        carry = carry.div_euclid(10);
    }
    let length = digits.iter().rposition(|&digit| digit != b'0').map_or(1, |last| last + 1);
    digits[..length].iter().rev().map(|&digit| char::from(digit)).collect()
}

fn comes_before(first: &[u32], second: &[u32]) -> bool {
    first.iter().rev().gt(second.iter().rev())
}

#[test]
fn ranks_in_a_symmetric_group_are_factorial_numbers() {
    let mut rng = Rng::new(21);
    for degree in (18..70).chain([257, 700, 1500]) {
        let (group, member) = (giant(degree, false), rng.permutation(degree));
        let rank = (0..degree as usize).rev().fold("0".to_string(), |rank, point| {
            let larger = member[..point].iter().filter(|&&image| image > member[point]).count();
            multiply_add(&rank, point as u64 + 1, larger as i64)
        });
        assert_eq!(group.rank(&member).unwrap(), rank);
        assert_eq!(unrank(&group, &rank), member);

        let order = Factored::factorial(degree).to_string();
        assert_eq!(elements(&group, &multiply_add(&order, 1, -1), 2), [Vec::from_iter((0..degree).rev())]);
        for past in [1, 2, 9, 1000, 1 << 40].map(|factor| multiply_add(&order, factor, 0)) {
            assert!(group.unrank(&past, &mut member.clone()).is_err());
        }
    }
}

#[test]
fn laws_hold_in_groups_of_every_kind() {
    let mut rng = Rng::new(22);
    let mut samples = [small_samples(), medium_samples()].concat();
    samples.push(
        direct_product(&direct_product(&alternating(150), &cube(3)), &symmetric(200)).relabelled(&mut rng),
    );
    for sample in samples {
        let (mut group, name) = (sample.group(), &sample.name);
        let member = sample.random_members(1, &mut rng).remove(0);
        let rank = group.rank(&member).unwrap();
        let run = elements(&group, &rank, 40);
        assert_eq!(run[0], member, "{name}");
        assert!(run.is_sorted_by(|a, b| comes_before(a, b)), "{name}");
        assert_eq!(
            group.rank(run.last().unwrap()).unwrap(),
            multiply_add(&rank, 1, run.len() as i64 - 1),
            "{name}"
        );

        let outsider = rng.permutation(sample.degree);
        let first = representative(&group, &outsider);
        assert_eq!(representative(&group, &product(&member, &outsider)), first, "{name}");
        assert!(group.contains(&product(&first, &inverse(&outsider))).unwrap(), "{name}");

        let points = rng.points(sample.degree, 5);
        let carrier = transporter(&group, &points, &image_of(&points, &member)).expect(name);
        assert_eq!(image_of(&points, &carrier), image_of(&points, &member), "{name}");
        assert!(group.contains(&carrier).unwrap(), "{name}");

        group.set_base_prefix(&points).unwrap();
        let lengths =
            (0..group.base().unwrap().len()).map(|level| group.basic_orbit(level).unwrap().len() as u64);
        let lengths: Vec<u64> = lengths.collect();
        assert_eq!(Factored::product(lengths.iter().copied()).factors(), sample.order.factors(), "{name}");
        let stabilizer = group.pointwise_stabilizer(&points).unwrap();
        assert_eq!(
            stabilizer.order().unwrap().factors(),
            Factored::product(lengths[5..].to_vec()).factors(),
            "{name}"
        );
        for generator in generators_of(&stabilizer) {
            assert!(group.contains(&generator).unwrap() && image_of(&points, &generator) == points, "{name}");
        }
    }
}

#[test]
fn giants_of_degree_100000_fit_in_little_memory() {
    const DEGREE: u32 = 100_000;
    for alternating in [false, true] {
        let mut group = giant(DEGREE, alternating);
        group.set_memory_limit(64 << 20);
        assert_eq!((group.is_symmetric(), group.is_alternating()), (Ok(!alternating), Ok(alternating)));
        assert!(group.is_primitive().unwrap());
        assert_eq!(*group.minimal_block_partners(0).unwrap(), [1]);

        group.set_base_prefix(&[7, 50_000]).unwrap();
        let length = DEGREE as usize - 1 - usize::from(alternating);
        assert_eq!((group.base().unwrap().len(), group.strong_generator_count().unwrap()), (length, length));
        assert_eq!(group.basic_orbit(2).unwrap().len(), DEGREE as usize - 2);

        let stabilizer = group.pointwise_stabilizer(&[5, 99_999, 70]).unwrap();
        let order = Factored::factorial(DEGREE - 3) / (1 + u64::from(alternating));
        assert_eq!(stabilizer.order().unwrap().factors(), order.factors());
        assert!(!stabilizer.is_symmetric().unwrap() && !stabilizer.is_alternating().unwrap());
        let moved = stabilizer.orbit_action(&stabilizer.moved_points().unwrap()).unwrap();
        assert_eq!((moved.is_symmetric(), moved.is_alternating()), (Ok(!alternating), Ok(alternating)));

        let member = random_elements(&stabilizer, 3, 1).remove(0);
        assert!(stabilizer.contains(&member).unwrap() && support(&member).0.len() > 99_900);
        assert_eq!(unrank(&stabilizer, &stabilizer.rank(&member).unwrap()), member);
        assert!(is_identity(&representative(&group, &member)));
        assert_eq!(transporter(&group, &identity(DEGREE), &member), Some(member));
        assert_eq!(
            elements(&group, "0", 2)[1],
            cycle(DEGREE, if alternating { &[2, 1, 0] } else { &[0, 1] })
        );
    }
}

#[test]
fn thousands_of_interleaved_factors() {
    const FACTORS: u32 = 5000;
    let mut group = Group::new(3 * FACTORS).unwrap();
    group.set_memory_limit(64 << 20);
    for first in 0..FACTORS {
        let [a, b, c] = [first, first + FACTORS, first + 2 * FACTORS];
        group.add_sparse_generator(&[a, b], &[b, a]).unwrap();
        group.add_sparse_generator(&[b, c], &[c, b]).unwrap();
    }
    assert!(group.orbits().unwrap().iter().copied().eq((0..3 * FACTORS).map(|point| point % FACTORS)));
    assert_eq!(group.base().unwrap().len(), 2 * FACTORS as usize);
    assert_eq!(group.strong_generator_count().unwrap(), 2 * FACTORS as usize);
    let stabilizer = group.pointwise_stabilizer(&[0, FACTORS, 1]).unwrap();
    assert_eq!(
        stabilizer.order().unwrap().factors(),
        [(2, u64::from(FACTORS) - 1), (3, u64::from(FACTORS) - 2)]
    );
    // The lowest digits are the binary ones of the middle points.
    assert_eq!(unrank(&group, "5"), from_cycles(3 * FACTORS, &[[0, FACTORS], [2, FACTORS + 2]]));
    let member = random_elements(&group, 1, 1).remove(0);
    assert_eq!(unrank(&group, &group.rank(&member).unwrap()), member);
}

#[test]
fn few_moved_points_of_the_largest_degree_cost_little() {
    let last = permsift::MAX_DEGREE - 1;
    let mut group = Group::new(last + 1).unwrap();
    group.set_memory_limit(1 << 20);
    group.add_sparse_generator(&[3, 9, 77, last], &[9, 77, last, 3]).unwrap();
    group.add_sparse_generator(&[3, 77], &[77, 3]).unwrap();
    group.set_base_prefix(&[last, 0]).unwrap();
    assert_eq!(*group.moved_points().unwrap(), [3, 9, 77, last]);
    assert_eq!(*group.basic_orbit(2).unwrap(), [3, 77]);
    assert_eq!(*group.minimal_block_partners(last).unwrap(), [9]);
    assert_eq!(group.pointwise_stabilizer(&[last]).unwrap().order_decimal().unwrap(), "2");
    assert!(!group.is_primitive().unwrap() && !group.is_symmetric().unwrap());
}

#[test]
fn blocks_of_groups_with_small_stabilizers() {
    let mut rng = Rng::new(23);
    // A cyclic group has one minimal block for each prime.
    let group = cyclic(307 * 311).relabelled(&mut rng).group();
    let sizes: Vec<usize> = minimal_blocks(&group, 0).iter().map(Vec::len).collect();
    assert!(sizes == [307, 311] || sizes == [311, 307]);
    assert!(!group.is_primitive().unwrap());

    // Translations of the plane over GF(p), and a quarter turn. It keeps two lines if -1 is a square, or else
    // none.
    for (p, lines) in [(101, 2), (103, 0)] {
        let map = |to: &dyn Fn(u32, u32) -> u32| (0..p * p).map(|point| to(point / p, point % p)).collect();
        let group = group_of(
            p * p,
            &[map(&|x, y| x * p + (y + 1) % p), map(&|x, y| y * p + (p - x) % p)],
            Method::Auto,
        );
        assert_eq!(group.is_primitive().unwrap(), lines == 0);
        assert_eq!(minimal_blocks(&group, 0).iter().filter(|block| block.len() == p as usize).count(), lines);
    }
}

#[test]
fn a_giant_from_many_short_generators() {
    const DEGREE: u32 = 30_000;
    let mut group = Group::new(DEGREE).unwrap();
    (1..DEGREE)
        .for_each(|point| group.add_sparse_generator(&[point - 1, point], &[point, point - 1]).unwrap());
    assert!(group.block_system(&[4, 20_000]).unwrap().iter().all(|&label| label == 0));
    assert!(group.is_primitive().unwrap() && group.is_symmetric().unwrap());
}
