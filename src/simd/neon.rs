//! The NEON kernel. A row is an image array.
//!
//! `tbx` looks 16 points up in a *table* of up to 64 bytes, and leaves its destination alone where a point is past
//! the table. So four lookups cover any row, and a point beyond them all stays fixed.

use std::arch::aarch64::*;
use std::array::from_fn;

use super::dispatch::{IDENTITY, InstructionSet};

pub(super) struct Neon;

/// Writes what `look_up` makes of each register of `points`. The pointers are as for [`InstructionSet::map`].
#[inline(always)]
unsafe fn map_registers(
    out: *mut u8,
    points: *const u8,
    count: usize,
    look_up: impl Fn(uint8x16_t) -> uint8x16_t,
) {
    // SAFETY: `out` and `points` hold `count` bytes, a multiple of 16.
    unsafe {
        for start in (0..count / 32).map(|pair| 32 * pair) {
            let (low, high) = (vld1q_u8(points.add(start)), vld1q_u8(points.add(start + 16)));
            vst1q_u8(out.add(start), look_up(low));
            vst1q_u8(out.add(start + 16), look_up(high));
        }
        if count % 32 >= 16 {
            vst1q_u8(out.add(count - 16), look_up(vld1q_u8(points.add(count - 16))));
        }
    }
}

/// [`InstructionSet::map`] for a row that needs `TABLES` whole tables, which all stay in registers.
/// The last table ends where the row does, and so may overlap the one before it.
#[inline(always)]
unsafe fn map_by_tables<const TABLES: usize>(
    out: *mut u8,
    points: *const u8,
    count: usize,
    row: *const u8,
    width: usize,
) {
    let start = |table: usize| if table + 1 == TABLES { width - 64 } else { 64 * table };
    // SAFETY: the row holds `width` bytes: at least 64, and more than all tables but the last take.
    unsafe {
        let tables: [_; TABLES] = from_fn(|table| vld1q_u8_x4(row.add(start(table))));
        map_registers(out, points, count, |points| {
            let mut images = points;
            for (table, &cells) in tables.iter().enumerate() {
                // A point before the table wraps round to an offset of 64 or more.
                images = vqtbx4q_u8(images, cells, vsubq_u8(points, vdupq_n_u8(start(table) as u8)));
            }
            images
        });
    }
}

impl InstructionSet for Neon {
    const STEP: usize = 16;

    #[inline(always)]
    unsafe fn encode(row: *mut u8, perm: *const u8, width: usize) {
        // SAFETY: both hold `width` bytes.
        unsafe { map_registers(row, perm, width, |images| images) }
    }

    #[inline(always)]
    unsafe fn map(out: *mut u8, points: *const u8, count: usize, row: *const u8, width: usize) {
        // SAFETY: `out` and `points` hold `count` bytes, and each arm reads the `width` bytes of the row.
        unsafe {
            match width {
                0 => map_registers(out, points, count, |points| points),
                1..=16 => {
                    let table = vld1q_u8(row);
                    map_registers(out, points, count, |points| vqtbx1q_u8(points, table, points));
                }
                17..=32 => {
                    let table = vld1q_u8_x2(row);
                    map_registers(out, points, count, |points| vqtbx2q_u8(points, table, points));
                }
                33..=48 => {
                    let table = vld1q_u8_x3(row);
                    map_registers(out, points, count, |points| vqtbx3q_u8(points, table, points));
                }
                49..=64 => map_by_tables::<1>(out, points, count, row, 64),
                65..=128 => map_by_tables::<2>(out, points, count, row, width),
                129..=192 => map_by_tables::<3>(out, points, count, row, width),
                _ => map_by_tables::<4>(out, points, count, row, width),
            }
        }
    }

    #[inline(always)]
    unsafe fn map_by_images(out: *mut u8, points: *const u8, count: usize, perm: &[u8]) {
        // SAFETY: the contract is that of `map`, and an image array is a row as it stands.
        unsafe { Self::map(out, points, count, perm.as_ptr(), perm.len()) }
    }

    #[inline(always)]
    unsafe fn pack(out: *mut u8, images: &[u32], width: usize) -> bool {
        // SAFETY: `out` and `IDENTITY` hold `width` bytes, and `images` is no longer. Each register is narrowed
        // from 16 cells that are inside `images`.
        unsafe {
            let whole = images.len() / 16 * 16;
            Self::encode(out.add(whole), IDENTITY.as_ptr().add(whole), width - whole);
            let Some(last) = images.len().checked_sub(16) else {
                images.iter().enumerate().for_each(|(point, &image)| *out.add(point) = image as u8);
                return images.iter().all(|&image| image < 256);
            };
            let mut bits = vdupq_n_u32(0);
            // The last register may overlap the one before it.
            for start in (0..images.len().div_ceil(16)).map(|register| last.min(16 * register)) {
                let uint32x4x4_t(a, b, c, d) = vld1q_u32_x4(images.as_ptr().add(start));
                bits = vorrq_u32(bits, vorrq_u32(vorrq_u32(a, b), vorrq_u32(c, d)));
                let (low, high) = (vmovn_high_u32(vmovn_u32(a), b), vmovn_high_u32(vmovn_u32(c), d));
                vst1q_u8(out.add(start), vmovn_high_u16(vmovn_u16(low), high));
            }
            vmaxvq_u32(bits) < 256
        }
    }

    #[inline(always)]
    unsafe fn is_identity(perm: *const u8, width: usize) -> bool {
        // SAFETY: `perm` and `IDENTITY` hold `width` bytes.
        unsafe {
            let moved = |start| veorq_u8(vld1q_u8(perm.add(start)), vld1q_u8(IDENTITY.as_ptr().add(start)));
            let pairs = (0..width / 32).map(|pair| vorrq_u8(moved(32 * pair), moved(32 * pair + 16)));
            vmaxvq_u8(pairs.fold(vdupq_n_u8(0), |all, pair| vorrq_u8(all, pair))) == 0
        }
    }
}
