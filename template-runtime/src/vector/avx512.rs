//! The AVX-512 path. A masked load touches only the bytes that it is asked for, so no length is a special case.
//! It does not serve [`super::Set::Script`].

use std::arch::x86_64::*;

use super::patch::{BY_HIGH_BITS, by_low_bits, has_many, patch};

/// # Safety
/// As for [`super::put`], and the processor has the features.
#[target_feature(enable = "avx512bw,avx512vl,bmi1,bmi2")]
pub(super) unsafe fn escape<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: both callees need the features and the room that this function does, and `short` gets at most 32 bytes.
    unsafe {
        if (1..=32).contains(&text.len()) { short::<SET>(to, text.as_ptr(), text.len()) } else { long::<SET>(to, text) }
    }
}

/// # Safety
/// As for [`escape`], with `len <= 32` readable bytes at `from`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,bmi1,bmi2")]
unsafe fn short<const SET: usize>(to: *mut u8, from: *const u8, len: usize) -> *mut u8 {
    let inside = _bzhi_u64(u64::MAX, len as u32);
    // SAFETY: every load is masked to the text, and a store starts no later than the end of the output.
    unsafe {
        let block = _mm256_maskz_loadu_epi8(inside as u32, from.cast());
        _mm256_storeu_si256(to.cast(), block);
        let entries = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(const { by_low_bits(SET) }), block);
        let hits = if const { has_many(SET) } {
            let high = _mm256_and_si256(_mm256_srli_epi16(block, 4), _mm256_set1_epi8(15));
            _mm256_testn_epi8_mask(entries, _mm256_shuffle_epi8(_mm256_set1_epi64x(BY_HIGH_BITS), high)) & inside as u32
        } else {
            _mm256_cmpeq_epi8_mask(entries, block)
        };
        let store_rest = |to: *mut u8, at: usize| {
            _mm256_storeu_si256(to.cast(), _mm256_maskz_loadu_epi8((inside >> at) as u32, from.add(at).cast()));
        };
        patch::<SET>(to, from, hits.into(), store_rest).add(len)
    }
}

/// # Safety
/// As for [`escape`].
#[inline(never)]
#[target_feature(enable = "avx512bw,avx512vl,bmi1,bmi2")]
unsafe fn long<const SET: usize>(mut to: *mut u8, text: &str) -> *mut u8 {
    let table = _mm512_broadcast_i32x4(const { by_low_bits(SET) });
    let (mut from, mut left) = (text.as_ptr(), text.len());
    // SAFETY: a load is masked to the text, or has 64 bytes of it. A store starts no later than the end of the output.
    unsafe {
        while const { !has_many(SET) } && left >= 128 {
            let block = _mm512_loadu_si512(from.cast());
            _mm512_storeu_si512(to.cast(), block);
            let hits = _mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(table, block), block);
            let store_rest = |to: *mut u8, at| _mm512_storeu_si512(to.cast(), _mm512_loadu_si512(from.add(at).cast()));
            to = patch::<SET>(to, from, hits, store_rest).add(64);
            (from, left) = (from.add(64), left - 64);
        }
        // A wide store at each hit costs twice a narrow one, which tells in short text that is full of markup.
        while left > 32 {
            to = short::<SET>(to, from, 32);
            (from, left) = (from.add(32), left - 32);
        }
        // A masked load of nothing can be very slow when its address is not mapped, as an empty string's is.
        if left == 0 { to } else { short::<SET>(to, from, left) }
    }
}
