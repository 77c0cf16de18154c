//! A group as a full table of coset representatives, with no regard for speed and no code of the library's.

pub type Perm = Vec<u32>;

pub fn identity(degree: usize) -> Perm {
    (0..degree as u32).collect()
}

/// `first`, then `second`.
pub fn product(first: &[u32], second: &[u32]) -> Perm {
    first.iter().map(|&point| second[point as usize]).collect()
}

pub fn inverse(perm: &[u32]) -> Perm {
    let mut inverse = identity(perm.len());
    inverse.sort_by_key(|&point| perm[point as usize]);
    inverse
}

pub fn is_bijection(images: &[u32]) -> bool {
    (0..images.len() as u32).all(|point| images.contains(&point))
}

pub struct Model {
    pub degree: usize,
    pub generators: Vec<Perm>,
    /// `table[k][j]` takes `j` to `k`, and fixes every point above `k`.
    table: Vec<Vec<Option<Perm>>>,
    level_generators: Vec<Vec<Perm>>,
}

impl Model {
    pub fn new(degree: usize) -> Self {
        let level = |k| (0..=k).map(|j| (j == k).then(|| identity(degree))).collect();
        Self {
            degree,
            generators: Vec::new(),
            table: (0..degree).map(level).collect(),
            level_generators: vec![Vec::new(); degree],
        }
    }

    /// A bijection of any length as one of the degree, if it moves no point beyond.
    pub fn fitted(&self, images: &[u32]) -> Option<Perm> {
        let image = |point: usize| images.get(point).copied().unwrap_or(point as u32);
        (self.degree..images.len())
            .all(|point| image(point) == point as u32)
            .then(|| (0..self.degree).map(image).collect())
    }

    pub fn add(&mut self, generator: Perm) {
        self.generators.push(generator.clone());
        self.add_below(self.degree, generator);
    }

    /// Closes the top level below `bound` under `perm`, and hands each Schreier generator down.
    fn add_below(&mut self, bound: usize, perm: Perm) {
        if self.contains(&perm) {
            return;
        }
        let k = bound - 1;
        let mut pending: Vec<_> =
            self.table[k].iter().flatten().map(|back| product(&inverse(back), &perm)).collect();
        self.level_generators[k].push(perm);
        while let Some(perm) = pending.pop() {
            match &mut self.table[k][perm[k] as usize] {
                Some(back) => {
                    let residue = product(&perm, back);
                    self.add_below(k, residue);
                }
                empty => {
                    *empty = Some(inverse(&perm));
                    pending
                        .extend(self.level_generators[k].iter().map(|generator| product(&perm, generator)));
                }
            }
        }
    }

    pub fn contains(&self, images: &[u32]) -> bool {
        let sift = |perm: Perm, k: usize| match perm[k] as usize {
            j if j == k => Some(perm),
            j => Some(product(&perm, self.table[k][j].as_ref()?)),
        };
        self.fitted(images).and_then(|perm| (0..self.degree).rev().try_fold(perm, sift)).is_some()
    }

    pub fn filled_slots(&self, k: usize) -> Vec<u32> {
        (0..=k).filter(|&j| self.table[k][j].is_some()).map(|j| j as u32).collect()
    }

    /// It fits up to degree 34.
    pub fn order(&self) -> u128 {
        (0..self.degree).map(|k| self.filled_slots(k).len() as u128).product()
    }

    /// The first member in the element order that takes `k` to `j` and fixes every point above `k`.
    pub fn first_in_slot(&self, k: usize, j: usize) -> Option<Perm> {
        let start = inverse(self.table[k].get(j)?.as_ref()?);
        Some((0..k).rev().fold(start, |perm, level| {
            let best = self.filled_slots(level).into_iter().max_by_key(|&slot| perm[slot as usize]).unwrap();
            product(&inverse(self.table[level][best as usize].as_ref().unwrap()), &perm)
        }))
    }
}
