//! The path for processors without one of ours: `pulldown-cmark-escape`.

use std::convert::Infallible;
use std::fmt;

use pulldown_cmark_escape::{StrWrite, escape_href, escape_html, escape_html_body_text};

use super::{Set, table};

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn escape<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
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
    let Ok(()) = match Set::EACH[SET] {
        Set::Text => escape_html_body_text(&mut cursor, text),
        Set::All => escape_html(&mut cursor, text),
        Set::Href => escape_href(&mut cursor, text),
        // SAFETY: the caller's.
        Set::Component => return unsafe { table::escape(to, Set::Component, text) },
    };
    cursor.0
}
