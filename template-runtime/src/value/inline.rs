//! A short string held in place.
#![allow(unsafe_code)]

const CAPACITY: usize = 23;

/// Invariant: `bytes[..len]` is a concatenation of whole `str`s.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub struct Inline {
    len: u8,
    bytes: [u8; CAPACITY],
}

impl Inline {
    /// A copy of `text`, if it fits.
    #[inline]
    pub fn new(text: &str) -> Option<Self> {
        let mut inline = Self::default();
        inline.push(text).then_some(inline)
    }

    /// Appends all of `text` or, if it does not fit, none.
    #[inline]
    pub fn push(&mut self, text: &str) -> bool {
        let start = usize::from(self.len);
        let Some(room) = self.bytes.get_mut(start..start + text.len()) else { return false };
        room.copy_from_slice(text.as_bytes());
        self.len += text.len() as u8;
        true
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        // SAFETY: only `push` changes the fields, and it counts whole strings that it has copied into `bytes`.
        unsafe { std::str::from_utf8_unchecked(self.bytes.get_unchecked(..usize::from(self.len))) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_string_up_to_its_capacity() {
        for piece in ["a", "é", "語", "😀", "seven b"] {
            let (mut inline, mut reference) = (Inline::default(), String::new());
            for _ in 0..30 {
                let fits = reference.len() + piece.len() <= CAPACITY;
                assert_eq!(inline.push(piece), fits);
                reference.push_str(if fits { piece } else { "" });
                assert_eq!(inline.as_str(), reference);
            }
        }
    }
}
