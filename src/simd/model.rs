//! The AVX-512 kernel over a software model, so that its logic is tested on a CPU that lacks it.

#[allow(clippy::duplicate_mod, reason = "the same source, over other intrinsics")]
#[path = "avx512.rs"]
mod avx512;

use super::dispatch::Job;

#[target_feature(enable = "avx2")]
pub(super) fn run<J: Job>(job: J) -> J::Output {
    // SAFETY: the model needs only AVX2, for the operations that the kernel borrows from there.
    unsafe { job.run::<avx512::Avx512>() }
}

/// Each does what Intel's manual says of its instruction. Masked-off bytes of memory are never touched.
mod intrinsics {
    use std::array::from_fn;

    type Register = [u8; 64];

    fn bit(mask: u64, byte: usize) -> bool {
        mask >> byte & 1 == 1
    }

    pub fn _mm512_set1_epi8(a: i8) -> Register {
        [a as u8; 64]
    }

    pub fn _mm512_sub_epi8(a: Register, b: Register) -> Register {
        from_fn(|byte| a[byte].wrapping_sub(b[byte]))
    }

    pub fn _mm512_cmplt_epu8_mask(a: Register, b: Register) -> u64 {
        (0..64).map(|byte| u64::from(a[byte] < b[byte]) << byte).sum()
    }

    pub fn _mm512_xor_si512(a: Register, b: Register) -> Register {
        from_fn(|byte| a[byte] ^ b[byte])
    }

    pub fn _mm512_maskz_permutexvar_epi8(k: u64, idx: Register, a: Register) -> Register {
        from_fn(|byte| if bit(k, byte) { a[usize::from(idx[byte] & 63)] } else { 0 })
    }

    pub unsafe fn _mm512_storeu_epi8(mem_addr: *mut i8, a: Register) {
        // SAFETY: the caller vouches for all 64 bytes.
        unsafe { _mm512_mask_storeu_epi8(mem_addr, u64::MAX, a) }
    }

    pub unsafe fn _mm512_maskz_loadu_epi8(k: u64, mem_addr: *const i8) -> Register {
        // SAFETY: the caller vouches for the bytes under the mask.
        from_fn(|byte| if bit(k, byte) { unsafe { *mem_addr.add(byte) as u8 } } else { 0 })
    }

    pub unsafe fn _mm512_mask_storeu_epi8(mem_addr: *mut i8, k: u64, a: Register) {
        for byte in (0..64).filter(|&byte| bit(k, byte)) {
            // SAFETY: the caller vouches for the bytes under the mask.
            unsafe { *mem_addr.add(byte) = a[byte] as i8 };
        }
    }
}
