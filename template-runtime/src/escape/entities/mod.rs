//! Replaces `& < > " '` with entities while copying, with the widest vectors that the processor has.
#![allow(unsafe_code)]

use std::convert::Infallible;
use std::fmt;

use pulldown_cmark_escape::{StrWrite, escape_html, escape_html_body_text};

/// Which characters become entities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    /// `& < >`, which is enough in element text.
    Text,
    /// `& < > " '`.
    All,
}

/// The length of the longest entity.
const GROWTH: usize = 6;
/// How far past the end of its output an escaper may write.
pub(crate) const OVERSHOOT: usize = 64;
/// The longest text that [`with_escaped_short`] takes.
pub(crate) const SHORT: usize = 128;

/// The most that `text` can become.
#[inline(always)]
pub(crate) fn longest(text: &str) -> u64 {
    text.len() as u64 * GROWTH as u64
}

/// The length of the longest text for which `room` is enough.
pub(crate) fn longest_input(room: usize) -> usize {
    room.saturating_sub(OVERSHOOT) / GROWTH
}

/// Escapes at most [`SHORT`] bytes on the stack.
pub(crate) fn with_escaped_short(set: Set, text: &str, then: impl FnOnce(&str)) {
    assert!(text.len() <= SHORT);
    let mut room = std::mem::MaybeUninit::<[u8; SHORT * GROWTH + OVERSHOOT]>::uninit();
    let start = room.as_mut_ptr().cast::<u8>();
    // SAFETY: the array is the room that `put` asks for, and it writes whole characters up to the end it returns.
    then(unsafe {
        let len = put(start, set, text).addr() - start.addr();
        str::from_utf8_unchecked(std::slice::from_raw_parts(start, len))
    });
}

/// Writes `text` escaped, and returns the end of it.
///
/// # Safety
/// `to` has room for the [`longest`] result and the [`OVERSHOOT`].
pub(crate) unsafe fn put(to: *mut u8, set: Set, text: &str) -> *mut u8 {
    struct Cursor(*mut u8);

    impl StrWrite for Cursor {
        type Error = Infallible;

        #[inline]
        fn write_str(&mut self, piece: &str) -> Result<(), Infallible> {
            // SAFETY: the pieces add up to the escaped text, for which there is room.
            unsafe {
                std::ptr::copy_nonoverlapping(piece.as_ptr(), self.0, piece.len());
                self.0 = self.0.add(piece.len());
            }
            Ok(())
        }

        fn write_fmt(&mut self, pieces: fmt::Arguments<'_>) -> Result<(), Infallible> {
            self.write_str(&pieces.to_string())
        }
    }

    let mut cursor = Cursor(to);
    let Ok(()) =
        if set == Set::All { escape_html(&mut cursor, text) } else { escape_html_body_text(&mut cursor, text) };
    cursor.0
}
