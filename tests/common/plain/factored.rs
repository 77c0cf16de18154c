//! Group orders, kept as their prime factors.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Div, Mul};

const LIMB: u64 = 1_000_000_000;

/// A positive integer. The default is 1, and it displays in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factored(BTreeMap<u32, u64>);

impl Factored {
    pub fn of(number: u64) -> Self {
        Self::product([number])
    }

    pub fn product(numbers: impl IntoIterator<Item = u64>) -> Self {
        let mut exponents = BTreeMap::new();
        for mut rest in numbers {
            assert!(rest > 0);
            let mut divisor = 2;
            while rest > 1 {
                if divisor * divisor > rest {
                    divisor = rest;
                }
                if rest % divisor == 0 {
                    *exponents.entry(u32::try_from(divisor).unwrap()).or_default() += 1;
                    rest /= divisor;
                } else {
                    divisor += 1;
                }
            }
        }
        Self(exponents)
    }

    pub fn factorial(n: u32) -> Self {
        Self::product(1..=u64::from(n))
    }

    /// Factors a decimal that has no large primes, such as a group's order. Takes quadratic time.
    pub fn parse(decimal: &str) -> Self {
        let limb_of = |digits: &[u8]| std::str::from_utf8(digits).unwrap().parse::<u64>().unwrap();
        let mut limbs: Vec<u64> = decimal.as_bytes().rchunks(9).rev().map(limb_of).collect();
        let (mut exponents, mut divisor) = (BTreeMap::new(), 2);
        while limbs != [1] {
            let mut remainder = 0;
            let divide = |&limb: &u64| {
                let value = remainder * LIMB + limb;
                remainder = value % divisor;
                value / divisor
            };
            let quotient = limbs.iter().map(divide).skip_while(|&limb| limb == 0).collect();
            if remainder == 0 {
                *exponents.entry(u32::try_from(divisor).unwrap()).or_default() += 1;
                limbs = quotient;
            } else {
                divisor += 1;
            }
        }
        Self(exponents)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        let raised = self.0.iter().map(|(&prime, &count)| (prime, count * u64::from(exponent)));
        Self(raised.filter(|&(_, count)| count > 0).collect())
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().all(|(prime, count)| other.0.get(prime).is_some_and(|held| held >= count))
    }

    /// Each prime with its exponent, in increasing order.
    pub fn factors(&self) -> Vec<(u32, u64)> {
        self.0.iter().map(|(&prime, &count)| (prime, count)).collect()
    }

    pub fn to_u64(&self) -> Option<u64> {
        self.0.iter().try_fold(1u64, |value, (&prime, &count)| {
            value.checked_mul(u64::from(prime).checked_pow(count.try_into().ok()?)?)
        })
    }
}

impl Mul for Factored {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(mut self, other: Self) -> Self {
        for (prime, count) in other.0 {
            *self.0.entry(prime).or_default() += count;
        }
        self
    }
}

impl Div<u64> for Factored {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl, reason = "exponents subtract")]
    fn div(mut self, divisor: u64) -> Self {
        let divisor = Self::of(divisor);
        assert!(divisor.divides(&self), "the division is not exact");
        for (prime, count) in divisor.0 {
            self.0.entry(prime).and_modify(|held| *held -= count);
        }
        self.0.retain(|_, count| *count > 0);
        self
    }
}

impl fmt::Display for Factored {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = vec![1];
        for prime in self.0.iter().flat_map(|(&prime, &count)| (0..count).map(move |_| u64::from(prime))) {
            let mut carry = 0;
            for limb in &mut limbs {
                carry += *limb * prime;
                *limb = carry % LIMB;
                carry /= LIMB;
            }
            while carry > 0 {
                limbs.push(carry % LIMB);
                carry /= LIMB;
            }
        }
        write!(out, "{}", limbs.pop().unwrap())?;
        limbs.iter().rev().try_for_each(|limb| write!(out, "{limb:09}"))
    }
}
