//! The standard groups and products, against their definitions.

use permsift::{ErrorKind, Group};

use crate::common::*;
use crate::sets;

fn members(group: &Group) -> Vec<Images> {
    closure(group.degree(), &generators_of(group))
}

#[test]
fn standard_groups_have_the_members_that_define_them() {
    for degree in 0..=7 {
        let those = |keep: &dyn Fn(&Images) -> bool| -> Vec<Images> {
            all_permutations(degree).into_iter().filter(keep).collect()
        };
        let steps_by = |perm: &Images, step| perm.windows(2).all(|pair| (pair[0] + step) % degree == pair[1]);
        assert_eq!(members(&Group::symmetric(degree).unwrap()), those(&|_| true));
        assert_eq!(members(&Group::alternating(degree).unwrap()), those(&|perm| !is_odd(perm)));
        assert_eq!(members(&Group::cyclic(degree).unwrap()), those(&|perm| steps_by(perm, 1)));
        match Group::dihedral(degree) {
            Ok(group) => {
                assert_eq!(members(&group), those(&|perm| steps_by(perm, 1) || steps_by(perm, degree - 1)));
                assert_eq!(members(&group).len(), 2 * degree as usize);
            }
            Err(error) => assert!(degree < 3 && error.kind() == ErrorKind::InvalidArgument),
        }
    }
}

#[test]
fn products_have_the_right_orders_and_numbering() {
    let mut rng = Rng::new(1);
    for _ in 0..100 {
        let [left, right] = [(); 2].map(|()| Sample::random(rng.below(5), &mut rng));
        let (size, copies) = (left.degree, right.degree);
        let (lefts, rights) = (left.members(), right.members());

        let direct = left.group().direct_product(&right.group()).unwrap();
        assert_eq!(direct.degree(), size + copies);
        assert_eq!(direct.order().unwrap().to_u128(), Some((lefts.len() * rights.len()) as u128));
        let second = rng.choose(&rights).iter().map(|image| image + size);
        assert!(
            direct.contains(&rng.choose(&lefts).iter().copied().chain(second).collect::<Vec<_>>()).unwrap()
        );

        let wreath = left.group().wreath_product(&right.group()).unwrap();
        let order = if size == 0 { 1 } else { lefts.len().pow(copies) * rights.len() };
        assert_eq!(
            (wreath.degree(), wreath.order().unwrap().to_u128()),
            (size * copies, Some(order as u128))
        );
        let mut member = Vec::new();
        for copy in rng.choose(&rights) {
            member.extend(rng.choose(&lefts).iter().map(|image| copy * size + image));
        }
        assert!(wreath.contains(&member).unwrap());
    }
}

#[test]
fn sets_are_numbered_in_dictionary_order() {
    let mut rng = Rng::new(2);
    for degree in 0..=8 {
        let generators = [rng.permutation(degree), identity(degree), rng.permutation(degree)];
        let group = group_of(degree, &generators, permsift::Method::Auto);
        for size in 0..=degree + 1 {
            let sets = sets(degree, size);
            let induced = |perm: &Images| -> Images {
                sets.iter().map(|set| sets.binary_search(&set_image(set, perm)).unwrap() as u32).collect()
            };
            assert_eq!(
                generators_of(&group.action_on_sets(size).unwrap()),
                generators.each_ref().map(induced)
            );
        }
    }
}

#[test]
fn degrees_past_the_limit_are_refused() {
    let (large, largest) = (Group::cyclic(70_000).unwrap(), Group::new(permsift::MAX_DEGREE).unwrap());
    let refusals = [
        Group::symmetric(u32::MAX),
        large.wreath_product(&large),
        largest.direct_product(&large),
        large.action_on_sets(2),
        large.action_on_sets(35_000),
    ];
    for refusal in refusals {
        assert_eq!(refusal.unwrap_err().kind(), ErrorKind::LimitReached);
    }
    assert_eq!(large.action_on_sets(69_999).unwrap().degree(), 70_000);
}
