//! What each byte becomes in each [`Set`]. The vector paths derive their tests from this too.

use super::{GROWTH, Set};

/// The text of a byte. The last of the eight holds how much longer than a byte that is.
const fn replacement(set: Set, byte: u8) -> [u8; 8] {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    let text: &[u8] = match (set, byte) {
        (Set::Text | Set::All | Set::Href, b'&') => b"&amp;",
        (Set::Text | Set::All, b'<') => b"&lt;",
        (Set::Text | Set::All, b'>') => b"&gt;",
        (Set::All, b'"') => b"&quot;",
        (Set::All, b'\'') => b"&#39;",
        (Set::Href, b'\'') => b"&#x27;",
        (Set::Text | Set::All, _)
        | (Set::Href, b'!' | b'#'..=b';' | b'=' | b'?' | b'@' | b'^')
        | (_, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~') => &[byte],
        _ => &[b'%', HEX[byte as usize / 16], HEX[byte as usize % 16]],
    };
    assert!(text.len() <= GROWTH);
    let mut entry = [0; 8];
    entry.split_at_mut(text.len()).0.copy_from_slice(text);
    entry[7] = text.len() as u8 - 1;
    entry
}

static REPLACEMENTS: [[u64; 256]; Set::EACH.len()] = {
    let mut table = [[0; 256]; Set::EACH.len()];
    let mut at = 0;
    while at < 256 * Set::EACH.len() {
        table[at / 256][at % 256] = u64::from_le_bytes(replacement(Set::EACH[at / 256], at as u8));
        at += 1;
    }
    table
};

impl Set {
    /// Whether `byte` is written as it is.
    pub(crate) const fn keeps(self, byte: u8) -> bool {
        REPLACEMENTS[self as usize][byte as usize] == byte as u64
    }
}

/// Stores what `byte` becomes, and returns how much longer than a byte that is.
///
/// # Safety
/// `to` has room for 8 bytes.
#[inline(always)]
pub(super) unsafe fn replace(to: *mut u8, set: Set, byte: u8) -> usize {
    let entry = REPLACEMENTS[set as usize][usize::from(byte)];
    // SAFETY: `to` has room for these 8 bytes, and the write needs no alignment.
    unsafe { to.cast::<u64>().write_unaligned(entry.to_le()) };
    (entry >> 56) as usize
}

/// Escapes a byte at a time, with no branch on what the byte is.
///
/// # Safety
/// As for [`super::put`].
#[inline(always)]
pub(super) unsafe fn escape(mut to: *mut u8, set: Set, text: &str) -> *mut u8 {
    for byte in text.bytes() {
        // SAFETY: no byte so far has become more than `GROWTH`, so `to` is within the longest result, and the overshoot
        // covers the 8 bytes that `replace` stores.
        to = unsafe { to.add(1 + replace(to, set, byte)) };
    }
    to
}
