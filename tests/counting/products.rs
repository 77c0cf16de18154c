//! Products of tensors as plain arrays, and their canonical forms by the definition.

use std::collections::HashSet;

use permsift::{Group, IndexType, Symmetry, TensorFactor, TensorProduct};

use crate::common::*;

pub const SYMMETRIES: [Symmetry; 3] = [Symmetry::Symmetric, Symmetry::Antisymmetric, Symmetry::None];

#[derive(Clone, Debug)]
pub struct Factor {
    pub rank: u32,
    pub copies: u32,
    pub exchange: Symmetry,
    pub generators: Vec<Images>,
}

/// The permutation of `len` points with these cycles, and two more points for its sign.
pub fn signed(len: u32, cycles: &[impl AsRef<[u32]>], is_negative: bool) -> Images {
    let mut images = from_cycles(len + 2, cycles);
    if is_negative {
        images.swap(len as usize, len as usize + 1);
    }
    images
}

impl Factor {
    pub fn plain(rank: u32, copies: u32) -> Self {
        Self { rank, copies, exchange: Symmetry::Symmetric, generators: Vec::new() }
    }

    pub fn symmetric(rank: u32, copies: u32, is_negative: bool) -> Self {
        let generators = (1..rank).map(|slot| signed(rank, &[[slot - 1, slot]], is_negative)).collect();
        Self { generators, ..Self::plain(rank, copies) }
    }

    pub fn riemann(copies: u32) -> Self {
        let generators = vec![signed(4, &[[0, 1]], true), signed(4, &[[0, 2], [1, 3]], false)];
        Self { generators, ..Self::plain(4, copies) }
    }
}

#[derive(Clone, Debug)]
pub struct Product {
    pub factors: Vec<Factor>,
    pub types: Vec<IndexType>,
}

impl Product {
    /// With no free index, and a symmetric metric.
    pub fn contracted(factors: impl Into<Vec<Factor>>) -> Self {
        let mut product = Self { factors: factors.into(), types: Vec::new() };
        product.types.push(IndexType::Dummies { count: product.len(), metric: Symmetry::Symmetric });
        product
    }

    pub fn len(&self) -> u32 {
        self.factors.iter().map(|factor| factor.rank * factor.copies).sum()
    }

    pub fn form(&self, indices: &[u32]) -> Option<Images> {
        self.form_under(indices, &Group::new(0).unwrap()).unwrap()
    }

    pub fn form_under(&self, indices: &[u32], limits: &Group) -> permsift::Result<Option<Images>> {
        let images: Vec<_> = self.factors.iter().map(|factor| factor.generators.concat()).collect();
        let factors =
            self.factors.iter().zip(&images).map(|(&Factor { rank, copies, exchange, .. }, generators)| {
                TensorFactor { rank, copies, exchange, generators }
            });
        let product = TensorProduct { factors: &factors.collect::<Vec<_>>(), index_types: &self.types };
        Ok(product.canonical_form_under(indices, limits)?.map(|form| form.into_vec()))
    }

    pub fn slot_generators(&self) -> Vec<Images> {
        let (len, mut start, mut generators) = (self.len(), 0, Vec::new());
        for &Factor { rank, copies, exchange, generators: ref own } in &self.factors {
            for copy in 0..copies {
                for generator in own {
                    let mut images = signed(len, &[[0; 0]; 0], generator[rank as usize] != rank);
                    (0..rank)
                        .for_each(|slot| images[(start + slot) as usize] = start + generator[slot as usize]);
                    generators.push(images);
                }
                if copy > 0 && exchange != Symmetry::None {
                    let pairs: Vec<_> = (start..start + rank).map(|slot| [slot - rank, slot]).collect();
                    generators.push(signed(len, &pairs, exchange == Symmetry::Antisymmetric));
                }
                start += rank;
            }
        }
        generators
    }

    /// The number of free indices, and generators of the renamings of the others.
    pub fn index_generators(&self) -> (u32, Vec<Images>) {
        let (len, mut generators) = (self.len(), Vec::new());
        let mut end = len;
        for &kind in self.types.iter().rev() {
            match kind {
                IndexType::Repeated { count } => {
                    generators.extend(
                        (end - count..end).skip(1).map(|index| signed(len, &[[index - 1, index]], false)),
                    );
                    end -= count;
                }
                IndexType::Dummies { count, metric } => {
                    for upper in (end - count..end).step_by(2) {
                        if metric != Symmetry::None {
                            generators.push(signed(
                                len,
                                &[[upper, upper + 1]],
                                metric == Symmetry::Antisymmetric,
                            ));
                        }
                        if upper + 2 < end {
                            generators.push(signed(
                                len,
                                &[[upper, upper + 2], [upper + 1, upper + 3]],
                                false,
                            ));
                        }
                    }
                    end -= count;
                }
                _ => unreachable!("there are two kinds"),
            }
        }
        (end, generators)
    }

    /// The same product, written in another way.
    pub fn rewritten(&self, indices: &[u32], rng: &mut Rng) -> Images {
        let (slots, (_, names), mut indices) =
            (self.slot_generators(), self.index_generators(), indices.to_vec());
        for _ in 0..20 * self.len() + rng.below(2) {
            if !slots.is_empty() && rng.below(4) > 0 {
                indices = product(rng.choose(&slots).as_slice(), &indices);
            }
            if !names.is_empty() && rng.below(4) > 0 {
                indices = product(&indices, rng.choose(&names).as_slice());
            }
        }
        indices
    }

    /// By trying each slot symmetry, and renaming the indices in the order in which they then occur.
    pub fn form_by_brute_force(&self, indices: &[u32]) -> Option<Images> {
        let (len, (free, _)) = (self.len() as usize, self.index_generators());
        let members = closure(self.len() + 2, &self.slot_generators());
        let forms: HashSet<_> =
            members.iter().map(|member| self.renamed(product(member, indices), free)).collect();
        let least = forms.iter().min_by_key(|form| (inverse(form)[..free as usize].to_vec(), *form)).unwrap();
        let mut negative = least.clone();
        negative.swap(len, len + 1);
        (!forms.contains(&negative)).then(|| least.clone())
    }

    fn renamed(&self, indices: Images, mut first: u32) -> Images {
        let (len, mut names) = (self.len() as usize, identity(self.len() + 2));
        for &kind in &self.types {
            let (count, metric) = match kind {
                IndexType::Dummies { count, metric } => (count, Some(metric)),
                IndexType::Repeated { count } => (count, None),
                _ => unreachable!("there are two kinds"),
            };
            let (mut next, mut named) = (first, HashSet::new());
            for &index in indices.iter().filter(|index| (first..first + count).contains(index)) {
                let (side, partner) = ((index - first) % 2, first + ((index - first) ^ 1));
                if metric.is_none() {
                    names[index as usize] = next;
                    next += 1;
                } else if named.insert(index.min(partner)) {
                    let kept = if metric == Some(Symmetry::None) { side } else { 0 };
                    (names[index as usize], names[partner as usize]) = (next + kept, next + 1 - kept);
                    next += 2;
                    if side == 1 && metric == Some(Symmetry::Antisymmetric) {
                        names.swap(len, len + 1);
                    }
                }
            }
            first += count;
        }
        product(&indices, &names)
    }
}
