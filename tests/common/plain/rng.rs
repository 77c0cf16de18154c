//! Seeded random choices.

use super::{Images, identity};

/// The SplitMix64 generator.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        (self.next_u64() % u64::from(bound)) as u32
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        low + self.below(high - low + 1)
    }

    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len() as u32) as usize]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }

    pub fn permutation(&mut self, degree: u32) -> Images {
        let mut images = identity(degree);
        self.shuffle(&mut images);
        images
    }

    /// `count` distinct points, in random order.
    pub fn points(&mut self, degree: u32, count: u32) -> Vec<u32> {
        let mut points = self.permutation(degree);
        points.truncate(count as usize);
        points
    }

    /// A permutation of a random subset. Several of these give more varied groups than uniform
    /// permutations, which nearly always generate a giant.
    pub fn partial_permutation(&mut self, degree: u32) -> Images {
        let count = self.between(0, degree);
        let support = self.points(degree, count);
        let mut images = identity(degree);
        for (&point, place) in support.iter().zip(self.permutation(count)) {
            images[point as usize] = support[place as usize];
        }
        images
    }
}
