//! Each proof is handed something false, and must refuse it. Then the random phase is taken away altogether.

use super::bound::{self, Oracle};
use super::twins::Twins;
use super::*;
use crate::chain::{Builder, Chain, Goal, Labels, Level, Mixer};
use crate::control::{Control, List, unlimited};
use crate::error::Result;
use crate::kernel::Point;
use crate::perm::{Order, Perm};
use crate::plain::*;

fn perms(sample: &Sample) -> Vec<Perm> {
    sample.generators.iter().map(|images| Perm::from_images(images, &unlimited()).unwrap()).collect()
}

fn action<'a>(sample: &Sample, generators: &'a [Perm]) -> Action<'a> {
    Action { degree: sample.degree as usize, generators }
}

fn order_of(sample: &Sample, ctl: &Control) -> Order {
    let primes = sample
        .order
        .factors()
        .into_iter()
        .flat_map(|(prime, exponent)| vec![prime as usize; exponent as usize]);
    Order::product(primes, ctl).unwrap()
}

/// A complete chain, by the order that the sample's formula gives. It is not marked as proved.
fn complete_chain(sample: &Sample, seed: u64, ctl: &Control) -> Chain<u16> {
    let (generators, order) = (perms(sample), order_of(sample, ctl));
    let mut builder = Builder::new(Chain::new(sample.degree as usize, ctl), &[], seed, ctl).unwrap();
    builder.goal = Some(Goal::Order(&order));
    let mut mixer = Mixer::new(&generators, builder.chain.width(), seed, ctl).unwrap();
    while !builder.has_reached_goal(ctl).unwrap() {
        builder.absorb(mixer.draw(ctl).unwrap(), ctl).unwrap();
    }
    builder.chain
}

fn images(perm: &[u16]) -> Images {
    perm.iter().map(|&image| image.into()).collect()
}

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
    let outcome = verify::verify(&mut chain, seed, &mut Techniques::default(), ctl).unwrap();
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
    ]
}

#[test]
fn verification_accepts_complete_chains() {
    let ctl = unlimited();
    for sample in near_giants_and_products() {
        let mut chain = complete_chain(&sample, 1, &ctl);
        assert_eq!(
            verify::verify(&mut chain, 1, &mut Techniques::default(), &ctl).unwrap(),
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
            &verify::verify(&mut wide, 1, &mut Techniques::default(), &ctl)
                .unwrap()
                .expect("it is incomplete"),
        )
    };
    assert_eq!(witness(1), witness(3));
}

/// Gives true orders, and the advice it is told to give.
struct Adviser(bool);

impl Oracle for Adviser {
    fn order_of(&mut self, action: Action, ctl: &Control) -> Result<Order> {
        Structure::build(action.generators, &Plan::new(0), ctl)?.order(ctl)
    }

    fn seems_member(&mut self, _: &Perm, _: &Control) -> Result<bool> {
        Ok(self.0)
    }
}

fn bound_of(sample: &Sample, advice: bool, ctl: &Control) -> Option<Order> {
    bound::upper_bound(action(sample, &perms(sample)), &mut Adviser(advice), ctl).unwrap()
}

/// So no chain with a generator or a level missing can reach it.
#[test]
fn the_order_divides_the_bound_whatever_the_advice() {
    let (ctl, mut rng) = (unlimited(), Rng::new(4));
    let samples = tiny_samples().into_iter().chain(small_samples()).chain(medium_samples());
    let mut bounded = 0;
    for sample in samples.filter(|sample| (2..=130).contains(&sample.degree)) {
        let sample = sample.relabelled(&mut rng).regenerated(&mut rng);
        for bound in [true, false].into_iter().filter_map(|advice| bound_of(&sample, advice, &ctl)) {
            assert!(order_of(&sample, &ctl).divides(&bound), "{}: the bound {bound} is too low", sample.name);
            bounded += 1;
        }
    }
    assert!(bounded > 80);
}

#[test]
fn the_bound_is_met_by_cubes_and_wreath_products_and_not_by_their_thin_subgroups() {
    let ctl = unlimited();
    let met = [
        cube(2),
        cube(3),
        cube(4),
        shuffles(52),
        shuffles(40),
        shuffles(24),
        wreath_zero_twist(5, &psl_2(13)),
    ];
    for sample in
        met.iter().chain(&[wreath(&m11(), &psl_d_2(3)), even_part(&wreath(&symmetric(5), &symmetric(4)))])
    {
        assert_eq!(
            bound_of(sample, true, &ctl).unwrap().factors(),
            sample.order.factors(),
            "{}",
            sample.name
        );
    }
    for sample in [code_extension(2, &golay_word(), &m24()), grid_product(&symmetric(4), &symmetric(5))] {
        assert_ne!(
            bound_of(&sample, true, &ctl).unwrap().factors(),
            sample.order.factors(),
            "{}",
            sample.name
        );
    }
}

#[test]
fn an_incomplete_chain_does_not_reach_the_bound() {
    let ctl = unlimited();
    for sample in [cube(3), shuffles(52), wreath(&symmetric(4), &symmetric(4))] {
        let (bound, chain) = (bound_of(&sample, true, &ctl).unwrap(), complete_chain(&sample, 1, &ctl));
        for lost in 0..=chain.levels.len() {
            let mut copy = chain.tail(0, &ctl).unwrap();
            let mut index = 0..;
            copy.levels.retain(|_| index.next() != Some(lost));
            let mut builder = Builder::new(copy, &[], 0, &ctl).unwrap();
            builder.goal = Some(Goal::Order(&bound));
            assert_eq!(builder.has_reached_goal(&ctl).unwrap(), lost == chain.levels.len());
        }
    }
}

#[test]
fn an_orbit_is_dropped_only_for_a_true_map() {
    let ctl = unlimited();
    let maps = |sample: &Sample, source, target| {
        bound::maps_onto(action(sample, &perms(sample)), source, target, &ctl).unwrap()
    };
    let twice = diagonal(&symmetric(5), &symmetric(5));
    assert!(maps(&twice, 2, 7) && !maps(&twice, 2, 8));
    let tied = subdirect_product(&symmetric(5), &symmetric(5));
    assert!((5..10).all(|target| !maps(&tied, 0, target)));
}

#[test]
fn normal_steps_prove_solvable_groups_and_refuse_the_others() {
    let ctl = unlimited();
    let by_normal_steps = |sample: &Sample| {
        let mut labels = Labels::<u16>::new(sample.degree as usize, &ctl);
        let add = |perm: &Perm| labels.add(perm.images(labels.width(), &ctl).unwrap(), &ctl).unwrap();
        let letters: Vec<_> = perms(sample).iter().map(add).collect();
        normal::solvable_chain(&labels, &letters, &ctl).unwrap()
    };
    let mut rng = Rng::new(5);
    let solvable =
        [cyclic(60), dihedral(101), affine_line(101, 100), affine(2, 3), sylow(2, 32), sylow(3, 40)];
    for sample in solvable
        .iter()
        .chain(&[iterated_wreath(&symmetric(4), 2), even_part(&iterated_wreath(&symmetric(3), 3))])
    {
        let sample = sample.relabelled(&mut rng).regenerated(&mut rng);
        let chain = by_normal_steps(&sample).unwrap();
        assert_eq!(chain.order(0, &ctl).unwrap().factors(), sample.order.factors(), "{}", sample.name);
        for member in sample.random_members(5, &mut rng) {
            let mut member: Vec<u16> = member.iter().map(|&image| image as u16).collect();
            assert_eq!(chain.sift(&mut member, 0, &ctl).unwrap(), None);
        }
    }
    for sample in [alternating(5), m12(), affine(3, 2), cube(2), direct_product(&sylow(2, 16), &psl_2(7))] {
        assert!(by_normal_steps(&sample).is_none(), "{}", sample.name);
    }
}

#[test]
fn near_giants_are_not_taken_for_giants() {
    let ctl = unlimited();
    let looks_giant = |sample: &Sample| {
        let generators = perms(sample);
        let mut mixer = Mixer::<u16>::new(&generators, sample.degree as usize, 1, &ctl).unwrap();
        let action = action(sample, &generators);
        giant::has_connected_small_cycles(action, &ctl).unwrap()
            || giant::has_jordan_element(action, &mut mixer, 200, &ctl).unwrap()
    };
    // Among them are cycles of the prime lengths n, n - 1 and n/2, and long ones in intransitive groups.
    let others = [psl_2(23), pgl_2(31), m11(), m12(), m24(), affine(5, 2), affine_line(31, 30), psl_d_2(5)];
    let products = [
        on_pairs(&symmetric(9)),
        wreath(&symmetric(11), &cyclic(2)),
        wreath(&cyclic(2), &symmetric(11)),
        subdirect_product(&symmetric(20), &symmetric(3)),
        symmetric(20).padded(21),
        direct_product(&cyclic(13), &cyclic(7)),
    ];
    for sample in others.iter().chain(&products) {
        assert!(!looks_giant(sample), "{}", sample.name);
    }
    let mut rng = Rng::new(6);
    assert!(
        (8..60).all(|n| looks_giant(&alternating(n).regenerated(&mut rng)) && looks_giant(&symmetric(n)))
    );
}

/// PΓL(2,8) on 9 points has 7-cycles: the case p = n - 2, which Jordan's theorem leaves out.
#[test]
fn a_prime_cycle_with_two_fixed_points_proves_nothing() {
    let ctl = unlimited();
    let times_x = |a: u32| (a << 1) ^ if a & 4 != 0 { 0b1011 } else { 0 };
    let powers: Vec<u32> = std::iter::successors(Some(1), |&a| Some(times_x(a))).take(7).collect();
    let reciprocal = |a| powers.iter().position(|&b| b == a).map_or(8 - a, |log| powers[(7 - log) % 7]);
    let affine = |map: &dyn Fn(u32) -> u32| (0..8).map(map).chain([8]).collect::<Images>();
    let generators = vec![affine(&times_x), affine(&|a| a ^ 1), (0..9).map(reciprocal).collect()];
    let sample = Sample::new("PSL(2,8)", 9, generators, Factored::of(504));
    assert_eq!(sample.members().len(), 504);
    let generators = perms(&sample);
    let mut mixer = Mixer::<u16>::new(&generators, 9, 1, &ctl).unwrap();
    assert!(!giant::has_jordan_element(action(&sample, &generators), &mut mixer, 500, &ctl).unwrap());
}

#[test]
fn twins_refuse_what_breaks_a_class_or_leaves_the_quotient() {
    let ctl = unlimited();
    let sample = wreath(&symmetric(4), &cyclic(5));
    let twins = Twins::find(action(&sample, &perms(&sample)), &Plan::new(0), &ctl).unwrap().unwrap();
    assert_eq!(twins.order(&ctl).unwrap().factors(), sample.order.factors());
    let contains = |cycles: &[[u32; 2]]| {
        twins.contains(&Perm::from_images(&from_cycles(20, cycles), &ctl).unwrap(), &ctl).unwrap()
    };
    assert!(contains(&[[0, 3], [5, 6]]));
    assert!(!contains(&[[3, 4]]));
    assert!(!contains(&[[0, 4], [1, 5], [2, 6], [3, 7]]));
}

#[test]
fn only_disjoint_supports_are_split() {
    let ctl = unlimited();
    let factors =
        |sample: Sample| Structure::build(&perms(&sample), &Plan::new(0), &ctl).unwrap().factors().count();
    assert_eq!(factors(direct_power(&symmetric(4), 7)), 7);
    assert_eq!(factors(subdirect_product(&symmetric(4), &symmetric(5))), 1);
    assert_eq!(factors(diagonal(&m11(), &m11())), 1);
}

/// With no random members, no Jordan test and no table, only failed proofs make the chain grow.
#[test]
fn orders_are_right_without_the_random_phase() {
    let (ctl, mut rng) = (unlimited(), Rng::new(7));
    let samples = tiny_samples().into_iter().chain(small_samples()).chain(medium_samples());
    let mut used = Techniques::default();
    for sample in samples.filter(|sample| order_of(sample, &ctl).bits() < 70.0) {
        let sample = sample.relabelled(&mut rng).regenerated(&mut rng);
        for nesting in [0, 4] {
            let plan =
                Plan { patience: 0, pool_size: 1, table_effort: 0, nesting, ..Plan::new(rng.next_u64()) };
            let structure = Structure::build(&perms(&sample), &plan, &ctl).unwrap();
            assert_eq!(structure.order(&ctl).unwrap().factors(), sample.order.factors(), "{}", sample.name);
            used.add(structure.techniques());
        }
    }
    let proofs = [Technique::UpperBound, Technique::NormalSteps, Technique::SimsVerification];
    assert!(proofs.into_iter().all(|technique| used.has(technique)));
}

#[test]
fn written_out_rows_are_the_elements_of_the_tree() {
    let ctl = unlimited();
    let chain = complete_chain(&psl_2(101), 1, &ctl);
    let inverses = || -> Vec<Images> {
        let level = &chain.levels[0];
        let inverse = |point: &u16| {
            let mut perm: List<u16> = crate::chain::identity(chain.width(), &ctl).unwrap();
            level.divide(&mut perm, point.index(), &chain.labels, &ctl).unwrap();
            images(&perm)
        };
        level.orbit().iter().map(inverse).collect()
    };
    let from_tree = inverses();
    assert!((0..4).all(|_| inverses() == from_tree));
}
