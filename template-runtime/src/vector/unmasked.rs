//! The AVX2 and SSE2 paths. They have no masked loads, so they reach the end of a text with loads that overlap, and
//! take the rest of a block from its register where memory would end too soon.

use std::arch::x86_64::*;

use super::patch::{BY_HIGH_BITS, by_low_bits, is_url, patch};
use super::{Set, table};

/// The operations on 16 bytes in which the two paths differ.
///
/// # Safety
/// The methods may be called only where the processor has the instructions that the type is named after.
trait Lanes {
    /// One bit for each byte to escape. SSE2 cannot do this for URLs.
    unsafe fn hits<const SET: usize>(block: __m128i) -> u32;

    /// The bytes from `offset <= 16` on, followed by zeros.
    unsafe fn skip(block: __m128i, offset: usize) -> __m128i;
}

struct Sse2;

impl Lanes for Sse2 {
    #[inline(always)]
    unsafe fn hits<const SET: usize>(block: __m128i) -> u32 {
        // SAFETY: every x86-64 processor has SSE2.
        unsafe {
            // Setting one bit folds `<` onto `>`, and `&` onto `'`.
            let is = |bit: u8, byte: u8| {
                _mm_cmpeq_epi8(_mm_or_si128(block, _mm_set1_epi8(bit as i8)), _mm_set1_epi8(byte as i8))
            };
            let others = if SET == Set::All as usize { _mm_or_si128(is(1, b'\''), is(0, b'"')) } else { is(0, b'&') };
            _mm_movemask_epi8(_mm_or_si128(is(2, b'>'), others)) as u32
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
    unsafe fn hits<const SET: usize>(block: __m128i) -> u32 {
        // SAFETY: the caller's.
        unsafe {
            let entries = _mm_shuffle_epi8(const { by_low_bits(SET) }, block);
            _mm_movemask_epi8(if const { is_url(SET) } {
                let high = _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(15));
                let kept = _mm_and_si128(entries, _mm_shuffle_epi8(_mm_set1_epi64x(BY_HIGH_BITS), high));
                _mm_cmpeq_epi8(kept, _mm_setzero_si128())
            } else {
                _mm_cmpeq_epi8(entries, block)
            }) as u32
        }
    }

    #[inline(always)]
    unsafe fn skip(block: __m128i, offset: usize) -> __m128i {
        static WINDOW: [i8; 32] = [
            0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1,
        ];
        // SAFETY: 16 bytes of the window follow any offset up to 16. The instructions are the caller's to check.
        unsafe { _mm_shuffle_epi8(block, _mm_loadu_si128(WINDOW.as_ptr().add(offset).cast())) }
    }
}

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn sse2<const SET: usize>(mut to: *mut u8, text: &str) -> *mut u8 {
    let (mut from, mut left) = (text.as_ptr(), text.len());
    // SAFETY: the loop leaves 16 bytes of text after each block. The room is the caller's to give.
    unsafe {
        if const { is_url(SET) } {
            return table::escape(to, Set::EACH[SET], text);
        }
        if left < 16 {
            return short::<Sse2, SET>(to, text);
        }
        while left >= 32 {
            let block = _mm_loadu_si128(from.cast());
            _mm_storeu_si128(to.cast(), block);
            let store_rest = |to: *mut u8, at| _mm_storeu_si128(to.cast(), _mm_loadu_si128(from.add(at).cast()));
            to = patch::<SET>(to, from, Sse2::hits::<SET>(block).into(), store_rest).add(16);
            (from, left) = (from.add(16), left - 16);
        }
        tail::<Sse2, SET>(to, from, left)
    }
}

/// # Safety
/// As for [`super::put`], and the processor has the features.
#[target_feature(enable = "avx2,bmi1")]
pub(super) unsafe fn avx2<const SET: usize>(mut to: *mut u8, text: &str) -> *mut u8 {
    let (mut from, mut left) = (text.as_ptr(), text.len());
    // SAFETY: the loop leaves 32 bytes of text after each block. The room is the caller's to give.
    unsafe {
        if left < 16 {
            return short::<Avx2, SET>(to, text);
        }
        while const { !is_url(SET) } && left >= 64 {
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

/// Escapes the last `left >= 16` bytes of a text.
///
/// # Safety
/// As for [`super::put`] and [`Lanes`], with `left` readable bytes at `from`.
#[inline(always)]
unsafe fn tail<L: Lanes, const SET: usize>(mut to: *mut u8, mut from: *const u8, mut left: usize) -> *mut u8 {
    // SAFETY: every load lies within the text.
    unsafe {
        let last = _mm_loadu_si128(from.add(left - 16).cast());
        while left > 16 {
            to = block::<L, SET>(to, from, _mm_loadu_si128(from.cast()), 16);
            (from, left) = (from.add(16), left - 16);
        }
        block::<L, SET>(to, from, L::skip(last, 16 - left), left)
    }
}

/// Escapes `len <= 16` bytes.
///
/// # Safety
/// As for [`patch`] and [`Lanes`]. `bytes` holds the text at `from`, followed by zeros.
#[inline(always)]
unsafe fn block<L: Lanes, const SET: usize>(to: *mut u8, from: *const u8, bytes: __m128i, len: usize) -> *mut u8 {
    let inside = if const { is_url(SET) } { (1 << len) - 1 } else { u32::MAX };
    // SAFETY: the caller's. The zeros are hits only in a URL, where they are masked off.
    unsafe {
        _mm_storeu_si128(to.cast(), bytes);
        let hits = L::hits::<SET>(bytes) & inside;
        patch::<SET>(
            to,
            from,
            hits.into(),
            #[inline(always)]
            |to, at| _mm_storeu_si128(to.cast(), L::skip(bytes, at)),
        )
        .add(len)
    }
}

/// Escapes fewer than 16 bytes.
///
/// # Safety
/// As for [`super::put`] and [`Lanes`].
#[inline(always)]
unsafe fn short<L: Lanes, const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    let len = text.len();
    // SAFETY: each pair of words lies within the text. The room is the caller's to give.
    unsafe {
        if len >= 8 {
            let [first, last] = copy_ends::<i64>(to, text);
            if L::hits::<SET>(_mm_set_epi64x(last, first)) == 0 {
                return to.add(len);
            }
        } else if len >= 4 {
            let [first, last] = copy_ends::<i32>(to, text);
            if L::hits::<SET>(_mm_set_epi32(last, first, last, first)) == 0 {
                return to.add(len);
            }
        }
        table::escape(to, Set::EACH[SET], text)
    }
}

/// Copies the first and the last word of `text`, which cover it if it is no longer than two.
///
/// # Safety
/// `W` is an integer no longer than `text`, and `to` has room for `text`.
#[inline(always)]
unsafe fn copy_ends<W: Copy>(to: *mut u8, text: &str) -> [W; 2] {
    let last = text.len() - size_of::<W>();
    // SAFETY: the caller's.
    unsafe {
        let words = [text.as_ptr().cast::<W>().read_unaligned(), text.as_ptr().add(last).cast::<W>().read_unaligned()];
        to.cast::<W>().write_unaligned(words[0]);
        to.add(last).cast::<W>().write_unaligned(words[1]);
        words
    }
}
