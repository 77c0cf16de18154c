//! Sums of products of bytes, modulo 2^16, and a way to compile plain loops for wide registers.

use super::Point;
#[cfg(target_arch = "x86_64")]
use super::dispatch::Backend;

/// Runs `work`, compiled with AVX2 if the back end has that. The closure should be `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if Backend::chosen() != Backend::SCALAR {
        // SAFETY: each back end but the scalar one has AVX2.
        return unsafe { avx2::run(work) };
    }
    work()
}

/// Adds `weight` times each of `bytes` to its sum. Both have the same length.
#[inline]
pub(crate) fn add_multiple(sums: &mut [u16], bytes: &[u8], weight: u16) {
    #[cfg(target_arch = "x86_64")]
    if Backend::chosen() != Backend::SCALAR {
        // SAFETY: each back end but the scalar one has AVX2.
        return unsafe { avx2::add_multiple(sums, bytes, weight) };
    }
    plain_add_multiple(sums, bytes, weight);
}

/// The sum of `first[i] * second[places[i]]`. All three are as long as `scratch`, and `places` is a permutation.
#[inline]
pub(crate) fn dot_product<P: Point>(first: &[u8], second: &[u8], places: &[P], scratch: &mut [u8]) -> u16 {
    #[cfg(target_arch = "x86_64")]
    if Backend::chosen() != Backend::SCALAR {
        // SAFETY: each back end but the scalar one has AVX2.
        return unsafe { avx2::dot_product(first, second, places, scratch) };
    }
    gather(scratch, places, second);
    plain_dot_product(first, scratch)
}

/// `out[i] = bytes[places[i]]`. All three have the same length.
#[inline]
pub(crate) fn gather<P: Point>(out: &mut [u8], places: &[P], bytes: &[u8]) {
    if let Some(places) = P::as_bytes(places) {
        return super::product(out, places, bytes);
    }
    // The compiler does not unroll a loop with bounds checks by itself.
    let ((groups, rest), (place_groups, last_places)) = (out.as_chunks_mut::<8>(), places.as_chunks::<8>());
    for (cells, places) in groups.iter_mut().zip(place_groups) {
        (0..8).for_each(|at| cells[at] = bytes[places[at].index()]);
    }
    rest.iter_mut().zip(last_places).for_each(|(cell, place)| *cell = bytes[place.index()]);
}

#[inline]
fn plain_add_multiple(sums: &mut [u16], bytes: &[u8], weight: u16) {
    for (sum, &byte) in sums.iter_mut().zip(bytes) {
        *sum = sum.wrapping_add(weight.wrapping_mul(byte.into()));
    }
}

#[inline]
fn plain_dot_product(first: &[u8], second: &[u8]) -> u16 {
    first.iter().zip(second).map(|(&a, &b)| u16::from(a) * u16::from(b)).fold(0, u16::wrapping_add)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use crate::simd::Point;
    use crate::simd::avx2::Avx2;
    use crate::simd::dispatch::InstructionSet;

    #[target_feature(enable = "avx2")]
    pub fn run<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn widen(bytes: &[u8; 16]) -> __m256i {
        // SAFETY: it reads just the array.
        _mm256_cvtepu8_epi16(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[target_feature(enable = "avx2")]
    pub fn add_multiple(sums: &mut [u16], bytes: &[u8], weight: u16) {
        let ((sums, last_sums), (bytes, last_bytes)) = (sums.as_chunks_mut::<16>(), bytes.as_chunks());
        for (sums, bytes) in sums.iter_mut().zip(bytes) {
            let products = _mm256_mullo_epi16(widen(bytes), _mm256_set1_epi16(weight as i16));
            let sums = sums.as_mut_ptr().cast();
            // SAFETY: it reads and writes just the array.
            unsafe { _mm256_storeu_si256(sums, _mm256_add_epi16(_mm256_loadu_si256(sums), products)) };
        }
        super::plain_add_multiple(last_sums, last_bytes, weight);
    }

    #[target_feature(enable = "avx2")]
    pub fn dot_product<P: Point>(first: &[u8], second: &[u8], places: &[P], scratch: &mut [u8]) -> u16 {
        let width = second.len();
        match P::as_bytes(places) {
            Some(places) if width.is_multiple_of(16) && width <= 256 => {
                // SAFETY: the CPU has AVX2, the width suits, and both arrays are cut to it.
                unsafe {
                    Avx2::map_by_images(
                        scratch[..width].as_mut_ptr(),
                        places[..width].as_ptr(),
                        width,
                        second,
                    )
                };
                // Without a rest, the loop for it is left out.
                sum_of_products(&first[..width / 16 * 16], &scratch[..width / 16 * 16])
            }
            _ => {
                super::gather(scratch, places, second);
                sum_of_products(first, scratch)
            }
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn sum_of_products(first: &[u8], second: &[u8]) -> u16 {
        let ((first, first_rest), (second, second_rest)) = (first.as_chunks(), second.as_chunks());
        let mut sums = _mm256_setzero_si256();
        for (a, b) in first.iter().zip(second) {
            sums = _mm256_add_epi32(sums, _mm256_madd_epi16(widen(a), widen(b)));
        }
        let sums = _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
        let sums = _mm_add_epi32(sums, _mm_srli_si128::<8>(sums));
        let sum = _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_srli_si128::<4>(sums)));
        (sum as u16).wrapping_add(super::plain_dot_product(first_rest, second_rest))
    }
}

#[cfg(test)]
mod tests {
    use crate::control::Random;

    #[test]
    fn sums_agree_with_wide_arithmetic() {
        let mut random = Random::new(1);
        for len in (0..70).chain([255, 256, 2560]) {
            let [first, second] = [(); 2].map(|()| (0..len).map(|_| random.bits() as u8).collect::<Vec<_>>());
            let mut places: Vec<u16> = (0..len as u16).collect();
            random.shuffle(&mut places);
            let product = |at: usize| u64::from(first[at]) * u64::from(second[usize::from(places[at])]);
            let (exact, scratch) = ((0..len).map(product).sum::<u64>() as u16, &mut vec![0; len]);
            assert_eq!(super::dot_product(&first, &second, &places, scratch), exact);
            if len <= 256 {
                let places: Vec<u8> = places.iter().map(|&place| place as u8).collect();
                assert_eq!(super::dot_product(&first, &second, &places, scratch), exact);
            }

            let (before, weight) =
                ((0..len).map(|_| random.bits() as u16).collect::<Vec<_>>(), random.bits() as u16);
            let mut sums = before.clone();
            super::add_multiple(&mut sums, &first, weight);
            for at in 0..len {
                assert_eq!(
                    sums[at],
                    (u64::from(before[at]) + u64::from(weight) * u64::from(first[at])) as u16
                );
            }
        }
    }
}
