//! Knuth's table, through the public API.

#[path = "../common/mod.rs"]
mod common;

mod answers;
mod limits;
mod paper;
mod reference;

use std::collections::BTreeMap;

use common::Images;
use permsift::{Counters, Group, Method};

const METHODS: [Method; 2] = [Method::KnuthRecursive, Method::KnuthIterative];

fn build(method: Method, degree: u32, generators: &[Images]) -> Group {
    let mut group = Group::new(degree).unwrap();
    group.set_method(method).unwrap();
    generators.iter().for_each(|generator| group.add_generator(generator).unwrap());
    group
}

/// All that a caller can read of a table.
#[derive(Debug, PartialEq)]
struct Contents {
    /// Each filled σ_kj with j < k, by (k, j).
    sigma: BTreeMap<(u32, u32), Images>,
    /// Each T(k) that is not empty, by k.
    generators: BTreeMap<u32, Vec<Images>>,
    counters: Counters,
}

impl Contents {
    fn of(group: &Group) -> Self {
        let (mut sigma, mut generators) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
        let mut images = vec![0; group.degree() as usize];
        for k in 0..group.degree() {
            for &j in group.filled_slots(k).unwrap().iter().filter(|&&j| j != k) {
                assert!(group.sigma(k, j, &mut images).unwrap());
                sigma.insert((k, j), images.clone());
            }
            for index in 0..group.knuth_generator_count(k).unwrap() {
                group.knuth_generator(k, index, &mut images).unwrap();
                generators.entry(k).or_default().push(images.clone());
            }
        }
        Self { sigma, generators, counters: group.knuth_counters().unwrap() }
    }
}
