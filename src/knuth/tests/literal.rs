//! The paper word for word, with full arrays, real recursion and no shortcuts: the reference for the table.

use crate::knuth::{Counters, StepA2};

pub type Images = Vec<u32>;

fn product(first: &[u32], second: &[u32]) -> Images {
    first.iter().map(|&point| second[point as usize]).collect()
}

fn inverse(perm: &[u32]) -> Images {
    let mut inverse = vec![0; perm.len()];
    (0..).zip(perm).for_each(|(point, &image)| inverse[image as usize] = point);
    inverse
}

pub struct Literal {
    method: StepA2,
    /// Σ(k), in order of filling.
    pub sigma: Vec<Vec<Images>>,
    /// T(k).
    pub generators: Vec<Vec<Images>>,
    /// c(k,i).
    counts: Vec<Vec<usize>>,
    pub counters: Counters,
}

impl Literal {
    pub fn new(degree: usize, method: StepA2) -> Self {
        Self {
            method,
            sigma: vec![vec![(0..degree as u32).collect()]; degree],
            generators: vec![Vec::new(); degree],
            counts: vec![vec![0]; degree],
            counters: Counters::default(),
        }
    }

    pub fn add(&mut self, pi: &[u32]) -> bool {
        let is_new = !self.is_member(pi.len(), pi.to_vec());
        if is_new {
            self.algorithm_a(pi.len() - 1, pi.to_vec());
        }
        is_new
    }

    fn slot(&self, k: usize, j: u32) -> Option<&Images> {
        self.sigma[k].iter().find(|sigma| sigma[k] == j)
    }

    /// Tests `pi`, which fixes the points from `span` on.
    fn is_member(&mut self, span: usize, mut pi: Images) -> bool {
        self.counters.membership_tests += 1;
        for k in (0..span).rev() {
            if pi[k] as usize != k {
                let Some(sigma) = self.slot(k, pi[k]) else { return false };
                pi = product(&pi, &inverse(sigma));
                self.counters.multiplications += 1;
                self.counters.steps += k as u64 + 1;
            }
        }
        true
    }

    fn algorithm_a(&mut self, k: usize, pi: Images) {
        self.generators[k].push(pi.clone());
        if self.method == StepA2::Recursive {
            for i in 0..self.sigma[k].len() {
                self.algorithm_b(k, product(&self.sigma[k][i], &pi));
            }
            return;
        }
        let mut i = 0;
        while i < self.sigma[k].len() {
            while self.counts[k][i] < self.generators[k].len() {
                self.algorithm_b(k, product(&self.sigma[k][i], &self.generators[k][self.counts[k][i]]));
                self.counts[k][i] += 1;
            }
            i += 1;
        }
    }

    fn algorithm_b(&mut self, k: usize, pi: Images) {
        self.counters.products += 1;
        let Some(sigma) = self.slot(k, pi[k]) else {
            self.sigma[k].push(pi.clone());
            self.counts[k].push(0);
            if self.method == StepA2::Recursive {
                for l in 0..self.generators[k].len() {
                    self.algorithm_b(k, product(&pi, &self.generators[k][l]));
                }
            }
            return;
        };
        let residue = product(&pi, &inverse(sigma));
        if !self.is_member(k + 1, pi) {
            self.algorithm_a(k - 1, residue);
        }
    }
}
