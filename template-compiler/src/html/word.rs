//! A short lower-case name, read a character at a time.

/// Longer than every name that the analysis knows.
const CAPACITY: usize = 31;
/// Stands for a character, or a whole name, that is in no table.
const OTHER: u8 = b'~';

/// The start of a name. Its size is bounded, so that loops reach a fixed point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word {
    len: u8,
    bytes: [u8; CAPACITY],
}

impl Word {
    pub const EMPTY: Self = Self { len: 0, bytes: [0; CAPACITY] };

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len as usize]
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Appends `c` as it is, if there is room.
    pub fn push_exact(&mut self, c: char) {
        if (self.len as usize) < CAPACITY && self.bytes[0] != OTHER {
            self.bytes[self.len as usize] = if (c as u32) < 128 { c as u8 } else { OTHER };
            self.len += 1;
        }
    }

    /// Appends `c` in lower case, if there is room.
    pub fn push(&mut self, c: char) {
        self.push_exact(c.to_ascii_lowercase());
    }

    /// Appends `c` in lower case, and drops the first character if there is no room.
    pub fn push_rolling(&mut self, c: char) {
        if self.len as usize == CAPACITY {
            self.bytes.copy_within(1.., 0);
            self.len -= 1;
        }
        self.bytes[self.len as usize] = if c.is_ascii() && c != '~' { c.to_ascii_lowercase() as u8 } else { b'?' };
        self.len += 1;
    }

    /// Becomes the one name that matches nothing, whatever follows, so that states that differ only here merge.
    pub fn forget(&mut self) {
        *self = Self::EMPTY;
        self.push(OTHER as char);
    }
}
