//! The AVX2 and SSE2 paths.

use std::arch::x86_64::*;

use super::patch::{BY_HIGH_BITS, by_low_bits, has_many, patch};
use super::table::SEPARATOR_END;
use super::unmasked::{self, Lanes, short, skipping, tail};
use super::{Set, table};

struct Sse2;

impl Lanes for Sse2 {
    #[inline(always)]
    unsafe fn hits<const SET: usize>(block: __m128i) -> u64 {
        // SAFETY: every x86-64 processor has SSE2.
        unsafe {
            // Setting one bit folds `<` onto `>`, and `&` onto `'`.
            let is = |bit: u8, byte: u8| {
                _mm_cmpeq_epi8(_mm_or_si128(block, _mm_set1_epi8(bit as i8)), _mm_set1_epi8(byte as i8))
            };
            let others = if SET == Set::All as usize { _mm_or_si128(is(1, b'\''), is(0, b'"')) } else { is(0, b'&') };
            u64::from(_mm_movemask_epi8(_mm_or_si128(is(2, b'>'), others)) as u32)
        }
    }

    #[inline(always)]
    unsafe fn skip(block: __m128i, offset: usize) -> __m128i {
        // SAFETY: a vector and a `u128` are both any 16 bytes.
        unsafe { std::mem::transmute(std::mem::transmute::<__m128i, u128>(block).unbounded_shr(8 * offset as u32)) }
    }
}

struct Avx2;

impl Lanes for Avx2 {
    #[inline(always)]
    unsafe fn hits<const SET: usize>(block: __m128i) -> u64 {
        // SAFETY: `Lanes` is used only where the processor has AVX2, which includes these instructions.
        unsafe {
            let entries = _mm_shuffle_epi8(const { by_low_bits(SET) }, block);
            u64::from(_mm_movemask_epi8(if const { has_many(SET) } {
                let high = _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(15));
                let kept = _mm_and_si128(entries, _mm_shuffle_epi8(_mm_set1_epi64x(BY_HIGH_BITS), high));
                let hits = _mm_cmpeq_epi8(kept, _mm_setzero_si128());
                if SET == Set::Script as usize {
                    // Only the top bit of each byte counts, and this clears it where the byte is not ASCII.
                    let ends =
                        _mm_cmpeq_epi8(_mm_or_si128(block, _mm_set1_epi8(1)), _mm_set1_epi8(SEPARATOR_END as i8));
                    _mm_or_si128(_mm_andnot_si128(block, hits), ends)
                } else {
                    hits
                }
            } else {
                _mm_cmpeq_epi8(entries, block)
            }) as u32)
        }
    }

    #[inline(always)]
    unsafe fn skip(block: __m128i, offset: usize) -> __m128i {
        // SAFETY: `Lanes` is used only where the processor has AVX2, and with an offset of at most 16.
        unsafe { _mm_shuffle_epi8(block, skipping(offset)) }
    }
}

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn sse2<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: every x86-64 processor has SSE2, and both callees ask for the room that `put` does.
    unsafe {
        if const { has_many(SET) } {
            table::escape(to, Set::EACH[SET], text)
        } else {
            unmasked::escape::<Sse2, SET>(to, text)
        }
    }
}

/// # Safety
/// As for [`super::put`], and the processor has the features.
#[target_feature(enable = "avx2,bmi1")]
pub(super) unsafe fn avx2<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: all three ask for the room that `put` does and for these features, and each gets a length that it takes.
    unsafe {
        match text.len() {
            ..16 => short::<Avx2, SET>(to, text),
            64.. if const { !has_many(SET) } => long::<SET>(to, text),
            len => tail::<Avx2, SET>(to, text.as_ptr(), len),
        }
    }
}

/// Apart, as a function that uses the wide registers ends in `vzeroupper`, which on Zen 2 takes longer than a short text.
///
/// # Safety
/// As for [`avx2`], and `text` has at least 16 bytes.
#[target_feature(enable = "avx2,bmi1")]
#[inline(never)]
unsafe fn long<const SET: usize>(mut to: *mut u8, text: &str) -> *mut u8 {
    let (mut from, mut left) = (text.as_ptr(), text.len());
    // SAFETY: the loop leaves 32 bytes of text after each block, so the loads and `tail` stay within the text. A store
    // starts no later than the end of the output, and the overshoot covers its 32 bytes.
    unsafe {
        while left >= 64 {
            let table = _mm256_broadcastsi128_si256(const { by_low_bits(SET) });
            let block = _mm256_loadu_si256(from.cast());
            _mm256_storeu_si256(to.cast(), block);
            let hits = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, block), block)) as u32;
            let store_rest = |to: *mut u8, at| _mm256_storeu_si256(to.cast(), _mm256_loadu_si256(from.add(at).cast()));
            to = patch::<SET>(to, from, hits.into(), store_rest).add(32);
            (from, left) = (from.add(32), left - 32);
        }
        tail::<Avx2, SET>(to, from, left)
    }
}
