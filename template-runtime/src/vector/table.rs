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
        (Set::Script, b'\\' | b'/') => &[b'\\', byte],
        (Set::Script, b'\n') => b"\\n",
        (Set::Script, b'\r') => b"\\r",
        (Set::Script, b'\t') => b"\\t",
        (Set::Script, ..0x20 | 0x7f | b'"' | b'\'' | b'`' | b'*' | b'$' | b'{' | b'<' | b'>' | b'&') => {
            &[b'\\', b'u', b'0', b'0', HEX[byte as usize / 16], HEX[byte as usize % 16]]
        }
        (Set::Text | Set::All | Set::Script, _)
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

/// The last byte of U+2029, and with its lowest bit cleared that of U+2028. Both end a line in a script, and are the only
/// characters that a set replaces though it keeps their bytes elsewhere.
pub(super) const SEPARATOR_END: u8 = 0xa9;

/// Stores what `byte` becomes, and returns how much longer than a byte that is.
///
/// # Safety
/// `from` points to that byte in a `str`, whose output up to there ends at `to`. `to` has room for 8 bytes.
#[inline(always)]
pub(super) unsafe fn replace(to: *mut u8, set: Set, byte: u8, from: *const u8) -> usize {
    // SAFETY: in UTF-8 a continuation byte has a byte before it, and both this one and 0x80 are such.
    if set == Set::Script && byte | 1 == SEPARATOR_END && unsafe { *from.sub(1) == 0x80 && *from.sub(2) == 0xe2 } {
        let escape = if byte == SEPARATOR_END { *b"\\u2029" } else { *b"\\u2028" };
        // SAFETY: those two bytes were kept, and so are the two before `to`. The other four are within its room.
        unsafe { to.sub(2).cast::<[u8; 6]>().write(escape) };
        return 3;
    }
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
    for (at, byte) in text.bytes().enumerate() {
        // SAFETY: `at` is within the text. No byte so far has become more than `GROWTH`, so `to` is within the longest result, and the overshoot
        // covers the 8 bytes that `replace` stores.
        to = unsafe { to.add(1 + replace(to, set, byte, text.as_ptr().add(at))) };
    }
    to
}
