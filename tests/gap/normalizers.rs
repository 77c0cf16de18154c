//! Centres, centralizers of subgroups, normalizers and conjugate subgroups.

use permsift::Method;

use crate::case::Case;
use crate::common::*;
use crate::subgroups::second_group;

pub fn compare(case: &mut Case) {
    // GAP takes minutes on some larger ones.
    if case.sample.degree > 32 {
        return;
    }
    let centre = case.group.centre().unwrap();
    case.assert_same(&centre, "Centre(G)");
    let other = second_group(case);
    let (centralizer, normalizer) = (case.group.subgroup_centralizer(&other), case.group.normalizer(&other));
    case.assert_same(&centralizer.unwrap(), "Centralizer(G, H)");
    case.assert_same(&normalizer.unwrap(), "Normalizer(G, H)");

    let degree = other.degree().max(case.sample.degree);
    let conjugates = |by: &[u32]| {
        let conjugate = |perm: &Images| conjugate(&extended(perm, degree), &extended(by, degree));
        group_of(degree, &generators_of(&other).iter().map(conjugate).collect::<Vec<_>>(), Method::Auto)
    };
    let target = conjugates(&case.member());
    let witness = found(&case.group, |out| case.group.subgroup_transporter(&other, &target, out));
    case.assert_found(witness, "true", |witness| conjugates(witness).equals(&target).unwrap());
}
