//! A short text on the stack.
#![allow(unsafe_code)]

use std::mem::MaybeUninit;

use super::copy::put_small;
use crate::number::{self, NUMBER_ROOM};

/// Invariant: `bytes[..len]` is written, and is a concatenation of whole `str`s.
pub(crate) struct Stack {
    len: usize,
    bytes: [MaybeUninit<u8>; Self::CAPACITY],
}

impl Stack {
    pub(crate) const CAPACITY: usize = 256;

    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { len: 0, bytes: [const { MaybeUninit::uninit() }; Self::CAPACITY] }
    }

    /// Appends all of `text` or, if it does not fit, none. Gives the copy.
    #[inline(always)]
    pub(crate) fn try_push(&mut self, text: &str) -> Option<&mut str> {
        let room = self.bytes.get_mut(self.len..self.len + text.len())?;
        self.len += text.len();
        // SAFETY: `room` is as long as `text`, so the copy fills it with a whole `str`.
        unsafe {
            put_small(room.as_mut_ptr().cast(), text);
            Some(str::from_utf8_unchecked_mut(room.assume_init_mut()))
        }
    }

    /// Appends `character` if it is ASCII and fits.
    #[inline(always)]
    pub(crate) fn try_push_ascii(&mut self, character: char) -> bool {
        let Some(room) = self.bytes.get_mut(self.len).filter(|_| character.is_ascii()) else { return false };
        room.write(character as u8);
        self.len += 1;
        true
    }

    /// Appends `n` if any number would fit.
    #[inline]
    pub(crate) fn try_push_int(&mut self, n: i64) -> bool {
        let Some(room) = self.bytes.get_mut(self.len..self.len + NUMBER_ROOM) else { return false };
        // SAFETY: `room` has the `NUMBER_ROOM` bytes that `put_int` asks for, and it counts only ASCII that it wrote.
        self.len += unsafe { number::put_int(room.as_mut_ptr().cast(), 0, n) };
        true
    }

    #[inline(always)]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: the invariant of the type, under which `len` is also within the array.
        unsafe { str::from_utf8_unchecked(self.bytes.get_unchecked(..self.len).assume_init_ref()) }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }
}
