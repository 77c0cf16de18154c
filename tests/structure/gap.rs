//! The same questions, put to GAP.
//!
//! `cargo test --test structure -- --ignored` is the long run. `PERMSIFT_TEST_SEED` chooses other cases.

use permsift::{Group, Method};

use crate::checks::*;
use crate::common::*;
use crate::oracle::Gap;
use crate::sources::{Library, random_generators, random_product};

/// GAP is asked for no more classes than this, and to list no more cosets.
const MOST_CLASSES: u64 = 400;
const MOST_COSETS: u128 = 20_000;

struct Run {
    gap: Gap,
    rng: Rng,
}

impl Run {
    fn start() -> Option<Self> {
        let seed = std::env::var("PERMSIFT_TEST_SEED").map_or(1, |seed| seed.parse().expect("a number"));
        let mut gap = Gap::start()?;
        assert_eq!(gap.evaluate("LoadPackage(\"smallgrp\", false)"), true);
        Some(Self { gap, rng: Rng::new(seed) })
    }

    /// The group, disguised, and a random subgroup.
    fn check(&mut self, sample: &Sample) {
        let whole = sample
            .padded(sample.degree + self.rng.below(2))
            .relabelled(&mut self.rng)
            .regenerated(&mut self.rng);
        for generators in [random_generators(&whole, &mut self.rng), whole.generators] {
            let sample = self.gap.define("G", sample.name.clone(), whole.degree, generators);
            let _context = Context(&sample);
            let mut group = sample.group();
            group.set_seed(self.rng.next_u64());
            check_sylow_subgroups(&group);
            self.compare_series(&group);
            self.compare_classes(&sample, &group);
            self.compare_subgroups(&sample, &group);
        }
    }

    fn compare_series(&mut self, group: &Group) {
        let orders = |series: &[Group]| {
            Vec::from_iter(series.iter().map(|term| rebuilt(term).order_decimal().unwrap().to_owned()))
        };
        let derived: Vec<String> = ask!(self.gap, "List(DerivedSeriesOfGroup(G), Order10)");
        assert_eq!(orders(&group.derived_series().unwrap()), derived);
        let lower: Vec<String> = ask!(self.gap, "Unique(List(LowerCentralSeriesOfGroup(G), Order10))");
        assert_eq!(orders(&group.lower_central_series().unwrap()), lower);
        let facts: (Vec<u32>, bool, bool) =
            ask!(self.gap, "[AbelianInvariants(G), IsNilpotentGroup(G), IsPerfectGroup(G)]");
        let invariants = group.abelian_invariants().unwrap().to_vec();
        assert_eq!((invariants, group.is_nilpotent().unwrap(), group.is_perfect().unwrap()), facts);

        check_composition_series(group);
        let terms: Vec<String> = ask!(self.gap, "List(CompositionSeries(G), Order10)");
        assert_eq!(group.composition_factors().unwrap().len() + 1, terms.len());
    }

    fn compare_classes(&mut self, sample: &Sample, group: &Group) {
        if sample.order.to_u64().is_none_or(|order| order > 1 << 32) {
            return;
        }
        check_some_classes(sample, group, 4, &mut self.rng);
        let sizes = class_sizes(group);
        assert_eq!(Some(sizes.iter().sum()), group.order().unwrap().to_u128());
        if group.class_count().unwrap() <= MOST_CLASSES {
            let expected: Vec<u128> = ask!(self.gap, "SortedList(List(ConjugacyClasses(G), Size))");
            assert_eq!(sizes, expected);
        }
    }

    fn compare_subgroups(&mut self, sample: &Sample, group: &Group) {
        let (degree, rng) = (sample.degree, &mut self.rng);
        let set = rng.points(degree, degree.min(3));
        let choices = [random_generators(sample, rng), generators_of(&group.set_stabilizer(&set).unwrap())];
        let (first, second) = (rng.choose(&choices).clone(), random_generators(sample, rng));
        let [left, right] = [("H", first), ("K", second)]
            .map(|(name, generators)| self.gap.define(name, name.into(), degree, generators).group());
        for (ours, theirs) in [
            (group.core(&left), "Core(G, H)"),
            (left.commutator_subgroup(&right), "CommutatorSubgroup(H, K)"),
        ] {
            let (order, generators): (String, Vec<Images>) = ask!(self.gap, "Describe({theirs}, {degree})");
            let ours = rebuilt(&ours.unwrap());
            assert_eq!(ours.order_decimal().unwrap(), order, "{theirs}");
            assert!(ours.equals(&group_of(degree, &generators, Method::Auto)).unwrap(), "{theirs}");
        }
        if let [Some(whole), Some(part)] = [group, &left].map(|group| group.order().unwrap().to_u128())
            && whole / part <= MOST_COSETS
        {
            let expected: Vec<String> =
                ask!(self.gap, "List(SortedList(List(DoubleCosetRepsAndSizes(G, H, K), p -> p[2])), String)");
            let expected = Vec::from_iter(expected.iter().map(|size| size.parse::<u128>().unwrap()));
            assert_eq!(check_double_cosets(group, &left, &right), expected);
        }
    }

    fn small_group(&mut self) -> Sample {
        let order = *self.rng.choose(&[24, 32, 48, 64, 72, 81, 96, 120, 144, 168, 216, 240, 336, 360]);
        let count: u32 = ask!(self.gap, "NrSmallGroups({order})");
        let name = format!("SmallGroup({order}, {})", self.rng.between(1, count));
        let (_, generators): (String, Vec<Images>) =
            ask!(self.gap, "Describe(Image(IsomorphismPermGroup({name})), {order})");
        Sample::new(name, order, generators, Factored::of(order.into()))
    }

    fn check_random_cases(&mut self, rounds: u32) {
        for _ in 0..rounds {
            let small = self.small_group();
            let Self { gap, rng } = self;
            let pair = [0; 2].map(|_| Library::Transitive.random(gap, 4..=9, rng));
            let groups = [
                small,
                subdirect_product(&pair[0], &pair[1]),
                Library::Transitive.random(gap, 6..=15, rng),
                Library::Transitive.random(gap, 16..=30, rng),
                Library::Primitive.random(gap, 5..=64, rng),
                Library::Primitive.random(gap, 65..=256, rng),
                random_product(gap, 12..=40, rng),
            ];
            groups.iter().for_each(|group| self.check(group));
        }
    }
}

#[test]
fn short_run() {
    let Some(mut run) = Run::start() else { return };
    for group in [trivial(0), cyclic(2), symmetric(9), alternating(10), alternating(25)] {
        run.check(&group);
    }
    run.check_random_cases(4);
}

/// Our name for a simple group, as GAP abbreviates it.
fn short_name(name: &str) -> String {
    let Some((family, (dimension, field))) =
        name.split_once('(').and_then(|(family, rest)| Some((family, rest.split_once(',')?)))
    else {
        return name.into();
    };
    match (name, family) {
        ("PSL(2,7)", _) => "L3(2)".into(),
        ("PSp(4,3)", _) => "U4(2)".into(),
        (_, "PSL") => format!("L{dimension}({field}"),
        (_, "PSU") => format!("U{dimension}({field}"),
        (_, "PSp") => format!("S{dimension}({field}"),
        _ => format!("O{dimension}{}({field}", &family[1..]),
    }
}

#[test]
#[ignore = "takes minutes"]
fn names_of_primitive_groups() {
    let Some(mut run) = Run::start() else { return };
    let perfect =
        "AllPrimitiveGroups(NrMovedPoints, [5 .. 1100], IsSolvableGroup, false, Size, [1 .. 10^17])";
    let cases: Vec<(u32, u32)> = ask!(
        run.gap,
        "List(Filtered({perfect}, IsPerfectGroup), g -> [NrMovedPoints(g), PrimitiveIdentification(g)])"
    );
    for (degree, number) in cases {
        let sample = Library::Primitive.get(&mut run.gap, degree, number);
        let (_context, group) = (Context(&sample), sample.group());
        let length: usize = ask!(run.gap, "Length(CompositionSeries({}))", sample.name);
        let names = check_composition_series(&group);
        assert_eq!(names.len() + 1, length);
        if let [ours] = &names[..] {
            let theirs: String =
                ask!(run.gap, "IsomorphismTypeInfoFiniteSimpleGroup({}).shortname", sample.name);
            assert_eq!(short_name(ours), theirs);
        }
    }
}

#[test]
#[ignore = "takes minutes"]
fn long_run() {
    let Some(mut run) = Run::start() else { return };
    run.check_random_cases(60);
}
