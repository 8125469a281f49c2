//! Copies text to a raw cursor. The `put` functions return the end of the text.
#![allow(unsafe_code)]

use std::hint::select_unpredictable;

/// How far past its text [`put`] may write.
pub(super) const PADDING: usize = 8;

/// Writes a constant. A short one is padded to the width of one store, where an exact copy would take two. The
/// padded word is made of plain loads from the text, which the compiler folds.
///
/// # Safety
/// `to` has room for `text` and the [`PADDING`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn put(to: *mut u8, text: &str) -> *mut u8 {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: each pair of loads is the start and the end of the text, and no store passes it by more than `PADDING`.
    unsafe {
        match len {
            3 => to.cast::<[u8; 4]>().write([*from, *from.add(1), *from.add(2), 0]),
            5..=7 => {
                let first = u64::from(u32::from_le_bytes(*from.cast()));
                let last = u64::from(u32::from_le_bytes(*from.add(len - 4).cast()));
                to.cast::<u64>().write_unaligned((first | last << (8 * (len - 4))).to_le());
            }
            #[cfg(target_arch = "x86_64")]
            9..=15 => {
                let first = u64::from_le_bytes(*from.cast());
                let rest = u64::from_le_bytes(*from.add(len - 8).cast()) >> (8 * (16 - len));
                std::arch::x86_64::_mm_storeu_si128(
                    to.cast(),
                    std::arch::x86_64::_mm_set_epi64x(rest as _, first as _),
                );
            }
            _ => return put_exactly(to, text),
        }
        to.add(len)
    }
}

/// # Safety
/// `to` has room for `text`.
#[inline(always)]
pub(super) unsafe fn put_exactly(to: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: `to` has room for `text`, and that room is not borrowed, so it cannot overlap `text`.
    unsafe {
        std::ptr::copy_nonoverlapping(text.as_ptr(), to, text.len());
        to.add(text.len())
    }
}

/// The longest text that [`put_either`] takes.
pub(super) const EITHER: usize = 32;

/// Writes one of two constants, by choosing each word of it.
///
/// # Safety
/// `to` has room for [`EITHER`] bytes, and neither text is longer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn put_either(to: *mut u8, test: bool, yes: &str, no: &str) -> *mut u8 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(text: &str, at: usize) -> u64 {
        let byte = |offset: usize| text.as_bytes().get(at + offset).copied().unwrap_or(0);
        u64::from_ne_bytes([byte(0), byte(1), byte(2), byte(3), byte(4), byte(5), byte(6), byte(7)])
    }
    for at in [0, 8, 16, 24] {
        let chosen = match (at < yes.len(), at < no.len()) {
            (true, true) => select_unpredictable(test, word(yes, at), word(no, at)),
            // What lies past the end of the chosen text does not count.
            (true, false) => word(yes, at),
            (false, true) => word(no, at),
            (false, false) => break,
        };
        // SAFETY: the last word ends at `EITHER`, for which there is room.
        unsafe { to.add(at).cast::<u64>().write_unaligned(chosen) };
    }
    // SAFETY: neither length is beyond the room.
    unsafe { to.add(select_unpredictable(test, yes.len(), no.len())) }
}

/// How many bytes [`change_ascii`] changes at once.
pub(super) const BLOCK: usize = 32;

/// Applies `change` to the `len` bytes at `start`, and tells whether all are ASCII before and after.
///
/// # Safety
/// Those bytes are written, and there is room for a [`BLOCK`] after them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn change_ascii(start: *mut u8, len: usize, change: impl Fn(u8) -> u8) -> bool {
    // SAFETY: the zeros fit in the room after the text, and with them every block that starts by its end is written.
    let (blocks, _) = unsafe {
        start.add(len).cast::<[u8; BLOCK]>().write([0; BLOCK]);
        std::slice::from_raw_parts_mut(start, len + BLOCK).as_chunks_mut::<BLOCK>()
    };
    let mut all = [0; BLOCK];
    for block in blocks {
        for (byte, all) in block.iter_mut().zip(&mut all) {
            let changed = change(*byte);
            *all |= *byte | changed;
            *byte = changed;
        }
    }
    all.into_iter().fold(0, |all, byte| all | byte).is_ascii()
}

/// As [`put_exactly`], for text that is mostly a few bytes long, where a call of `memcpy` costs more than the copy.
///
/// # Safety
/// `to` has room for `text`.
#[inline(always)]
pub(super) unsafe fn put_small(to: *mut u8, text: &str) -> *mut u8 {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: every piece lies within the first `len` bytes, of the text and of the room, which cannot overlap.
    unsafe {
        match len {
            0 => {}
            1..4 => [0, len / 2, len - 1].into_iter().for_each(|at| *to.add(at) = *from.add(at)),
            4..=16 => {
                let step = len / 8 * 4;
                for at in [0, step.min(len - 4), len - 4 - step.min(len - 4), len - 4] {
                    *to.add(at).cast::<[u8; 4]>() = *from.add(at).cast();
                }
            }
            17..=48 => {
                for at in [0, 16.min(len - 16), len - 16] {
                    *to.add(at).cast::<[u8; 16]>() = *from.add(at).cast();
                }
            }
            _ => return put_exactly(to, text),
        }
        to.add(len)
    }
}
