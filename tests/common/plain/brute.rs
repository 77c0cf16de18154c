//! Answers by brute force.

use std::collections::{BTreeMap, HashSet};

use super::{Images, identity, product};

/// Every member of the group, in element order: by the image of the last point, then of the one
/// before it, and so on, larger images first.
pub fn closure(degree: u32, generators: &[Images]) -> Vec<Images> {
    let mut members = vec![identity(degree)];
    let mut seen: HashSet<Images> = members.iter().cloned().collect();
    let mut done = 0;
    while done < members.len() {
        for generator in generators {
            let next = product(&members[done], generator);
            if seen.insert(next.clone()) {
                members.push(next);
            }
        }
        done += 1;
    }
    members.sort_unstable_by(|a, b| b.iter().rev().cmp(a.iter().rev()));
    members
}

/// Every permutation of the points, in element order.
pub fn all_permutations(degree: u32) -> Vec<Images> {
    closure(degree, &super::symmetric(degree).generators)
}

/// For each filled slot (k, j), the first of `members` that takes k to j and fixes all larger points.
pub fn first_in_each_slot(members: &[Images]) -> BTreeMap<(u32, u32), &Images> {
    let mut slots = BTreeMap::new();
    for member in members {
        for (k, &j) in member.iter().enumerate().rev() {
            slots.entry((k as u32, j)).or_insert(member);
            if j != k as u32 {
                break;
            }
        }
    }
    slots
}

/// The orbits, each sorted, in the order of their least points.
pub fn orbits(degree: u32, generators: &[Images]) -> Vec<Vec<u32>> {
    let mut classes = Classes::new(degree);
    for generator in generators {
        for (point, &image) in (0..).zip(generator) {
            classes.join(point, image);
        }
    }
    classes.into_lists()
}

/// The finest invariant partition that keeps `together` in one cell (Atkinson's algorithm). The
/// cells are sorted, and come in the order of their least points.
pub fn finest_blocks(degree: u32, generators: &[Images], together: &[u32]) -> Vec<Vec<u32>> {
    let mut classes = Classes::new(degree);
    let mut pairs: Vec<(u32, u32)> = together.windows(2).map(|pair| (pair[0], pair[1])).collect();
    while let Some((a, b)) = pairs.pop() {
        if classes.join(a, b) {
            pairs.extend(generators.iter().map(|generator| (generator[a as usize], generator[b as usize])));
        }
    }
    classes.into_lists()
}

/// Union-find, with the least point of each class as its root.
struct Classes(Vec<u32>);

impl Classes {
    fn new(degree: u32) -> Self {
        Self(identity(degree))
    }

    fn root(&mut self, mut point: u32) -> u32 {
        while self.0[point as usize] != point {
            self.0[point as usize] = self.0[self.0[point as usize] as usize];
            point = self.0[point as usize];
        }
        point
    }

    /// Whether the two were apart.
    fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }

    fn into_lists(mut self) -> Vec<Vec<u32>> {
        let mut lists = vec![Vec::new(); self.0.len()];
        for point in 0..self.0.len() as u32 {
            lists[self.root(point) as usize].push(point);
        }
        lists.retain(|list| !list.is_empty());
        lists
    }
}
