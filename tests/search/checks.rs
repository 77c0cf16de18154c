//! What the tests of search share.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use permsift::Group;

use crate::common::*;

pub fn assert_order(group: &Group, expected: &Factored, case: &str) {
    assert_eq!(group.order().unwrap().factors(), expected.factors(), "{case}");
}

/// The order that `subgroup` reports is that of its generators, which lie in `group` and have the property.
pub fn assert_subgroup(subgroup: &Group, group: &Group, has_property: impl Fn(&[u32]) -> bool, case: &str) {
    let generators = generators_of(subgroup);
    for generator in &generators {
        assert!(has_property(generator) && group.contains(generator).unwrap(), "{case}: {generator:?}");
    }
    let afresh = group_of(group.degree(), &generators, permsift::Method::Auto);
    assert_eq!(afresh.order().unwrap(), subgroup.order().unwrap(), "{case}");
}

/// The minimal image, after checking its witness and the two other ways to ask.
pub fn minimal_image(group: &Group, set: &[u32]) -> Vec<u32> {
    let (mut image, mut again) = (vec![u32::MAX; set.len()], vec![u32::MAX; set.len()]);
    let witness = written(group, |witness| group.minimal_image(set, &mut image, Some(witness)));
    assert!(group.contains(&witness).unwrap(), "{set:?}");
    assert_eq!(set_image(set, &witness), image, "{set:?}");
    group.minimal_image(set, &mut again, None).unwrap();
    assert_eq!(again, image, "{set:?}");
    assert_eq!(group.is_minimal_image(set).unwrap(), sorted(set) == image, "{set:?}");
    assert!(group.is_minimal_image(&image).unwrap(), "{set:?}");
    image
}

pub fn sorted(set: &[u32]) -> Vec<u32> {
    let mut set = set.to_vec();
    set.sort_unstable();
    set
}

/// Each point's colour, carried along by `perm`.
pub fn recoloured(colours: &[u32], perm: &[u32]) -> Vec<u32> {
    inverse(perm).iter().map(|&source| colours[source as usize]).collect()
}

pub fn commutes(first: &[u32], second: &[u32]) -> bool {
    product(first, second) == product(second, first)
}

/// The symmetric group on pairs, where a set is a graph, with a way to name edges.
pub struct Graphs {
    pub sample: Sample,
    vertices: u32,
}

impl Graphs {
    pub fn on(vertices: u32) -> Self {
        let edges = || (0..vertices).flat_map(|low| (low + 1..vertices).map(move |high| (low, high)));
        let induce = |perm: &Images| {
            edges().map(|(a, b)| edge_number(vertices, perm[a as usize], perm[b as usize])).collect()
        };
        let generators = symmetric(vertices).generators.iter().map(induce).collect();
        let sample = Sample::new("graphs", edges().count() as u32, generators, Factored::factorial(vertices));
        Self { sample, vertices }
    }

    /// The graph whose edges are the pairs `low < high` that pass the test.
    pub fn graph(&self, mut is_edge: impl FnMut(u32, u32) -> bool) -> Vec<u32> {
        let pairs = (0..self.vertices).flat_map(|low| (low + 1..self.vertices).map(move |high| (low, high)));
        (0..).zip(pairs).filter(|&(_, (low, high))| is_edge(low, high)).map(|(number, _)| number).collect()
    }
}

fn edge_number(vertices: u32, a: u32, b: u32) -> u32 {
    let (low, high) = (a.min(b), a.max(b));
    low * vertices - low * (low + 1) / 2 + high - low - 1
}

/// Stops all calls once they have reported `most` times in all. A report stands for about a million steps.
pub fn with_patience(most: usize, mut group: Group) -> Group {
    let reports = AtomicUsize::new(0);
    group.order().unwrap();
    group.set_progress(Some(Box::new(move |_| reports.fetch_add(1, Relaxed) < most)));
    group
}
