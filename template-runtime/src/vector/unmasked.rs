//! What AVX2, SSE2 and NEON share. They have no masked loads, so they reach the end of a text with loads that overlap,
//! and take the rest of a block from its register where memory would end too soon.

use std::mem::transmute;

use super::patch::{BITS_PER_BYTE, Block, has_many, patch};
use super::{Set, table};

/// The operations on 16 bytes in which the paths differ.
///
/// # Safety
/// The methods may be called only where the processor has the instructions that the type is named after.
pub(super) trait Lanes {
    /// The bytes to escape, as [`patch`] takes them. SSE2 cannot do this for a set that [`has_many`].
    unsafe fn hits<const SET: usize>(block: Block) -> u64;

    /// The bytes from `offset` on, followed by zeros. `offset` must be at most 16.
    unsafe fn skip(block: Block, offset: usize) -> Block;
}

/// The indices with which a shuffle does [`Lanes::skip`].
///
/// # Safety
/// `offset` is at most 16.
#[inline(always)]
pub(super) unsafe fn skipping(offset: usize) -> Block {
    static WINDOW: [[u8; 16]; 2] = [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], [0xff; 16]];
    // SAFETY: 16 bytes of the window follow any offset up to 16.
    unsafe { load(WINDOW.as_flattened().as_ptr().add(offset)) }
}

/// # Safety
/// 16 bytes at `from` are readable.
#[inline(always)]
unsafe fn load(from: *const u8) -> Block {
    // SAFETY: the bytes are readable, and any 16 are a vector.
    unsafe { from.cast::<Block>().read_unaligned() }
}

/// # Safety
/// `to` has room for 16 bytes.
#[inline(always)]
unsafe fn store(to: *mut u8, block: Block) {
    // SAFETY: the room is that of one vector, and the write needs no alignment.
    unsafe { to.cast::<Block>().write_unaligned(block) }
}

/// Escapes a text 16 bytes at a time.
///
/// # Safety
/// As for [`super::put`] and [`Lanes`].
#[inline(always)]
pub(super) unsafe fn escape<L: Lanes, const SET: usize>(mut to: *mut u8, text: &str) -> *mut u8 {
    let (mut from, mut left) = (text.as_ptr(), text.len());
    // SAFETY: the loop leaves 16 bytes of text after each block, so the loads and `tail` stay within the text. A store
    // starts no later than the end of the output, and the overshoot covers its 16 bytes.
    unsafe {
        if left < 16 {
            return short::<L, SET>(to, text);
        }
        while left >= 32 {
            let block = load(from);
            store(to, block);
            to = patch::<SET>(to, from, L::hits::<SET>(block), |to, at| store(to, load(from.add(at)))).add(16);
            (from, left) = (from.add(16), left - 16);
        }
        tail::<L, SET>(to, from, left)
    }
}

/// Escapes the last `left >= 16` bytes of a text.
///
/// # Safety
/// As for [`super::put`] and [`Lanes`], with `left` readable bytes at `from`.
#[inline(always)]
pub(super) unsafe fn tail<L: Lanes, const SET: usize>(
    mut to: *mut u8,
    mut from: *const u8,
    mut left: usize,
) -> *mut u8 {
    // SAFETY: every load lies within the text.
    unsafe {
        let last = load(from.add(left - 16));
        while left > 16 {
            to = block::<L, SET>(to, from, load(from), 16);
            (from, left) = (from.add(16), left - 16);
        }
        block::<L, SET>(to, from, L::skip(last, 16 - left), left)
    }
}

/// Escapes from 1 to 16 bytes.
///
/// # Safety
/// As for [`patch`] and [`Lanes`]. `bytes` holds the text at `from`, followed by zeros.
#[inline(always)]
unsafe fn block<L: Lanes, const SET: usize>(to: *mut u8, from: *const u8, bytes: Block, len: usize) -> *mut u8 {
    // Up to the lowest bit of the last byte, so that the shift stays below 64.
    let inside =
        if const { has_many(SET) } { (1 << (BITS_PER_BYTE * len - (BITS_PER_BYTE - 1))) - 1 } else { u64::MAX };
    // SAFETY: each hit is one of the `len` bytes at `from`: the zeros are hits only in a set that has many, where they are masked off.
    // A store starts no later than the end of the output, and there is room for one vector after that.
    unsafe {
        store(to, bytes);
        let hits = L::hits::<SET>(bytes) & inside;
        patch::<SET>(
            to,
            from,
            hits,
            #[inline(always)]
            |to, at| store(to, L::skip(bytes, at)),
        )
        .add(len)
    }
}

/// Escapes fewer than 16 bytes.
///
/// # Safety
/// As for [`super::put`] and [`Lanes`].
#[inline(always)]
pub(super) unsafe fn short<L: Lanes, const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    let len = text.len();
    // SAFETY: each word is no longer than the text, for which `to` has room, and any 16 bytes are a vector. The table asks
    // for the room that `put` does.
    unsafe {
        if len >= 8 {
            let [first, last] = copy_ends::<u64>(to, text);
            if L::hits::<SET>(transmute::<[u64; 2], Block>([first, last])) == 0 {
                return to.add(len);
            }
        } else if len >= 4 {
            let [first, last] = copy_ends::<u32>(to, text).map(u64::from);
            if L::hits::<SET>(transmute::<[u64; 2], Block>([first | last << 32; 2])) == 0 {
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
    // SAFETY: both words lie within the first `text.len()` bytes, of the text and of the room. Any bytes are an integer.
    unsafe {
        let words = [text.as_ptr().cast::<W>().read_unaligned(), text.as_ptr().add(last).cast::<W>().read_unaligned()];
        to.cast::<W>().write_unaligned(words[0]);
        to.add(last).cast::<W>().write_unaligned(words[1]);
        words
    }
}
