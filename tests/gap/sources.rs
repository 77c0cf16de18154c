//! Groups from GAP's libraries, and random subgroups and products of them.

use std::ops::RangeInclusive;

use crate::common::*;
use crate::oracle::Gap;

#[derive(Clone, Copy, Debug)]
pub enum Library {
    Transitive,
    Primitive,
}

impl Library {
    /// The giants come last. They are left out past degree 24, where GAP is slow on them.
    pub fn count_to_test(self, gap: &mut Gap, degree: u32) -> u32 {
        let count: u32 = ask!(gap, "Nr{self:?}Groups({degree})");
        if degree <= 24 { count } else { count - 2 }
    }

    /// `number` counts from 1.
    pub fn get(self, gap: &mut Gap, degree: u32, number: u32) -> Sample {
        let name = format!("{self:?}Group({degree}, {number})");
        let (order, generators): (String, Vec<Images>) = ask!(gap, "Describe({name}, {degree})");
        Sample::new(name, degree, generators, Factored::parse(&order))
    }

    pub fn random(self, gap: &mut Gap, degrees: RangeInclusive<u32>, rng: &mut Rng) -> Sample {
        loop {
            let degree = rng.between(*degrees.start(), *degrees.end());
            let count = self.count_to_test(gap, degree);
            if count > 0 {
                return self.get(gap, degree, rng.between(1, count));
            }
        }
    }
}

/// A few random members, some raised to a power so that they generate less.
pub fn random_generators(group: &Sample, rng: &mut Rng) -> Vec<Images> {
    let members = group.random_members(40, rng);
    let draw = |index: u32| power(&members[10 * index as usize], *rng.choose(&[1, 1, 1, 2, 2, 3, 4, 6]));
    let mut generators: Vec<Images> = (0..4).map(draw).collect();
    generators.truncate(*rng.choose(&[1, 2, 2, 2, 3, 3, 4]));
    generators
}

/// A product or an induced action of library groups, with a degree in the range.
pub fn random_product(gap: &mut Gap, degrees: RangeInclusive<u32>, rng: &mut Rng) -> Sample {
    let kind = rng.below(9);
    loop {
        let mut transitive = |largest| Library::Transitive.random(gap, 2..=largest, rng);
        let (small, tiny, other) = (transitive(16), transitive(6), transitive(12));
        let primitive = Library::Primitive.random(gap, 3..=*degrees.end() * 3 / 4, rng);
        let product = match kind {
            0 => direct_product(&primitive, &direct_product(&small, &other)),
            1 => subdirect_product(&diagonal(&primitive, &primitive.relabelled(rng)), &small),
            2 if small.degree > 2 => direct_product(&diagonal(&small, &on_pairs(&small)), &other),
            3 => direct_product(&direct_power(&other, rng.between(2, 6)), &direct_power(&tiny, 4)),
            4 => wreath(&tiny, &small),
            5 => wreath(&small, &tiny),
            6 => wreath(&wreath(&tiny, &symmetric(rng.between(2, 3))), &other),
            7 => direct_product(&wreath(&tiny, &other), &wreath(&cyclic(rng.between(2, 4)), &other)),
            _ => grid_product(&small, &other),
        };
        if degrees.contains(&product.degree) {
            return product;
        }
    }
}
