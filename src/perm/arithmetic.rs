//! Arithmetic on single permutations.
//!
//! A permutation is an image array, and a shorter array fixes the remaining points. Every array is checked,
//! and `out` is written only on success.
//!
//! ```
//! use permsift::arithmetic::{order_decimal, product, sign};
//!
//! let mut out = [0; 3];
//! product(&[1, 0], &[0, 2, 1], &mut out)?;
//! assert_eq!(out, [2, 0, 1]);
//! assert_eq!((order_decimal(&out)?.as_str(), sign(&out)?), ("3", 1));
//! # Ok::<(), permsift::Error>(())
//! ```

use super::big::Decimal;
use super::{Order, Perm, check_bijection, check_degree, dense, is_odd};
use crate::control::{Control, Limits};
use crate::error::{Error, ErrorKind, Result};
use crate::simd;

/// Writes the product that applies `first`, then `second`. It is as long as the longer of them.
pub fn product(first: &[u32], second: &[u32], out: &mut [u32]) -> Result<()> {
    with_control(|ctl| {
        for (name, images) in [("first", first), ("second", second)] {
            check(images, ctl).map_err(|error| match error.kind() {
                kind @ ErrorKind::NotAPermutation => Error::new(kind, format_args!("{name}: {error}")),
                _ => error,
            })?;
        }
        let (head, tail) = room(out, first.len().max(second.len()))?.split_at_mut(first.len());
        simd::product(head, first, second);
        tail.copy_from_slice(&second[second.len() - tail.len()..]);
        Ok(())
    })
}

/// Writes the inverse.
pub fn inverse(images: &[u32], out: &mut [u32]) -> Result<()> {
    with_control(|ctl| check(images, ctl))?;
    simd::invert(room(out, images.len())?, images);
    Ok(())
}

/// Writes a power, in a time that does not depend on the exponent.
pub fn power(images: &[u32], exponent: i64, out: &mut [u32]) -> Result<()> {
    with_control(|ctl| {
        check(images, ctl)?;
        let out = room(out, images.len())?;
        out.copy_from_slice(&dense::power(images, &|len| exponent.rem_euclid(len as i64) as usize, ctl)?);
        Ok(())
    })
}

/// The order, in factored form: the least common multiple of the cycle lengths.
pub fn order(images: &[u32]) -> Result<Order> {
    with_control(|ctl| order_within(images, ctl))
}

/// The order, in decimal.
pub fn order_decimal(images: &[u32]) -> Result<String> {
    with_control(|ctl| {
        let digits = ctl.copy(Decimal::of_order(&order_within(images, ctl)?, ctl)?.as_str().as_bytes())?;
        Ok(String::from_utf8(digits.into_vec()).expect("digits are ASCII"))
    })
}

/// 1 for an even permutation, and -1 for an odd one.
pub fn sign(images: &[u32]) -> Result<i32> {
    with_control(|ctl| {
        check(images, ctl)?;
        Ok(if is_odd(images, ctl)? { -1 } else { 1 })
    })
}

/// There is no handle here, so the default limit holds.
pub(crate) fn with_control<T, E: From<Error>>(work: impl FnOnce(&Control) -> Result<T, E>) -> Result<T, E> {
    work(&Limits::new(simd::default_memory_limit())?.control())
}

fn check(images: &[u32], ctl: &Control) -> Result<()> {
    check_degree(images.len())?;
    check_bijection(images, ctl)
}

fn room(out: &mut [u32], len: usize) -> Result<&mut [u32]> {
    let capacity = out.len();
    out.get_mut(..len)
        .ok_or_else(|| error!(BufferTooSmall, "the buffer holds {capacity} images, but the result has {len}"))
}

fn order_within(images: &[u32], ctl: &Control) -> Result<Order> {
    check(images, ctl)?;
    Perm::from_bijection(images, ctl)?.order(ctl)
}
