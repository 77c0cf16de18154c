//! Homomorphisms by images and on cosets. Those on orbits and blocks give the kernels in `subgroups`.

use permsift::{ErrorKind, Homomorphism, Method};

use crate::case::Case;
use crate::common::*;

pub fn compare(case: &mut Case) {
    // GAP takes minutes to check a map from a large group.
    if case.sample.degree <= 40 && case.sample.order.to_u64().is_some() {
        by_images(case);
        on_cosets(case);
    }
}

fn by_images(case: &mut Case) {
    let Sample { degree, generators, .. } = case.sample.clone();
    let systems = (0..8).map(|_| finest_blocks(degree, &generators, &case.rng.points(degree, degree.min(2))));
    let blocks = systems.max_by_key(Vec::len).unwrap();
    let number = |point| blocks.iter().position(|block| block.contains(&point)).unwrap() as u32;
    let on_blocks = |perm: &Images| blocks.iter().map(|block| number(perm[block[0] as usize])).collect();
    let mut images: Vec<Images> = generators.iter().map(on_blocks).collect();
    if case.rng.below(3) == 0 {
        images.reverse();
    }
    let targets = group_of(blocks.len() as u32, &images, Method::Auto);
    let map = format!("MapOf(G, {generators:?}, {images:?})");
    let exists: bool = ask!(case.gap, "{map} <> fail");
    match Homomorphism::by_images(&case.group, &targets) {
        Err(error) => assert!(!exists && error.kind() == ErrorKind::NotAHomomorphism, "{error} for {map}"),
        Ok(hom) => {
            assert!(exists, "{map}");
            case.assert_same(&hom.kernel().unwrap(), &format!("Kernel({map})"));
            let some = &images[..images.len().min(1)];
            let preimage = hom.preimage(&group_of(targets.degree(), some, Method::Auto)).unwrap();
            case.assert_same(&preimage, &format!("PreImage({map}, GroupOf({some:?}))"));
        }
    }
}

fn on_cosets(case: &mut Case) {
    let points = case.points(2);
    let subgroup = case.group.set_stabilizer(&points).unwrap();
    let (hom, theirs) = (
        Homomorphism::on_cosets(&case.group, &subgroup).unwrap(),
        format!("Stabilizer(G, SetOf({points:?}), OnSets)"),
    );
    let index: u32 = ask!(case.gap, "Index(G, {theirs})");
    assert_eq!(hom.image_degree(), index);
    case.assert_same(&hom.kernel().unwrap(), &format!("Core(G, {theirs})"));
}
