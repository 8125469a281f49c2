//! What the vector paths share.
//!
//! A block of text is stored whole as soon as it is loaded. Then, at each character to escape, the entity is stored
//! over it and the rest of the block is stored again behind the entity. Text with no such character costs one store.

use std::arch::x86_64::__m128i;

const ENTITIES: [(u8, &str); 5] = [(b'&', "&amp;"), (b'<', "&lt;"), (b'>', "&gt;"), (b'"', "&quot;"), (b'\'', "&#39;")];

const fn entities(quotes: bool) -> &'static [(u8, &'static str)] {
    if quotes { &ENTITIES } else { ENTITIES.split_at(3).0 }
}

/// What each byte becomes. The last of the eight bytes holds how much longer that is.
static REPLACEMENTS: [[[u8; 8]; 256]; 2] = [replacements(false), replacements(true)];

const fn replacements(quotes: bool) -> [[u8; 8]; 256] {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte][0] = byte as u8;
        byte += 1;
    }
    let mut rest = entities(quotes);
    while let [(byte, entity), others @ ..] = rest {
        let entry = &mut table[*byte as usize];
        entry.split_at_mut(entity.len()).0.copy_from_slice(entity.as_bytes());
        entry[7] = entity.len() as u8 - 1;
        rest = others;
    }
    table
}

/// The five characters differ in their low four bits, so a byte is one of them exactly if shuffling this table by
/// that byte gives the byte back.
pub(super) const fn by_low_bits(quotes: bool) -> __m128i {
    let mut table = [0xff_u8; 16];
    let mut rest = entities(quotes);
    while let [(byte, _), others @ ..] = rest {
        table[*byte as usize % 16] = *byte;
        rest = others;
    }
    // SAFETY: any 16 bytes are a vector.
    unsafe { std::mem::transmute(table) }
}

/// Stores what `byte` becomes, and returns how much longer than a byte that is.
///
/// # Safety
/// `to` has room for 8 bytes.
#[inline(always)]
pub(super) unsafe fn replace<const QUOTES: bool>(to: *mut u8, byte: u8) -> usize {
    let entry = u64::from_le_bytes(REPLACEMENTS[usize::from(QUOTES)][usize::from(byte)]);
    // SAFETY: the caller's.
    unsafe { to.cast::<u64>().write_unaligned(entry) };
    (entry >> 56) as usize
}

/// Patches the block from `from` that is stored at `to`, and returns `to` moved on by as much as the block grew.
///
/// `store_rest(to, offset)` stores the block from `offset` on.
///
/// # Safety
/// Each bit of `hits` is the offset of a readable byte, and `to` has room for the escaped block and one vector.
#[inline(always)]
pub(super) unsafe fn patch<const QUOTES: bool>(
    mut to: *mut u8,
    from: *const u8,
    mut hits: u64,
    store_rest: impl Fn(*mut u8, usize),
) -> *mut u8 {
    while hits != 0 {
        let at = hits.trailing_zeros() as usize;
        hits &= hits - 1;
        // SAFETY: the caller's.
        unsafe {
            to = to.add(replace::<QUOTES>(to.add(at), *from.add(at)));
            store_rest(to.add(at + 1), at + 1);
        }
    }
    to
}
