//! Bytes to text.

use std::borrow::Cow;

/// Why a file's text cannot be trusted, and where in the decoded text that first shows.
pub struct Flaw {
    pub offset: usize,
    pub message: String,
}

/// Decodes UTF-8, or UTF-16 with a byte order mark, and drops the mark. A flawed file still yields text, so that the
/// error can show its line.
pub fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<Flaw>) {
    let (text, flaw) = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        _ => utf8(bytes),
    };
    let zero = text.find('\0').map(|offset| Flaw {
        offset,
        message: "this file holds a zero byte: it is binary, UTF-32, or UTF-16 without a byte order mark".into(),
    });
    (text, zero.or(flaw))
}

fn utf8(bytes: &[u8]) -> (Cow<'_, str>, Option<Flaw>) {
    match str::from_utf8(bytes) {
        Ok(text) => (text.into(), None),
        Err(error) => {
            let offset = error.valid_up_to();
            let message = format!("this file is not UTF-8: byte {:#04X} may be of a legacy code page", bytes[offset]);
            (String::from_utf8_lossy(bytes), Some(Flaw { offset, message }))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (Cow<'_, str>, Option<Flaw>) {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    let mut broken_at = None;
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        if decoded.is_err() {
            broken_at.get_or_insert(text.len());
        }
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if !odd_byte.is_empty() {
        broken_at.get_or_insert(text.len());
    }
    let flaw = broken_at.map(|offset| Flaw { offset, message: "this UTF-16 file holds half of a character".into() });
    (text.into(), flaw)
}
