//! Sims's verification on damaged chains.

use super::*;

/// The order that the chain's generators generate, by Knuth's table, which shares no code with the proofs.
fn generated_order(chain: &Chain<u16>, ctl: &Control) -> Order {
    let mut table = crate::knuth::Table::new(chain.width(), crate::knuth::StepA2::Iterative, ctl).unwrap();
    for letter in chain.generators(0) {
        table.add(&Perm::from_bijection(chain.labels.get(letter), ctl).unwrap(), ctl).unwrap();
    }
    table.order(ctl).unwrap()
}

/// A chain with the levels of `chain` that `keep` keeps, each with the generators that `keep` keeps.
fn damaged(chain: &Chain<u16>, mut keep: impl FnMut(usize, usize) -> bool, ctl: &Control) -> Chain<u16> {
    let mut copy = Chain::new(chain.width(), ctl);
    for (index, old) in chain.levels.iter().enumerate() {
        let mut level = Level::new(old.base(), &copy.labels, ctl).unwrap();
        for (_, &letter) in old.generators.iter().enumerate().filter(|&(place, _)| keep(index, place)) {
            level.add_generator(ctl.copy(chain.labels.get(letter)).unwrap(), &mut copy.labels, ctl).unwrap();
        }
        level.regrow(chain.width(), &mut copy.labels, ctl).unwrap();
        if level.orbit().len() > 1 {
            copy.levels.push(level).unwrap();
        }
    }
    copy
}

/// Whether verification refused. Whatever it says must be true.
fn verification_refuses(mut chain: Chain<u16>, seed: u64, name: &str, ctl: &Control) -> bool {
    // With half of the seeds, each imprimitive level goes through its blocks.
    let most_tests = Some(if seed % 4 < 2 { 0 } else { usize::MAX });
    let outcome = verify::verify(&mut chain, seed, most_tests, &mut Techniques::default(), ctl).unwrap();
    match outcome {
        Some(mut member) => {
            assert!(chain.sift(&mut member, 0, ctl).unwrap().is_some(), "{name}: the witness sifts");
            true
        }
        None => {
            assert_eq!(chain.order(0, ctl).unwrap(), generated_order(&chain, ctl), "{name}: a false proof");
            false
        }
    }
}

fn near_giants_and_products() -> Vec<Sample> {
    vec![
        m12(),
        m24(),
        symmetric(9),
        psl_2(23),
        pgl_2(17),
        affine(4, 2),
        affine(2, 5),
        psl_d_2(5),
        on_pairs(&symmetric(8)),
        on_pairs(&m11()),
        regular(&symmetric(4)),
        dihedral(30),
        sylow(2, 16),
        cube(2),
        shuffles(20),
        diagonal(&symmetric(6), &on_pairs(&symmetric(6))),
        subdirect_product(&symmetric(5), &symmetric(6)),
        even_part(&wreath(&symmetric(4), &symmetric(3))),
        wreath_zero_twist(3, &symmetric(5)),
        code_extension(2, &golay_word(), &m24()),
        wreath(&cyclic(7), &alternating(5)),
        grid_product(&cyclic(12), &alternating(5)),
        Linear::special(2, 11, 1).on(Space::Vectors),
    ]
}

#[test]
fn verification_accepts_complete_chains() {
    let ctl = unlimited();
    for (sample, most_tests) in
        near_giants_and_products().iter().flat_map(|sample| [(sample, None), (sample, Some(0))])
    {
        let mut chain = complete_chain(sample, 1, &ctl);
        assert_eq!(
            verify::verify(&mut chain, 1, most_tests, &mut Techniques::default(), &ctl).unwrap(),
            None,
            "{}",
            sample.name
        );
        assert_eq!(chain.order(0, &ctl).unwrap().factors(), sample.order.factors());
    }
}

#[test]
fn verification_never_accepts_a_chain_that_lacks_a_level_or_a_generator() {
    let ctl = unlimited();
    let (mut rng, mut refusals, mut trials) = (Rng::new(2), 0, 0);
    for (seed, sample) in
        (0..3).flat_map(|seed| near_giants_and_products().into_iter().map(move |sample| (seed, sample)))
    {
        let chain = complete_chain(&sample.relabelled(&mut rng), seed, &ctl);
        for lost in 0..chain.levels.len() {
            for broken in [
                damaged(&chain, |index, _| index != lost, &ctl),
                damaged(&chain, |index, _| index <= lost, &ctl),
                damaged(&chain, |index, place| index < lost || place == 0, &ctl),
                damaged(&chain, |_, _| rng.below(3) > 0, &ctl),
            ] {
                refusals += usize::from(verification_refuses(broken, seed, &sample.name, &ctl));
                trials += 1;
            }
        }
    }
    // The rest generate a smaller group for which they are complete, or only had orbits to close.
    assert!(2 * refusals > trials, "only {refusals} of {trials} were refused");
}

/// The chain of S_n without its last level has the order of A_n.
#[test]
fn verification_refuses_index_two() {
    let ctl = unlimited();
    for n in 5..12 {
        let mut refused = 0;
        for seed in 0..4 {
            let broken =
                damaged(&complete_chain(&symmetric(n), seed, &ctl), |index, _| index + 2 < n as usize, &ctl);
            assert_eq!(broken.order(0, &ctl).unwrap().factors(), alternating(n).order.factors());
            refused += usize::from(verification_refuses(broken, seed, "S_n", &ctl));
        }
        assert!(refused > 0);
    }
}

/// G = A x B, with generators whose parts in B cancel on no base point: the kernel lies far from the chain's
/// orbits, where only the witness points of the other orbit can see it.
#[test]
fn verification_sees_a_kernel_away_from_the_base() {
    let ctl = unlimited();
    let mut refused = 0;
    for sample in [cyclic(6), dihedral(7), psl_2(7), regular(&symmetric(3))] {
        let chain = complete_chain(&sample, 1, &ctl);
        let (degree, order) = (sample.degree as usize, sample.order.to_u64().unwrap());
        // A cycle of a prime length that does not divide the order, carried by the top generators.
        let tail = (2..).find(|&length| crate::perm::is_prime(length) && order % length as u64 != 0).unwrap();
        let mut lifted: Chain<u16> = Chain::new(degree + tail, &ctl);
        for (index, old) in chain.levels.iter().enumerate() {
            let mut level = Level::new(old.base(), &lifted.labels, &ctl).unwrap();
            for &letter in &old.generators {
                let turn = usize::from(index == 0);
                let rest = (0..tail).map(|point| u16::new(degree + (point + turn) % tail));
                let perm = ctl.collect(chain.labels.get(letter).iter().copied().chain(rest)).unwrap();
                level.add_generator(perm, &mut lifted.labels, &ctl).unwrap();
            }
            level.regrow(degree, &mut lifted.labels, &ctl).unwrap();
            lifted.levels.push(level).unwrap();
        }
        refused += usize::from(verification_refuses(lifted, 1, &sample.name, &ctl));
    }
    assert!(refused >= 3);
}

/// Chains of one to three levels on random generators are almost never complete, in every possible way.
#[test]
fn verification_agrees_with_knuths_table_on_arbitrary_chains() {
    let ctl = unlimited();
    let (mut rng, mut counts) = (Rng::new(3), [0, 0]);
    for seed in 0..3000 {
        let sample = Sample::random(rng.between(3, 7), &mut rng);
        let sample = match seed % 3 {
            0 => sample,
            1 if sample.order.to_u64().unwrap() <= 48 => regular(&sample),
            _ => diagonal(&sample, &on_pairs(&sample)),
        };
        let chain = complete_chain(&sample.relabelled(&mut rng), seed, &ctl);
        let broken = damaged(&chain, |index, _| index == 0 || rng.below(3) > 0, &ctl);
        counts[usize::from(verification_refuses(broken, seed, &sample.name, &ctl))] += 1;
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

/// On many points the tests wait in batches. A failure among them must still come out, on any number of threads.
#[test]
fn verification_refuses_from_a_batch() {
    let sample = m12();
    let degree = 40_000;
    let witness = |threads| {
        let mut limits = crate::control::Limits::new(usize::MAX).unwrap();
        limits.threads = threads;
        let ctl = limits.control();
        let chain = complete_chain(&sample, 1, &ctl);
        let mut wide: Chain<u16> = Chain::new(degree, &ctl);
        for (index, old) in chain.levels.iter().enumerate() {
            let mut level = Level::new(old.base(), &wide.labels, &ctl).unwrap();
            for &letter in &old.generators {
                // The top generators also turn all the other points, which the base cannot see.
                let rest = (0..degree - 12)
                    .map(|point| u16::new(12 + (point + usize::from(index == 0)) % (degree - 12)));
                let perm = ctl.collect(chain.labels.get(letter).iter().copied().chain(rest)).unwrap();
                level.add_generator(perm, &mut wide.labels, &ctl).unwrap();
            }
            level.regrow(12, &mut wide.labels, &ctl).unwrap();
            wide.levels.push(level).unwrap();
        }
        images(
            &verify::verify(&mut wide, 1, None, &mut Techniques::default(), &ctl)
                .unwrap()
                .expect("it is incomplete"),
        )
    };
    assert_eq!(witness(1), witness(3));
}

/// H is the stabilizer of a point in a group, or a subgroup of that. One more generator moves the point, and is a
/// member, or a member times a transposition. So the lower levels pass, and each condition at the top gets to fail.
#[test]
fn verification_agrees_with_knuths_table_above_a_complete_stabilizer() {
    let ctl = unlimited();
    let (mut rng, mut counts) = (Rng::new(4), [0, 0]);
    for seed in 0..12_000 {
        let small = Sample::random(rng.between(3, 6), &mut rng);
        let sample = match seed % 3 {
            0 => on_pairs(&small),
            1 => wreath(&small, &symmetric(rng.between(2, 3))),
            _ => wreath(&cyclic(rng.between(2, 3)), &small),
        };
        let whole = complete_chain(&sample.relabelled(&mut rng), seed, &ctl);
        let Some(top) = whole.levels.first() else { continue };
        let mut random = crate::control::Random::new(seed);
        let mut member = |from: usize| {
            let mut perm: List<u16> = crate::chain::identity(whole.width(), &ctl).unwrap();
            whole.apply_random(&mut perm, from, &mut random, &ctl).map(|()| perm).unwrap()
        };
        let below: Vec<_> =
            (0..rng.between(1, 3)).map(|_| Perm::from_bijection(&member(1), &ctl).unwrap()).collect();
        let order =
            DirectProduct::build(&below, &Plan::new(0), &ctl).unwrap().order().try_clone(&ctl).unwrap();
        let stabilizer = Chain::<u16>::generated(whole.width(), &below, &order, &[], seed, &ctl).unwrap();

        let (mut chain, mut mover) = (Chain::<u16>::new(whole.width(), &ctl), member(0));
        if seed % 2 == 0 {
            mover.swap(rng.below(sample.degree) as usize, rng.below(sample.degree) as usize);
        }
        let mut level = Level::new(top.base(), &chain.labels, &ctl).unwrap();
        level.add_generator(mover, &mut chain.labels, &ctl).unwrap();
        level.regrow(whole.width(), &mut chain.labels, &ctl).unwrap();
        if level.orbit().len() > 1 {
            chain.levels.push(level).unwrap();
            let names = crate::chain::identity(whole.width(), &ctl).unwrap();
            chain.append(&stabilizer, 0..stabilizer.levels.len(), &names, &ctl).unwrap();
            counts[usize::from(verification_refuses(chain, seed, &sample.name, &ctl))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}
