//! Sifting through a [`RowTable`]. One sift is a chain of dependent steps, so several are interleaved.

use std::hint::select_unpredictable;

use super::dispatch::{IDENTITY, InstructionSet, Job};
use super::rows::{Level, RowTable};

/// How many permutations are sifted together.
pub(crate) const BATCH: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Images([u8; 256]);

/// Room for permutations that are sifted together.
pub(crate) struct Batch([Images; BATCH]);

impl Batch {
    pub fn new() -> Self {
        Self([Images(IDENTITY); BATCH])
    }

    /// The permutation at `index`, reset to the identity.
    #[inline]
    pub fn start(&mut self, index: usize) -> &mut [u8; 256] {
        self.0[index].0 = IDENTITY;
        &mut self.0[index].0
    }
}

/// The work in some sifts, not counting steps by the identity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub multiplications: u64,
    /// The sum of `base + 1` over those multiplications.
    pub steps: u64,
}

/// A tally holds a [`Cost`] in one word. The steps of one sift, at most 1 + 2 + ... + 256, stay below this.
const ONE_MULTIPLICATION: u32 = 1 << 16;

impl RowTable {
    /// Whether `images`, which is unchecked and of any length, is a permutation and a member.
    #[inline]
    pub fn sift(&self, images: &[u32]) -> bool {
        self.kernel.run(SiftOne { table: self, images })
    }

    /// [`sift`](Self::sift) for each of `out.len()` arrays of length `len`, back to back in `images`.
    pub fn sift_many(&self, images: &[u32], len: usize, out: &mut [bool]) {
        self.kernel.run(SiftMany { table: self, images, len, out });
    }

    /// Sifts the first `count` of `batch` through the levels from `position` on.
    /// Returns how many are members before the first that is not, and the cost of those.
    pub fn sift_batch(&self, position: usize, batch: &mut Batch, count: usize) -> (usize, Cost) {
        self.kernel.run(SiftBatch { table: self, position, perms: &mut batch.0[..count] })
    }

    /// Narrows `images` to bytes. Returns false if that shows it to be no member.
    #[inline(always)]
    unsafe fn load<I: InstructionSet>(&self, perm: &mut Images, images: &[u32], stride: usize) -> bool {
        let (head, tail) = images.split_at(images.len().min(stride));
        // SAFETY: the caller has `I`, and a stride is a multiple of 32 that is at most 256.
        let fits = unsafe { I::pack(perm.0.as_mut_ptr(), head, stride) };
        fits && (stride..).zip(tail).all(|(point, &image)| image as usize == point)
    }

    /// Takes `perms` through the levels from `position` on. `tallies` is as long, or empty.
    #[inline(always)]
    unsafe fn descend<I: InstructionSet>(&self, position: usize, perms: &mut [Images], tallies: &mut [u32]) {
        for &level in &self.levels[position..] {
            // SAFETY: the caller has `I`. Each arm passes the true width; a constant unrolls the product.
            unsafe {
                match level.width {
                    16 => self.step::<I>(level, 16, perms, tallies),
                    32 => self.step::<I>(level, 32, perms, tallies),
                    48 => self.step::<I>(level, 48, perms, tallies),
                    64 => self.step::<I>(level, 64, perms, tallies),
                    width => self.step::<I>(level, width.into(), perms, tallies),
                }
            }
        }
    }

    /// Multiplies each of `perms` by the row that its image of the base selects.
    #[inline(always)]
    unsafe fn step<I: InstructionSet>(
        &self,
        level: Level,
        width: usize,
        perms: &mut [Images],
        tallies: &mut [u32],
    ) {
        let (slots, rows) = (self.slots[level.slots as usize..].as_ptr(), self.rows.as_ptr());
        let weight = ONE_MULTIPLICATION + u32::from(level.base) + 1;
        for (index, Images(perm)) in perms.iter_mut().enumerate() {
            let image = perm[usize::from(level.base)];
            if let Some(tally) = tallies.get_mut(index) {
                *tally += select_unpredictable(image == level.base, 0, weight);
            }
            let perm = perm.as_mut_ptr();
            // SAFETY: the caller has `I`. At least 256 entries follow the start of a level's slots, and each
            // is the start of a whole row. An image past the stride selects another level's row, to no effect
            // on the answer: every row fixes that image, so the sift cannot end at the identity.
            unsafe {
                let row = rows.add(*slots.add(image.into()) as usize);
                I::map(perm, perm, width.next_multiple_of(32), row, width);
            }
        }
    }
}

struct SiftOne<'a> {
    table: &'a RowTable,
    images: &'a [u32],
}

impl Job for SiftOne<'_> {
    type Output = bool;

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) -> bool {
        let Self { table, images } = self;
        let mut perms = [Images([0; 256])];
        // SAFETY: the caller has `I`, and a stride is a multiple of 32 that is at most 256.
        unsafe {
            table.load::<I>(&mut perms[0], images, table.stride) && {
                table.descend::<I>(0, &mut perms, &mut []);
                I::is_identity(perms[0].0.as_ptr(), table.stride)
            }
        }
    }
}

struct SiftMany<'a> {
    table: &'a RowTable,
    images: &'a [u32],
    len: usize,
    out: &'a mut [bool],
}

impl Job for SiftMany<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        let Self { table, mut images, len, out } = self;
        let mut perms = [Images([0; 256]); BATCH];
        for answers in out.chunks_mut(BATCH) {
            // SAFETY: the caller has `I`, and a stride is a multiple of 32 that is at most 256.
            unsafe {
                for (perm, answer) in perms.iter_mut().zip(&mut *answers) {
                    let (first, rest) = images.split_at(len);
                    *answer = table.load::<I>(perm, first, table.stride);
                    images = rest;
                }
                table.descend::<I>(0, &mut perms, &mut []);
                for (perm, answer) in perms.iter().zip(answers) {
                    *answer &= I::is_identity(perm.0.as_ptr(), table.stride);
                }
            }
        }
    }
}

struct SiftBatch<'a> {
    table: &'a RowTable,
    position: usize,
    perms: &'a mut [Images],
}

impl Job for SiftBatch<'_> {
    type Output = (usize, Cost);

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) -> (usize, Cost) {
        let Self { table, position, perms } = self;
        let mut tallies = [0; BATCH];
        // SAFETY: the caller has `I`.
        unsafe { table.descend::<I>(position, perms, &mut tallies[..perms.len()]) };
        let (mut members, mut cost) = (0, Cost::default());
        // SAFETY: the caller has `I`, and a stride is a multiple of 32 that is at most 256.
        while members < perms.len() && unsafe { I::is_identity(perms[members].0.as_ptr(), table.stride) } {
            cost.multiplications += u64::from(tallies[members] / ONE_MULTIPLICATION);
            cost.steps += u64::from(tallies[members] % ONE_MULTIPLICATION);
            members += 1;
        }
        (members, cost)
    }
}
