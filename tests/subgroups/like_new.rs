//! Every handle that a call gives out answers like a new handle with the same generators.

use permsift::{Group, Homomorphism, Result};

use crate::common::*;
use crate::{generated, generators};

/// All that the calls on `group` and `other` give out. Their degrees differ, and neither need hold the other.
fn handles(group: &Group, other: &Group, rng: &mut Rng) -> Result<Vec<(&'static str, Group)>> {
    let (degree, own) = (group.degree(), generators(group));
    let count = rng.between(0, degree.min(4));
    let (points, perm) = (rng.points(degree, count), rng.partial_permutation(degree));
    let colours: Vec<_> = (0..degree).map(|_| rng.below(2)).collect();
    let subgroup =
        generated(degree + rng.below(3), &[written(group, |out| group.random_elements(1, 1, out))]);
    let orbit = orbits(degree, &own).pop().unwrap_or_default();
    let labels = group.block_system(&points[..points.len().min(2)])?;
    let mut handles = vec![
        ("try_clone", group.try_clone()?),
        ("pointwise_stabilizer", group.pointwise_stabilizer(&points)?),
        ("set_stabilizer", group.set_stabilizer(&points)?),
        ("colouring_stabilizer", group.colouring_stabilizer(&colours)?),
        ("centralizer", group.centralizer(&perm)?),
        ("intersection", group.intersection(other)?),
        ("intersection, the other way", other.intersection(group)?),
        ("normal_closure", group.normal_closure(&subgroup)?),
        ("derived_subgroup", group.derived_subgroup()?),
        ("centre", group.centre()?),
        ("subgroup_centralizer", group.subgroup_centralizer(other)?),
        ("normalizer", group.normalizer(other)?),
        ("normalizer, the other way", other.normalizer(group)?),
        ("sylow_subgroup", group.sylow_subgroup(2)?),
        ("core", group.core(&subgroup)?),
        ("orbit_action", group.orbit_action(&orbit)?),
        ("orbit_kernel", group.orbit_kernel(&orbit)?),
        ("block_action", group.block_action(&labels)?),
        ("block_kernel", group.block_kernel(&labels)?),
    ];
    let mut homs = vec![
        Homomorphism::on_orbits(group, &orbit)?,
        Homomorphism::on_blocks(group, &labels)?,
        Homomorphism::by_images(group, &generated(degree + 1, &own))?,
    ];
    if group.order()?.to_u128().is_some_and(|order| order < 50) {
        homs.push(Homomorphism::on_cosets(group, &subgroup)?);
    }
    for hom in homs {
        let image = hom.image(Some(&subgroup))?;
        handles.extend([("kernel", hom.kernel()?), ("preimage", hom.preimage(&image)?), ("image", image)]);
    }
    Ok(handles)
}

/// The answers that depend on the group alone. Those that are a choice are checked on the way.
fn answers(group: &Group, new: &Group, seed: u64) -> Result<String> {
    let (degree, rng) = (group.degree(), &mut Rng::new(seed));
    let member = written(group, |out| group.random_elements(seed, 1, out));
    assert!(new.contains(&member)?);
    assert_eq!(written(group, |out| group.unrank(&new.rank(&member)?, out)), member);
    let word = group.word(&member)?;
    let letter = |&letter: &i32| {
        let generator = written(new, |out| new.generator(letter.unsigned_abs() as usize - 1, out));
        if letter > 0 { generator } else { inverse(&generator) }
    };
    assert_eq!(word.iter().map(letter).fold(identity(degree), |all, next| product(&all, &next)), member);
    let lengths = (0..group.base()?.len()).map(|level| group.basic_orbit(level).unwrap().len() as u64);
    assert_eq!(Factored::product(lengths).factors(), new.order()?.factors());
    for index in 0..group.strong_generator_count()? {
        assert!(new.contains(&written(group, |out| group.strong_generator(index, out)))?);
    }

    let [from, to] = [0; 2].map(|_| rng.points(degree, degree.min(2)));
    let (perm, mut least) = (rng.partial_permutation(degree), from.clone());
    group.minimal_image(&from, &mut least, Some(&mut identity(degree)))?;
    let witnesses = [
        found(group, |out| group.transporter(&from, &to, out)),
        found(group, |out| group.set_transporter(&from, &to, out)),
        found(group, |out| group.conjugating_element(&perm, &conjugate(&perm, &member), out)),
    ];
    assert!(witnesses.iter().flatten().all(|witness| new.contains(witness).unwrap()));
    let subgroups = [
        group.pointwise_stabilizer(&from)?,
        group.set_stabilizer(&from)?,
        group.centralizer(&perm)?,
        group.derived_subgroup()?,
        group.intersection(&generated(degree + 1, &[rng.permutation(degree + 1)]))?,
    ];
    let points = 0..degree;
    let slots: Vec<_> =
        points.clone().map(|k| (group.filled_slots(k).unwrap(), sigma(group, k, k / 2))).collect();
    let partners: Vec<_> = points.map(|point| group.minimal_block_partners(point).unwrap()).collect();
    let tests = [
        Group::is_abelian,
        Group::is_solvable,
        Group::is_primitive,
        Group::is_symmetric,
        Group::is_alternating,
    ];
    Ok(format!(
        "{:?}",
        (
            (
                group.order()?,
                group.contains(&perm)?,
                group.orbits()?,
                group.moved_points()?,
                group.equals(new)?
            ),
            (written(group, |out| group.coset_representative(&perm, out)), least, slots, partners),
            witnesses.map(|witness| witness.is_some()),
            subgroups.map(|subgroup| subgroup.order_decimal().unwrap().to_owned()),
            tests.map(|test| test(group).unwrap()),
        )
    ))
}

fn check(name: &str, handle: &mut Group, seed: u64) {
    let mut new = generated(handle.degree(), &generators(&handle.try_clone().unwrap()));
    let context = format!("{name}, with the generators {:?}", generators(&new));
    assert_eq!(answers(handle, &new, seed).unwrap(), answers(&new, &new, seed).unwrap(), "{context}");
    let more = Rng::new(seed).partial_permutation(handle.degree());
    for group in [&mut *handle, &mut new] {
        group.add_generator(&more).unwrap();
    }
    assert_eq!(handle.order().unwrap(), new.order().unwrap(), "{context}");
}

#[test]
fn an_intersection_with_a_group_of_larger_degree() {
    let larger = generated(6, &[from_cycles(6, &[&[0, 1, 2, 3][..], &[4, 5]])]);
    let mut common = cyclic(4).group().intersection(&larger).unwrap();
    assert_eq!(written(&common, |out| common.unrank("1", out)), [2, 3, 0, 1]);
    check("intersection", &mut common, 1);
}

#[test]
fn each_handle_and_each_handle_made_from_it() {
    let rng = &mut Rng::new(1);
    let structured =
        [wreath(&cyclic(2), &dihedral(4)), direct_product(&m11(), &alternating(5)), affine(2, 3)];
    for round in 0..60 {
        let sample = match structured.get(round % 6) {
            Some(sample) => sample.relabelled(rng),
            None => Sample::random(rng.below(8), rng),
        };
        // The generators, each beside a permutation of further points, meet the group without lying in it.
        let (degree, extra) = (sample.degree, rng.between(1, 4));
        let lengthened = |perm: &Images| {
            product(
                &extended(perm, degree + extra),
                &shifted(&rng.permutation(extra), degree, degree + extra),
            )
        };
        let other = generated(degree + extra, &sample.generators.iter().map(lengthened).collect::<Vec<_>>());
        let mut first = handles(&sample.group(), &other, rng).unwrap();
        let parent = &first[rng.below(first.len() as u32) as usize].1;
        let second = handles(parent, &other, rng).unwrap();
        first.extend(second);
        for (name, handle) in &mut first {
            check(name, handle, rng.next_u64());
        }
    }
}
