//! The path for processors without one of ours. `pulldown-cmark-escape` does the escaping. Blocks of HTML text that
//! need none are found by a loop that the compiler turns into the target's own vector code, and copied. Text shorter
//! than a block, and URL components, go through the table.

use std::convert::Infallible;
use std::{fmt, ptr};

use pulldown_cmark_escape::{StrWrite, escape_href, escape_html, escape_html_body_text};

use super::{Set, table};

const BLOCK: usize = 16;

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn escape<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    let (set, mut cursor) = (Set::EACH[SET], Cursor(to));
    let Ok(()) = match set {
        Set::Text if text.len() >= BLOCK => html::<false>(&mut cursor, text),
        Set::All if text.len() >= BLOCK => html::<true>(&mut cursor, text),
        Set::Href => escape_href(&mut cursor, text),
        // SAFETY: the caller's.
        _ => return unsafe { table::escape(to, set, text) },
    };
    cursor.0
}

#[inline(always)]
fn html<const QUOTES: bool>(cursor: &mut Cursor, mut text: &str) -> Result<(), Infallible> {
    let is_special = |byte: u8| (byte | 2 == b'>') | (byte == b'&') | (QUOTES & ((byte == b'"') | (byte == b'\'')));
    let is_clean = |block: &[u8; BLOCK]| block.iter().fold(0, |found, &byte| found | u8::from(is_special(byte))) == 0;
    while !text.is_empty() {
        let blocks = text.as_bytes().as_chunks().0;
        let mut clean = BLOCK * blocks.iter().take_while(|block| is_clean(block)).count();
        if text.len() - clean < BLOCK && text.as_bytes().last_chunk().is_some_and(is_clean) {
            clean = text.len();
        }
        let (clean, rest) = text.split_at(text.floor_char_boundary(clean));
        let next_clean = rest.as_bytes().as_chunks().0.iter().skip(1).position(is_clean);
        let (mixed, rest) =
            rest.split_at(next_clean.map_or(rest.len(), |at| rest.ceil_char_boundary(BLOCK * (at + 1))));
        cursor.write_str(clean)?;
        if QUOTES { escape_html(&mut *cursor, mixed) } else { escape_html_body_text(&mut *cursor, mixed) }?;
        text = rest;
    }
    Ok(())
}

/// Made only by [`escape`], over the room for all that is written to it.
struct Cursor(*mut u8);

impl StrWrite for Cursor {
    type Error = Infallible;

    #[inline]
    fn write_str(&mut self, piece: &str) -> Result<(), Infallible> {
        if !piece.is_empty() {
            // SAFETY: the pieces add up to the escaped text, for which there is room.
            unsafe {
                ptr::copy_nonoverlapping(piece.as_ptr(), self.0, piece.len());
                self.0 = self.0.add(piece.len());
            }
        }
        Ok(())
    }

    fn write_fmt(&mut self, pieces: fmt::Arguments<'_>) -> Result<(), Infallible> {
        self.write_str(&pieces.to_string())
    }
}
