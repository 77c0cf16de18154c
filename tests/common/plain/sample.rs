//! A group with its order, and ways to disguise it.

use super::*;

/// Generators, each with `degree` images, and the order of the group that they generate.
#[derive(Clone, Debug)]
pub struct Sample {
    pub name: String,
    pub degree: u32,
    pub generators: Vec<Images>,
    pub order: Factored,
}

impl Sample {
    pub fn new(name: impl Into<String>, degree: u32, generators: Vec<Images>, order: Factored) -> Self {
        assert!(generators.iter().all(|generator| generator.len() == degree as usize));
        Self { name: name.into(), degree, generators, order }
    }

    /// Up to four random generators, with the order by brute force. For degrees up to about 8.
    pub fn random(degree: u32, rng: &mut Rng) -> Self {
        let generators: Vec<Images> = (0..rng.below(5)).map(|_| rng.partial_permutation(degree)).collect();
        let order = Factored::of(closure(degree, &generators).len() as u64);
        let texts: Vec<String> = generators.iter().map(|generator| cycle_text(generator)).collect();
        Self::new(format!("<{}> on {degree} points", texts.join(", ")), degree, generators, order)
    }

    /// Every member, in element order.
    pub fn members(&self) -> Vec<Images> {
        closure(self.degree, &self.generators)
    }

    /// The same group with fixed points added, up to `degree`.
    pub fn padded(&self, degree: u32) -> Self {
        let generators = self.generators.iter().map(|generator| extended(generator, degree)).collect();
        Self::new(format!("{} padded to {degree}", self.name), degree, generators, self.order.clone())
    }

    /// A conjugate by a random permutation.
    pub fn relabelled(&self, rng: &mut Rng) -> Self {
        let labels = rng.permutation(self.degree);
        let generators = self.generators.iter().map(|generator| conjugate(generator, &labels)).collect();
        Self::new(format!("{}, relabelled", self.name), self.degree, generators, self.order.clone())
    }

    /// The same group from as many generators, mixed so that they show none of its structure.
    pub fn regenerated(&self, rng: &mut Rng) -> Self {
        let mut generators = self.generators.clone();
        for _ in 0..30 + 10 * generators.len() {
            replace_one(&mut generators, rng);
        }
        Self::new(format!("{}, regenerated", self.name), self.degree, generators, self.order.clone())
    }

    /// Random products of the generators, by product replacement.
    pub fn random_members(&self, count: usize, rng: &mut Rng) -> Vec<Images> {
        let mut pool = self.generators.clone();
        pool.resize(pool.len().max(4) + 1, identity(self.degree));
        let mut member = identity(self.degree);
        let warm_up = 40 + 4 * pool.len();
        let step = |_| {
            replace_one(&mut pool, rng);
            member = product(&member, rng.choose::<Images>(&pool));
            member.clone()
        };
        (0..warm_up + count).map(step).skip(warm_up).collect()
    }

    /// Members spoilt by a transposition or a 3-cycle, each surely outside the group. There may be
    /// fewer than `count`, and a symmetric group has none.
    pub fn near_misses(&self, count: usize, rng: &mut Rng) -> Vec<Images> {
        let mut misses = Vec::new();
        for member in self.random_members(count, rng) {
            let length = rng.between(2, 3);
            let points = rng.points(self.degree, length);
            if self.surely_lacks_cycle(&points) {
                misses.push(product(&member, &cycle(self.degree, &points)));
            }
        }
        misses
    }

    /// The conjugates of a transposition generate the symmetric group on each cell of the finest
    /// invariant partition that joins its points; those of a 3-cycle, the alternating group. So if
    /// the cycle is a member, the product of those groups' orders divides the order.
    fn surely_lacks_cycle(&self, points: &[u32]) -> bool {
        let least_factor = points.len() as u64;
        let cells = finest_blocks(self.degree, &self.generators, points);
        let forced = Factored::product(cells.iter().flat_map(|cell| least_factor..=cell.len() as u64));
        points.len() > 1 && !forced.divides(&self.order)
    }

    /// One generator a line, in 1-based cycles, after the name and the degree.
    pub fn text(&self) -> String {
        let lines: String = self.generators.iter().map(|generator| cycle_text(generator) + "\n").collect();
        format!("# {}\n# degree {}\n{lines}", self.name, self.degree)
    }
}

/// Multiplies one generator by another, which keeps the group that they generate.
fn replace_one(generators: &mut [Images], rng: &mut Rng) {
    let count = generators.len() as u32;
    if count > 1 {
        let changed = rng.below(count);
        let other = &generators[((changed + rng.between(1, count - 1)) % count) as usize];
        let old = &generators[changed as usize];
        generators[changed as usize] =
            if rng.below(2) == 0 { product(old, other) } else { product(other, old) };
    }
}
