//! The portable kernel, and the reference for the others. A row is an image array.

use std::slice;

use super::dispatch::{IDENTITY, InstructionSet};

pub(super) struct Scalar;

impl InstructionSet for Scalar {
    const STEP: usize = 16;

    #[inline(always)]
    unsafe fn encode(row: *mut u8, perm: *const u8, width: usize) {
        // SAFETY: both hold `width` bytes.
        unsafe { row.copy_from_nonoverlapping(perm, width) }
    }

    #[inline(always)]
    unsafe fn map(out: *mut u8, points: *const u8, count: usize, row: *const u8, width: usize) {
        for position in 0..count {
            // SAFETY: `out` and `points` hold `count` bytes, and the row is read below `width`.
            unsafe {
                let point = *points.add(position);
                *out.add(position) = if usize::from(point) < width { *row.add(point.into()) } else { point };
            }
        }
    }

    #[inline(always)]
    unsafe fn pack(out: *mut u8, images: &[u32], width: usize) -> bool {
        // SAFETY: `out` holds `width` bytes.
        let (given, rest) = unsafe { slice::from_raw_parts_mut(out, width) }.split_at_mut(images.len());
        rest.copy_from_slice(&IDENTITY[images.len()..width]);
        let mut bits = 0;
        for (cell, &image) in given.iter_mut().zip(images) {
            *cell = image as u8;
            bits |= image;
        }
        bits < 256
    }

    #[inline(always)]
    unsafe fn is_identity(perm: *const u8, width: usize) -> bool {
        // SAFETY: `perm` holds `width` bytes.
        unsafe { slice::from_raw_parts(perm, width) == &IDENTITY[..width] }
    }
}
