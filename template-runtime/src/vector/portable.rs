//! The path for processors without one of ours. `pulldown-cmark-escape` does the escaping. Blocks of HTML text that
//! need none are found by a loop that the compiler turns into the target's own vector code, and copied. Text shorter
//! than a block, URL components and scripts go through the table.

use std::mem::MaybeUninit;
use std::{fmt, slice};

use pulldown_cmark_escape::{StrWrite, escape_href, escape_html, escape_html_body_text};

use super::{Set, longest, table};

const BLOCK: usize = 16;

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn escape<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    let (set, room) = (Set::EACH[SET], longest(text) as usize);
    // SAFETY: `to` has room for the longest result, which nothing else refers to, and the type lets it be uninitialised.
    let mut cursor = Cursor(unsafe { slice::from_raw_parts_mut(to.cast(), room) });
    let is_written = match set {
        Set::Text if text.len() >= BLOCK => html::<false>(&mut cursor, text).is_ok(),
        Set::All if text.len() >= BLOCK => html::<true>(&mut cursor, text).is_ok(),
        Set::Href => escape_href(&mut cursor, text).is_ok(),
        _ => false,
    };
    if is_written {
        return to.wrapping_add(room - cursor.0.len());
    }
    // SAFETY: the table asks for the room that `put` does.
    unsafe { table::escape(to, set, text) }
}

#[inline(always)]
fn html<const QUOTES: bool>(cursor: &mut Cursor<'_>, mut text: &str) -> Result<(), Full> {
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

/// The room that is not written yet. It is checked, as how far a text grows is up to the other crate.
struct Cursor<'a>(&'a mut [MaybeUninit<u8>]);

/// The failure of a write that does not fit.
struct Full;

impl StrWrite for Cursor<'_> {
    type Error = Full;

    #[inline]
    fn write_str(&mut self, piece: &str) -> Result<(), Full> {
        if !piece.is_empty() {
            self.0.split_off_mut(..piece.len()).ok_or(Full)?.write_copy_of_slice(piece.as_bytes());
        }
        Ok(())
    }

    fn write_fmt(&mut self, pieces: fmt::Arguments<'_>) -> Result<(), Full> {
        self.write_str(&pieces.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_past_the_room_is_refused() {
        let mut room = [MaybeUninit::uninit(); 9];
        assert!(escape_html(Cursor(&mut room), "&<").is_ok());
        assert!(escape_html(Cursor(&mut room), "&&").is_err());
    }
}
