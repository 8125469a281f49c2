//! What the vector paths share.
//!
//! A block of text is stored whole as soon as it is loaded. Then, at each character to escape, its replacement is
//! stored over it, and the rest of the block behind that. Text with no such character costs one store.

use super::Set;
use super::table::replace;

/// A vector of 16 bytes.
#[cfg(target_arch = "x86_64")]
pub(super) type Block = std::arch::x86_64::__m128i;
#[cfg(target_arch = "aarch64")]
pub(super) type Block = std::arch::aarch64::uint8x16_t;

/// How many bits of a mask of hits stand for one byte. Only the lowest of them is ever set.
pub(super) const BITS_PER_BYTE: usize = if cfg!(target_arch = "aarch64") { 4 } else { 1 };

/// Whether the set replaces many bytes, zero among them. The others replace a few.
pub(super) const fn has_many(set: usize) -> bool {
    matches!(Set::EACH[set], Set::Href | Set::Component | Set::Script)
}

/// A table to look up by a byte's low four bits. A shuffle gives zero for a byte that is not ASCII.
///
/// - If the set replaces many, an entry has a bit for each value of the high four bits with which the byte is kept.
/// - Otherwise it is the one replaced byte that has those low bits, as `& < > " '` all differ in them.
pub(super) const fn by_low_bits(set: usize) -> Block {
    let mut table = [if has_many(set) { 0_u8 } else { 0xff }; 16];
    let mut byte = 0;
    while byte < 128 {
        match (has_many(set), Set::EACH[set].keeps(byte)) {
            (true, true) => table[byte as usize % 16] |= 1 << (byte / 16),
            (false, false) => table[byte as usize % 16] = byte,
            _ => {}
        }
        byte += 1;
    }
    // SAFETY: any 16 bytes are a vector.
    unsafe { std::mem::transmute(table) }
}

/// The bit in an entry of [`by_low_bits`], for each value of the high four bits. It repeats every eight bytes.
pub(super) const BY_HIGH_BITS: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);

/// Patches the block from `from` that is stored at `to`, and returns `to` moved on by as much as the block grew.
///
/// `store_rest(to, offset)` stores the block from `offset` on.
///
/// # Safety
/// Each bit of `hits` stands for a byte of a `str` whose output so far ends at `to`, and `to` has room for the escaped
/// block and one vector.
#[inline(always)]
pub(super) unsafe fn patch<const SET: usize>(
    mut to: *mut u8,
    from: *const u8,
    mut hits: u64,
    store_rest: impl Fn(*mut u8, usize),
) -> *mut u8 {
    while hits != 0 {
        let at = hits.trailing_zeros() as usize / BITS_PER_BYTE;
        hits &= hits - 1;
        // SAFETY: a hit is a byte of the text, and all before it is written. Its replacement starts within the escaped block, and the vector of room after
        // that covers the 8 bytes that `replace` stores.
        unsafe {
            to = to.add(replace(to.add(at), Set::EACH[SET], *from.add(at), from.add(at)));
            store_rest(to.add(at + 1), at + 1);
        }
    }
    to
}
