//! Arguments, drawn from the fuzzer's bytes. Once those are spent, every byte is 0.

use std::fmt::Debug;

use permsift_fuzz::model::{Model, Perm, identity, product};

use crate::MAX_DEGREE;

pub struct Draw<'a> {
    bytes: &'a [u8],
    traces: bool,
}

impl<'a> Draw<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, traces: std::env::var_os("FUZZ_TRACE").is_some() }
    }

    pub fn note<T: Debug>(&self, name: &str, value: T) -> T {
        if self.traces {
            eprintln!("{name} {value:?}");
        }
        value
    }

    pub fn is_spent(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.bytes.split_off_first().map_or(0, |&byte| usize::from(byte) % bound.max(1))
    }

    /// `below`, for a number that goes into a call.
    pub fn number(&mut self, bound: usize) -> u32 {
        let number = self.below(bound) as u32;
        self.note("number", number)
    }

    pub fn is_rare(&mut self) -> bool {
        self.below(6) == 5
    }

    /// Mostly small enough for brute force.
    pub fn degree(&mut self) -> usize {
        let bound = if self.is_rare() { MAX_DEGREE } else { 12 };
        self.below(bound + 1)
    }

    /// Mostly distinct and in range.
    pub fn points(&mut self, degree: usize) -> Vec<u32> {
        let count = self.below(degree + 1);
        self.so_many_points(count, degree)
    }

    pub fn so_many_points(&mut self, count: usize, degree: usize) -> Vec<u32> {
        let mut left = identity(degree.max(count));
        let mut points: Vec<_> = (0..count).map(|_| left.remove(self.below(left.len()))).collect();
        if count > 0 && self.below(16) == 15 {
            points[0] = self.below(degree + 2) as u32;
        }
        self.note("points", points)
    }

    /// One of a few colours for each point, or seldom for one point too many.
    pub fn colours(&mut self, degree: usize) -> Vec<u32> {
        let (count, len) = (self.below(5) + 1, degree + usize::from(self.below(16) == 15));
        let colours = (0..len).map(|_| [0, 7, 2, u32::MAX, 1][self.below(count)]).collect();
        self.note("colours", colours)
    }

    pub fn member(&mut self, model: &Model) -> Perm {
        let count = if model.generators.is_empty() { 0 } else { self.below(10) };
        let letters = (0..count).map(|_| &model.generators[self.below(model.generators.len())]);
        let member = letters.fold(identity(model.degree), |word, letter| product(&word, letter));
        self.note("member", member)
    }

    fn swap_some(&mut self, images: &mut [u32]) {
        for _ in 0..self.below(images.len().min(8)) {
            images.swap(self.below(images.len()), self.below(images.len()));
        }
    }

    /// Random bytes nearly always generate a giant, so most of these recipes keep some structure.
    pub fn permutation(&mut self, model: &Model) -> Perm {
        let degree = model.degree;
        let mut images = identity(degree);
        match self.below(6) {
            0 => return self.member(model),
            1 => self.swap_some(&mut images),
            // x -> scale * x + shift, on one stretch of points.
            2 => {
                let start = self.below(degree + 1);
                let len = degree - start - self.below(degree - start + 1);
                let (scale, shift) = (self.below(len), self.below(len));
                let scale = if (1..len).any(|x| (scale * x).is_multiple_of(len)) { 1 } else { scale };
                (0..len).for_each(|x| images[start + x] = (start + (scale * x + shift) % len) as u32);
            }
            // The same swaps in each block, or swaps of whole blocks.
            kind @ (3 | 4) => {
                let size = self.below(degree / 2) + 1;
                let (mut inside, mut blocks) = (identity(size), identity(degree / size));
                self.swap_some(if kind == 3 { &mut inside } else { &mut blocks });
                (0..blocks.len() * size)
                    .for_each(|x| images[x] = blocks[x / size] * size as u32 + inside[x % size]);
            }
            _ => {
                images = self.member(model);
                self.swap_some(&mut images[..degree.min(3)]);
            }
        }
        self.note("permutation", images)
    }

    /// Mostly a `permutation`. Otherwise one of another length, or no bijection.
    pub fn array(&mut self, model: &Model) -> Perm {
        let images = match self.below(12) {
            11 => (0..self.below(6)).map(|_| self.below(6) as u32).collect(),
            10 => {
                let len = self.below(model.degree + 3);
                self.permutation(&Model::new(len))
            }
            _ => return self.permutation(model),
        };
        self.note("array", images)
    }
}
