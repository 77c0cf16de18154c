//! The differential test against GAP.
//!
//! `cargo test --test gap` is the short run. `cargo test --test gap -- --ignored --nocapture` is the
//! long one, over whole libraries. `PERMSIFT_TEST_SEED` chooses other cases. GAP has no time limit
//! here, and a few of its searches take minutes.

#[path = "../common/mod.rs"]
mod common;
#[macro_use]
mod oracle;

mod basics;
mod case;
mod homomorphisms;
mod normalizers;
mod queries;
mod searches;
mod sources;
mod subgroups;
mod words;

use case::Case;
use common::*;
use oracle::Gap;
use permsift::Method;
use sources::{Library, random_generators, random_product};

struct Run {
    gap: Gap,
    rng: Rng,
    cases: usize,
    /// The comparisons to make on each group.
    parts: Vec<fn(&mut Case)>,
}

impl Run {
    fn start() -> Option<Self> {
        let seed = std::env::var("PERMSIFT_TEST_SEED").map_or(1, |seed| seed.parse().expect("a number"));
        let parts = vec![
            basics::compare,
            queries::compare,
            subgroups::compare,
            homomorphisms::compare,
            normalizers::compare,
            searches::compare,
            words::compare,
        ];
        Some(Self { gap: Gap::start()?, rng: Rng::new(seed), cases: 0, parts })
    }

    /// The group itself and a random subgroup, relabelled, and sometimes with fixed points added.
    fn check(&mut self, group: &Sample) {
        let fixed_points = *self.rng.choose(&[0, 0, 0, 3]);
        let parent = group.padded(group.degree + fixed_points).relabelled(&mut self.rng);
        let whole = if self.rng.below(2) == 0 { parent.regenerated(&mut self.rng) } else { parent.clone() };
        assert_eq!(
            self.compare(whole.name, whole.generators, &parent),
            parent.order,
            "GAP on {}",
            parent.name
        );
        let generators = random_generators(&parent, &mut self.rng);
        self.compare(format!("a subgroup of {}", parent.name), generators, &parent);
    }

    /// Returns the order.
    fn compare(&mut self, name: String, generators: Vec<Images>, parent: &Sample) -> Factored {
        let Self { gap, rng, cases, parts } = self;
        let sample = gap.define("G", name, parent.degree, generators);
        let method = match rng.below(10) {
            0 => Method::Random,
            1 if sample.degree <= 100 => Method::KnuthRecursive,
            2 if sample.degree <= 100 => Method::KnuthIterative,
            _ => Method::Auto,
        };
        let mut group = sample.group_by(method);
        group.set_seed(*cases as u64);
        *cases += 1;
        let mut case = Case { gap, rng, sample, parent: parent.clone(), group, method };
        // No answer may depend on earlier questions, so their order varies.
        case.rng.shuffle(parts);
        parts.iter().for_each(|part| part(&mut case));
        case.sample.order.clone()
    }

    fn check_random_cases(&mut self, rounds: u32) {
        for _ in 0..rounds {
            let Self { gap, rng, .. } = self;
            let groups = [
                Library::Transitive.random(gap, 2..=12, rng),
                Library::Transitive.random(gap, 13..=30, rng),
                Library::Primitive.random(gap, 5..=64, rng),
                Library::Primitive.random(gap, 65..=400, rng),
                random_product(gap, 12..=64, rng),
                random_product(gap, 65..=80, rng),
                random_product(gap, 65..=110, rng),
            ];
            groups.iter().for_each(|group| self.check(group));
        }
    }

    fn check_library(&mut self, library: Library, largest_degree: u32) {
        for degree in 2..=largest_degree {
            let count = library.count_to_test(&mut self.gap, degree);
            for number in 1..=count {
                let group = library.get(&mut self.gap, degree, number);
                self.check(&group);
            }
            println!("{library:?} groups of degree {degree}: {} cases so far", self.cases);
        }
    }
}

#[test]
fn short_run() {
    let Some(mut run) = Run::start() else { return };
    for group in
        [trivial(0), trivial(1), trivial(4), cyclic(2), m24(), cube(3), symmetric(30), alternating(31)]
    {
        run.check(&group);
    }
    run.check_random_cases(6);
    run.parts = vec![basics::compare];
    run.check_random_cases(15);
}

#[test]
#[ignore = "takes hours"]
fn long_run() {
    let Some(mut run) = Run::start() else { return };
    run.check_random_cases(1000);
    run.check_library(Library::Primitive, 255);
    run.check_library(Library::Transitive, 15);
    run.parts = vec![basics::compare];
    run.check_library(Library::Primitive, 1000);
    run.check_library(Library::Transitive, 31);
}
