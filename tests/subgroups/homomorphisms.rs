//! Homomorphisms, against the list of all pairs of a member and its image.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use permsift::{ErrorKind, Group, Homomorphism};

use crate::common::*;
use crate::{assert_order, generated, generators};

type Graph = BTreeMap<Images, Images>;

fn members(group: &Group) -> BTreeSet<Images> {
    let members: BTreeSet<_> = closure(group.degree(), &generators(group)).into_iter().collect();
    assert_order(group, &Factored::of(members.len() as u64));
    members
}

fn apply(hom: &Homomorphism, member: &[u32]) -> permsift::Result<Images> {
    let mut out = vec![0; hom.image_degree() as usize];
    hom.apply(member, &mut out).map(|()| out)
}

fn lift(hom: &Homomorphism, image: &[u32]) -> permsift::Result<Images> {
    let mut out = vec![0; hom.source_degree() as usize];
    hom.lift(image, &mut out).map(|()| out)
}

/// The map that takes each generator to its image, or `None` if some member gets two images.
fn graph_by_images(source: &Sample, degree: u32, images: &[Images]) -> Option<Graph> {
    let mut graph = Graph::from([(identity(source.degree), identity(degree))]);
    let mut pending = vec![identity(source.degree)];
    while let Some(member) = pending.pop() {
        for (generator, image) in source.generators.iter().zip(images) {
            let (next, value) = (product(&member, generator), product(&graph[&member], image));
            match graph.insert(next.clone(), value.clone()) {
                None => pending.push(next),
                Some(earlier) if earlier != value => return None,
                Some(_) => {}
            }
        }
    }
    Some(graph)
}

fn graph_on_blocks(source: &Sample, blocks: &[Vec<u32>]) -> Graph {
    let number = |point| blocks.iter().position(|block| block.contains(&point)).unwrap() as u32;
    let image = |member: &Images| blocks.iter().map(|block| number(member[block[0] as usize])).collect();
    source.members().into_iter().map(|member| (member.clone(), image(&member))).collect()
}

fn check(hom: &Homomorphism, source: &Sample, graph: &Graph, rng: &mut Rng) {
    let (name, degree) = (&source.name, hom.image_degree());
    let preimage = |wanted: &BTreeSet<Images>| -> BTreeSet<Images> {
        graph.iter().filter(|(_, image)| wanted.contains(*image)).map(|(member, _)| member.clone()).collect()
    };
    assert_eq!(members(&hom.kernel().unwrap()), preimage(&[identity(degree)].into()), "{name}");
    let (image, all_images): (_, BTreeSet<_>) = (hom.image(None).unwrap(), graph.values().cloned().collect());
    assert_eq!(members(&image), all_images, "{name}");
    assert!(generators(&image).iter().eq(source.generators.iter().map(|generator| &graph[generator])));
    for member in source.random_members(4, rng) {
        assert_eq!(apply(hom, &member).unwrap(), graph[&member], "{name}");
        assert_eq!(graph[&lift(hom, &graph[&member]).unwrap()], graph[&member], "{name}");
    }

    let some = source.random_members(rng.below(3) as usize, rng);
    let image = hom.image(Some(&generated(source.degree + rng.below(2), &some))).unwrap();
    let expected = closure(source.degree, &some).iter().map(|member| graph[member].clone()).collect();
    assert_eq!(members(&image), expected, "{name}");
    assert_eq!(members(&hom.preimage(&image).unwrap()), preimage(&expected), "{name}");

    let stranger = rng.permutation(source.degree);
    if !graph.contains_key(&stranger) {
        assert_eq!(apply(hom, &stranger).unwrap_err().kind(), ErrorKind::NotAMember);
        let refusal = hom.image(Some(&generated(source.degree, &[stranger]))).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::NotASubgroup);
    }
    let stranger = rng.permutation(degree + 1);
    if !all_images.iter().any(|image| extended(image, degree + 1) == stranger) {
        assert_eq!(lift(hom, &stranger).unwrap_err().kind(), ErrorKind::NotAMember, "{name}");
        let refusal = hom.preimage(&generated(degree + 1, &[stranger])).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::NotASubgroup);
    }
}

fn sources(rng: &mut Rng) -> Vec<Sample> {
    let mut samples: Vec<_> = (0..150).map(|round| Sample::random(round % 7, rng)).collect();
    for _ in 0..3 {
        let structured = [
            wreath(&cyclic(2), &symmetric(3)),
            wreath(&symmetric(3), &cyclic(2)),
            wreath(&cyclic(2), &cyclic(4)),
            wreath_zero_twist(2, &symmetric(4)),
            direct_product(&dihedral(6), &symmetric(4)),
            direct_product(&cyclic(4), &dihedral(4)),
            diagonal(&symmetric(4), &symmetric(4)),
            sylow(2, 8),
            affine(2, 3),
        ];
        samples.extend(structured.map(|sample| sample.padded(sample.degree + rng.below(3)).relabelled(rng)));
    }
    samples
}

#[test]
fn actions_on_orbits_and_blocks() {
    let rng = &mut Rng::new(1);
    for source in sources(rng) {
        let (group, degree) = (source.group(), source.degree);
        let chosen = orbits(degree, &source.generators).into_iter().filter(|_| rng.below(3) > 0);
        let mut points: Vec<u32> = chosen.flatten().collect();
        rng.shuffle(&mut points);
        let singletons: Vec<_> = points.iter().map(|&point| vec![point]).collect();
        check(
            &Homomorphism::on_orbits(&group, &points).unwrap(),
            &source,
            &graph_on_blocks(&source, &singletons),
            rng,
        );

        for _ in 0..3 {
            let mut blocks = finest_blocks(degree, &source.generators, &rng.points(degree, degree.min(2)));
            rng.shuffle(&mut blocks);
            let label = |point| 3 * blocks.iter().position(|block| block.contains(&point)).unwrap() as u32;
            let hom = Homomorphism::on_blocks(&group, &(0..degree).map(label).collect::<Vec<_>>()).unwrap();
            check(&hom, &source, &graph_on_blocks(&source, &blocks), rng);
        }
    }
}

#[test]
fn actions_on_cosets() {
    let rng = &mut Rng::new(2);
    for source in sources(rng).into_iter().filter(|source| source.order.to_u64().unwrap() <= 300) {
        let some = source.random_members(rng.below(3) as usize, rng);
        let hom = Homomorphism::on_cosets(&source.group(), &generated(source.degree + rng.below(3), &some))
            .unwrap();
        let (all, subgroup) = (source.members(), closure(source.degree, &some));
        assert_eq!(hom.image_degree() as usize * subgroup.len(), all.len());
        let (mut coset_of, mut transversal) = (BTreeMap::new(), Vec::new());
        for point in 0..hom.image_degree() {
            let mut first = vec![0; source.degree as usize];
            hom.coset_representative(point, &mut first).unwrap();
            coset_of.extend(subgroup.iter().map(|member| (product(member, &first), point)));
            assert_eq!(all.iter().find(|member| coset_of.get(*member) == Some(&point)), Some(&first));
            transversal.push(first);
        }
        assert!(is_identity(&transversal[0]) && coset_of.len() == all.len());
        let image =
            |member: &Images| transversal.iter().map(|first| coset_of[&product(first, member)]).collect();
        check(&hom, &source, &all.iter().map(|member| (member.clone(), image(member))).collect(), rng);
    }
}

#[test]
fn images_are_accepted_just_when_they_define_a_homomorphism() {
    let (rng, mut counts) = (&mut Rng::new(3), [0; 2]);
    for mut source in sources(rng) {
        let repeats = source.generators.first().cloned().into_iter().chain([identity(source.degree)]);
        source.generators.extend(repeats.filter(|_| rng.below(4) == 0));
        for round in 0..8 {
            let degree = if round < 2 { source.degree } else { rng.below(5) };
            let renaming = rng.permutation(degree);
            let image = |generator: &Images| match round {
                0 => conjugate(generator, &renaming),
                1 | 2 => power(&renaming, u64::from(is_odd(generator))),
                _ => rng.partial_permutation(degree),
            };
            let images: Vec<_> = source.generators.iter().map(image).collect();
            let hom = Homomorphism::by_images(&source.group(), &generated(degree, &images));
            counts[usize::from(hom.is_ok())] += 1;
            match graph_by_images(&source, degree, &images) {
                Some(graph) => check(&hom.unwrap(), &source, &graph, rng),
                None => assert_eq!(hom.unwrap_err().kind(), ErrorKind::NotAHomomorphism, "{}", source.name),
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn a_failure_that_no_order_of_an_element_shows_is_found() {
    // Each pair has the order of its first part, but the images of two commuting generators do not commute.
    let source = direct_product(&cyclic(3), &cyclic(3));
    let images = [parse_cycles(9, "(1,2,3)(4,5,6)(7,8,9)"), parse_cycles(9, "(1,4,7)(2,5,8)(3,6,9)")];
    assert!(Homomorphism::by_images(&source.group(), &generated(9, &images)).is_ok());
    let twisted = [parse_cycles(9, "(4,5,6)(7,9,8)"), images[1].clone()];
    let refusal = Homomorphism::by_images(&source.group(), &generated(9, &twisted)).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotAHomomorphism);
    assert!(refusal.message().ends_with("a group of order 3"), "{refusal}");
}

#[test]
fn giants_need_no_chain() {
    let (sample, rng) = (symmetric(20_000), &mut Rng::new(4));
    let mut group = sample.group();
    group.set_memory_limit(32 << 20);
    let signs: Vec<_> = sample.generators.iter().map(|perm| power(&[1, 0], is_odd(perm).into())).collect();
    let sign = Homomorphism::by_images(&group, &generated(2, &signs)).unwrap();
    assert!(sign.kernel().unwrap().is_alternating().unwrap() && is_odd(&lift(&sign, &[1, 0]).unwrap()));
    let (points, member) = (rng.permutation(20_000), rng.permutation(20_000));
    let renaming = Homomorphism::on_orbits(&group, &points).unwrap();
    assert_eq!(lift(&renaming, &apply(&renaming, &member).unwrap()).unwrap(), member);
    assert_eq!(renaming.kernel().unwrap().order_decimal().unwrap(), "1");

    let on_pairs =
        Homomorphism::by_images(&symmetric(30).group(), &on_pairs(&symmetric(30)).group()).unwrap();
    let member = rng.permutation(30);
    assert_eq!(lift(&on_pairs, &apply(&on_pairs, &member).unwrap()).unwrap(), member);
}

#[test]
fn wreath_products_need_no_chain() {
    let (sample, rng) = (wreath(&symmetric(40), &cyclic(30)), &mut Rng::new(5));
    let mut group = sample.group();
    group.set_memory_limit(8 << 20);
    let hom = Homomorphism::on_blocks(&group, &Vec::from_iter((0..1200).map(|point| point / 40))).unwrap();
    assert_order(&hom.kernel().unwrap(), &Factored::factorial(40).pow(30));
    let turn = apply(&hom, &sample.random_members(1, rng)[0]).unwrap();
    assert_eq!(apply(&hom, &lift(&hom, &turn).unwrap()).unwrap(), turn);
    assert_eq!(lift(&hom, &[1, 0]).unwrap_err().kind(), ErrorKind::NotAMember);
}

#[test]
fn bad_arguments_are_named() {
    let (group, fails) = (m24().group(), |result: permsift::Result<Homomorphism>, kind, words: &str| {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{error}");
    });
    fails(Homomorphism::by_images(&group, &cyclic(2).group()), ErrorKind::InvalidArgument, "1 images");
    fails(Homomorphism::on_cosets(&group, &cyclic(2).group()), ErrorKind::NotASubgroup, "generator 0");
    fails(Homomorphism::on_orbits(&group, &[0, 1]), ErrorKind::InvalidArgument, "not among them");
    fails(
        Homomorphism::on_cosets(&cube(3).group(), &trivial(0).group()),
        ErrorKind::LimitReached,
        "2^65.2 cosets",
    );
    let mut tight = m24().group();
    tight.set_memory_limit(1 << 30);
    fails(Homomorphism::on_cosets(&tight, &trivial(0).group()), ErrorKind::LimitReached, "memory limit");
    let hom = Homomorphism::on_orbits(&group, &[]).unwrap();
    assert_eq!(hom.coset_representative(0, &mut [0; 24]).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn limits_hold_inside_nested_work() {
    let sample = wreath(&m24(), &m24());
    let labels: Vec<u32> = (0..sample.degree).map(|point| point / 24).collect();
    let new = || Homomorphism::on_blocks(&sample.group(), &labels).unwrap();
    let top = generated(24, &m24().generators[..1]);
    let expected = new().preimage(&top).unwrap().order_decimal().unwrap().to_owned();

    let (mut hom, calls) = (new(), Arc::new(AtomicUsize::new(0)));
    hom.interrupter().interrupt();
    assert_eq!(hom.preimage(&top).unwrap_err().kind(), ErrorKind::Interrupted);
    hom.interrupter().clear();
    let counter = calls.clone();
    hom.set_progress(Some(Box::new(move |_| counter.fetch_add(1, Relaxed) > 0)));
    assert_eq!(hom.preimage(&top).unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(calls.load(Relaxed), 1);

    let mut refusals = 0;
    for limit in (10..26).map(|bits| 1 << bits) {
        hom.set_memory_limit(limit);
        match hom.preimage(&top) {
            Ok(preimage) => {
                assert!(preimage.memory_used() <= limit && preimage.order_decimal().unwrap() == expected)
            }
            Err(error) => (refusals += 1, assert_eq!(error.kind(), ErrorKind::LimitReached)).1,
        }
    }
    assert!((3..16).contains(&refusals), "{refusals}");
}
