//! Copies text to a raw cursor. Both functions return the end of the text.
#![allow(unsafe_code)]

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
    // SAFETY: each pair of loads is the start and the end of the text. The room is the caller's to give.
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
    // SAFETY: the caller's. Spare capacity is not borrowed, so it cannot overlap `text`.
    unsafe {
        std::ptr::copy_nonoverlapping(text.as_ptr(), to, text.len());
        to.add(text.len())
    }
}
