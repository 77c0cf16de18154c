//! Linear algebra on characters to cyclic groups of prime order.

use crate::control::{Control, List};
use crate::error::Result;

/// Characters of G, each given by its values on the generators.
pub(super) struct Characters(List<Character>);

struct Character {
    prime: u32,
    values: List<u32>,
}

impl Characters {
    pub fn new(ctl: &Control) -> Self {
        Self(ctl.list())
    }

    pub fn push(&mut self, prime: u32, values: List<u32>) -> Result<()> {
        self.0.push(Character { prime, values })
    }

    pub fn append(&mut self, other: &mut Self) -> Result<()> {
        self.0.extend(other.0.drain())
    }

    /// Gaussian elimination: drops each character that depends on those before it, and reports its prime.
    pub fn keep_independent(&mut self, mut dropped: impl FnMut(usize), ctl: &Control) -> Result<()> {
        for index in 0..self.0.len() {
            let (row, later) = self.0[index..].split_first_mut().expect("the index is in range");
            let Some(pivot) = row.values.iter().position(|&value| value != 0) else {
                dropped(row.prime as usize);
                continue;
            };
            for other in later.iter_mut().filter(|other| other.prime == row.prime && other.values[pivot] != 0)
            {
                other.eliminate(row, pivot);
                ctl.tick(row.values.len())?;
            }
        }
        self.0.retain(|character| character.values.iter().any(|&value| value != 0));
        Ok(())
    }
}

impl Character {
    /// Becomes the combination with `row` that is 0 at `pivot`.
    fn eliminate(&mut self, row: &Self, pivot: usize) {
        let prime = u64::from(self.prime);
        let (keep, take) = (u64::from(row.values[pivot]), prime - u64::from(self.values[pivot]));
        let pairs = self.values.iter_mut().zip(&row.values);
        if prime == 2 {
            pairs.for_each(|(value, other)| *value ^= other);
        } else {
            pairs.for_each(|(value, &other)| {
                *value = ((keep * u64::from(*value) + take * u64::from(other)) % prime) as u32
            });
        }
    }
}
