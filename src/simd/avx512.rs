//! The AVX-512 VBMI kernel: `vpermb` looks up 64 cells of a row at once.
//!
//! A row holds `image ^ point`, so that a lookup masked to zero leaves a point fixed. Merging images under the
//! mask would do as well, but compiles to a masked store, which stalls the load that begins the next step.
//!
//! The tests compile this file a second time, over a software model of its intrinsics.

use super::intrinsics::{
    _mm512_cmplt_epu8_mask, _mm512_mask_storeu_epi8, _mm512_maskz_loadu_epi8, _mm512_maskz_permutexvar_epi8,
    _mm512_set1_epi8, _mm512_storeu_epi8, _mm512_sub_epi8, _mm512_xor_si512,
};
use crate::simd::avx2::Avx2;
use crate::simd::dispatch::InstructionSet;

pub(super) struct Avx512;

/// The mask of the first `cells` bytes of a register, from 1 to 64.
#[inline(always)]
fn first(cells: usize) -> u64 {
    u64::MAX >> (64 - cells)
}

impl InstructionSet for Avx512 {
    #[inline(always)]
    unsafe fn encode(row: *mut u8, perm: *const u8, width: usize) {
        for point in 0..width {
            // SAFETY: both hold `width` bytes.
            unsafe { *row.add(point) = *perm.add(point) ^ point as u8 };
        }
    }

    #[inline(always)]
    unsafe fn map(out: *mut u8, points: *const u8, count: usize, row: *const u8, width: usize) {
        // SAFETY: the caller has the instruction set. Masks keep each access within `count` or `width` bytes.
        unsafe {
            for start in (0..count.div_ceil(64)).map(|vector| 64 * vector) {
                let present = first((count - start).min(64));
                let points = _mm512_maskz_loadu_epi8(present, points.add(start).cast());
                let mut images = points;
                for low in (0..width.div_ceil(64)).map(|vector| 64 * vector) {
                    let cells = (width - low).min(64);
                    let table = _mm512_maskz_loadu_epi8(first(cells), row.add(low).cast());
                    let offsets = _mm512_sub_epi8(points, _mm512_set1_epi8(low as i8));
                    let inside = _mm512_cmplt_epu8_mask(offsets, _mm512_set1_epi8(cells as i8));
                    images = _mm512_xor_si512(images, _mm512_maskz_permutexvar_epi8(inside, offsets, table));
                }
                if count.is_multiple_of(64) {
                    _mm512_storeu_epi8(out.add(start).cast(), images);
                } else {
                    _mm512_mask_storeu_epi8(out.add(start).cast(), present, images);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn pack(out: *mut u8, images: &[u32], width: usize) -> bool {
        // SAFETY: the contract is the same, and this kernel is only chosen where there is AVX2.
        unsafe { Avx2::pack(out, images, width) }
    }

    #[inline(always)]
    unsafe fn is_identity(perm: *const u8, width: usize) -> bool {
        // SAFETY: as for `pack`.
        unsafe { Avx2::is_identity(perm, width) }
    }
}
