//! Single permutations.

use permsift::{ErrorKind, Result, arithmetic};

use crate::common::*;

fn written(len: u32, write: impl FnOnce(&mut [u32]) -> Result<()>) -> Images {
    let mut out = vec![u32::MAX; len as usize + 1];
    write(&mut out).unwrap();
    assert_eq!(out.pop(), Some(u32::MAX));
    out
}

#[test]
fn agrees_with_the_definitions() {
    let rng = &mut Rng::new(1);
    for len in (0..70).chain([255, 256, 257, 1500]) {
        let other_len = rng.below(2 * len + 3);
        let (a, b, longer) = (rng.permutation(len), rng.permutation(other_len), len.max(other_len));
        let expected = product(&extended(&a, longer), &extended(&b, longer));
        assert_eq!(written(longer, |out| arithmetic::product(&a, &b, out)), expected);
        assert_eq!(written(len, |out| arithmetic::inverse(&a, out)), inverse(&a));
        assert_eq!(arithmetic::sign(&a).unwrap(), if is_odd(&a) { -1 } else { 1 });
        for exponent in [0, 1, -1, 6, -35, i64::MAX, i64::MIN, rng.next_u64() as i64] {
            let expected =
                power(&if exponent < 0 { inverse(&a) } else { a.clone() }, exponent.unsigned_abs());
            assert_eq!(written(len, |out| arithmetic::power(&a, exponent, out)), expected);
        }
        let order: u64 = arithmetic::order_decimal(&a).unwrap().parse().unwrap();
        assert!(is_identity(&power(&a, order)));
        for &(prime, _) in arithmetic::order(&a).unwrap().factors() {
            assert!(order.is_multiple_of(prime.into()) && !is_identity(&power(&a, order / u64::from(prime))));
        }
    }
}

#[test]
fn an_order_past_128_bits() {
    let mut images = Vec::new();
    for length in 1..=100 {
        let start = images.len() as u32;
        images.extend((1..=length).map(|step| start + step % length));
    }
    // The least common multiple of 1, ..., 100.
    assert_eq!(arithmetic::order_decimal(&images).unwrap(), "69720375229712477164533808935312303556800");
}

#[test]
fn bad_arrays_are_named_and_nothing_is_written() {
    let (good, bad, mut out) = ([1, 2, 0], [1, 3, 0], [9; 3]);
    for error in [
        arithmetic::product(&bad, &good, &mut out).unwrap_err(),
        arithmetic::product(&good, &bad, &mut out).unwrap_err(),
        arithmetic::inverse(&bad, &mut out).unwrap_err(),
        arithmetic::power(&bad, 0, &mut out).unwrap_err(),
        arithmetic::order(&bad).unwrap_err(),
        arithmetic::sign(&bad).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::NotAPermutation);
        assert!(error.message().contains("image 3 at position 1"), "{error}");
    }
    for result in [
        arithmetic::product(&[0], &good, &mut out[..2]),
        arithmetic::inverse(&good, &mut out[..2]),
        arithmetic::power(&good, 2, &mut out[..2]),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::BufferTooSmall);
    }
    assert_eq!(out, [9; 3]);
}
