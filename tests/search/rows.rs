//! Objects as plain lists, with their images worked out apart from the library.

use permsift::{Group, Object};

use crate::common::*;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row {
    pub is_set: bool,
    pub label: u32,
    pub points: Vec<u32>,
}

pub fn set(label: u32, points: &[u32]) -> Row {
    Row { is_set: true, label, points: points.to_vec() }
}

pub fn tuple(label: u32, points: &[u32]) -> Row {
    Row { is_set: false, label, points: points.to_vec() }
}

/// The graph whose edges are the pairs `low < high` that pass the test.
pub fn graph(vertices: u32, mut is_edge: impl FnMut(u32, u32) -> bool) -> Vec<Row> {
    let pairs = (0..vertices).flat_map(|low| (low + 1..vertices).map(move |high| (low, high)));
    pairs.filter(|&(low, high)| is_edge(low, high)).map(|(low, high)| set(0, &[low, high])).collect()
}

pub fn object(rows: &[Row]) -> Object {
    let mut object = Object::new().unwrap();
    for Row { is_set, label, points } in rows {
        if *is_set { object.add_set(*label, points) } else { object.add_tuple(*label, points) }.unwrap();
    }
    object
}

/// In a normal form: equal objects give equal lists.
pub fn image(rows: &[Row], perm: &[u32]) -> Vec<Row> {
    let image = |row: &Row| match row.is_set {
        true => set(row.label, &set_image(&row.points, perm)),
        false => tuple(row.label, &row.points.iter().map(|&point| perm[point as usize]).collect::<Vec<_>>()),
    };
    let mut rows: Vec<Row> = rows.iter().map(image).collect();
    rows.sort();
    rows
}

/// The image, with its rows and the points of its sets in a random order.
pub fn shuffled_image(rows: &[Row], perm: &[u32], rng: &mut Rng) -> Vec<Row> {
    let mut rows = image(rows, perm);
    rng.shuffle(&mut rows);
    rows.iter_mut().filter(|row| row.is_set).for_each(|row| rng.shuffle(&mut row.points));
    rows
}

/// The canonical image, after checking that a member gives it.
pub fn canonical_image(group: &Group, rows: &[Row]) -> Vec<Row> {
    let member = written(group, |images| group.canonizing_element(&object(rows), images));
    assert!(group.contains(&member).unwrap(), "{rows:?}");
    image(rows, &member)
}

/// The canonical image of a set, after checking its witness.
pub fn canonical_set(group: &Group, set: &[u32]) -> Vec<u32> {
    let mut image = vec![u32::MAX; set.len()];
    let witness = written(group, |witness| group.canonical_set(set, &mut image, Some(witness)));
    assert!(group.contains(&witness).unwrap() && set_image(set, &witness) == image, "{set:?}");
    image
}
