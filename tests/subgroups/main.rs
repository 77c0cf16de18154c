//! Subgroups, actions and arithmetic, against brute force and known orders.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod brute_force;
mod handles;
mod homomorphisms;
mod large;
mod like_new;
mod normalizers;

use common::{Factored, Images, Sample};
use permsift::{Certainty, Group, Method};

const METHODS: [Method; 4] = [Method::Auto, Method::KnuthRecursive, Method::KnuthIterative, Method::Random];

fn generated(degree: u32, generators: &[Images]) -> Group {
    let mut group = Group::new(degree).unwrap();
    generators.iter().for_each(|images| group.add_generator(images).unwrap());
    group
}

fn group_of(sample: &Sample) -> Group {
    generated(sample.degree, &sample.generators)
}

/// The group whose generators are given by their cycles.
fn sparse(degree: u32, generators: impl IntoIterator<Item = Vec<Vec<u32>>>) -> Group {
    let mut group = Group::new(degree).unwrap();
    for cycles in generators {
        let images = cycles.iter().flat_map(|cycle| cycle[1..].iter().chain(&cycle[..1]).copied());
        group.add_sparse_generator(&cycles.concat(), &images.collect::<Vec<_>>()).unwrap();
    }
    group
}

fn generators(group: &Group) -> Vec<Images> {
    let generator = |index| {
        let mut images = vec![0; group.degree() as usize];
        group.generator(index, &mut images).unwrap();
        images
    };
    (0..group.generator_count()).map(generator).collect()
}

fn certainty(group: &Group) -> Certainty {
    group.proof().unwrap().certainty()
}

#[track_caller]
fn assert_order(group: &Group, expected: &Factored) {
    assert_eq!(group.order().unwrap().factors(), expected.factors());
    assert_eq!(certainty(group), Certainty::Proved);
}
