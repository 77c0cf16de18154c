//! Finite fields of at most 256 elements, by tables. The digits of an element in base p are a polynomial's coefficients.

use crate::control::{Control, List};
use crate::error::Result;

pub(super) const LARGEST_FIELD: usize = 256;

pub(super) struct Field {
    pub prime: usize,
    pub size: usize,
    sums: List<u8>,
    products: List<u8>,
    /// The powers of a primitive element, from the zeroth on.
    pub powers: List<u8>,
    logarithms: List<usize>,
}

impl Field {
    /// `size` is a power of `prime`.
    pub fn new(prime: usize, size: usize, ctl: &Control) -> Result<Self> {
        let mut sums = ctl.filled(size * size, 0u8)?;
        for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
            sums[a * size + b] =
                ((a + b) % prime + prime * usize::from(sums[a / prime * size + b / prime])) as u8;
        }
        // Each residue of x^e gives a ring. If the powers of x are all its nonzero elements, it is a field.
        let mut powers = ctl.list();
        for residue in 1..size {
            let times_x = |&a: &usize| {
                let shifted = a * prime % size;
                let product = (0..a * prime / size).fold(shifted, |sum, _| sums[sum * size + residue].into());
                Some(product).filter(|&product| product != 1)
            };
            powers.clear();
            powers.extend(std::iter::successors(Some(1), times_x).take(size).map(|power| power as u8))?;
            if powers.len() == size - 1 {
                break;
            }
        }
        assert_eq!(powers.len(), size - 1, "every finite field has a primitive polynomial");
        let mut logarithms = ctl.filled(size, 0)?;
        powers.iter().enumerate().for_each(|(exponent, &power)| logarithms[usize::from(power)] = exponent);
        let product = |a: usize, b: usize| {
            if a * b == 0 { 0 } else { powers[(logarithms[a] + logarithms[b]) % (size - 1)] }
        };
        let products = ctl.collect((0..size * size).map(|pair| product(pair / size, pair % size)))?;
        ctl.tick(16 * size * size)?;
        Ok(Self { prime, size, sums, products, powers, logarithms })
    }

    /// The degree over the prime field, which is the number of automorphisms.
    pub fn degree(&self) -> u32 {
        self.size.ilog(self.prime)
    }

    #[inline]
    pub fn add(&self, a: u8, b: u8) -> u8 {
        self.sums[usize::from(a) * self.size + usize::from(b)]
    }

    #[inline]
    pub fn multiply(&self, a: u8, b: u8) -> u8 {
        self.products[usize::from(a) * self.size + usize::from(b)]
    }

    pub fn negative(&self, a: u8) -> u8 {
        self.multiply(a, self.prime as u8 - 1)
    }

    /// `exponent` is positive, or `a` is not zero.
    pub fn power(&self, a: u8, exponent: usize) -> u8 {
        if a == 0 { 0 } else { self.powers[self.logarithms[usize::from(a)] * exponent % (self.size - 1)] }
    }

    /// The image of `a` under this power of the Frobenius automorphism.
    pub fn conjugate(&self, a: u8, twist: u32) -> u8 {
        self.power(a, self.prime.pow(twist))
    }

    /// The determinant of a square matrix, given row by row, which is overwritten.
    pub fn determinant(&self, matrix: &mut [u8], dimension: usize) -> u8 {
        let mut determinant = 1;
        for column in 0..dimension {
            let (row, below) = matrix[column * dimension..].split_at_mut(dimension);
            for other in below.chunks_mut(dimension).filter(|other| other[column] != 0) {
                if row[column] == 0 {
                    row.swap_with_slice(other);
                    determinant = self.negative(determinant);
                }
                let factor =
                    self.negative(self.multiply(other[column], self.power(row[column], self.size - 2)));
                other.iter_mut().zip(&*row).for_each(|(a, &b)| *a = self.add(*a, self.multiply(factor, b)));
            }
            determinant = self.multiply(determinant, row[column]);
        }
        determinant
    }
}
