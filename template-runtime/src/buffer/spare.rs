//! A string whose spare capacity is written through a raw cursor.
#![allow(unsafe_code)]

use crate::vector::{self, Set};

/// The bytes that may be written at a cursor that is below the limit.
const SLACK: usize = 128;

pub(super) struct Buffer {
    text: String,
    /// The address [`SLACK`] bytes before the end of the allocation, or 0 if no cursor may be used.
    limit: usize,
    /// Set when a panic has left a cursor pointing at memory that may have moved.
    abandoned: bool,
}

impl Buffer {
    #[inline]
    pub(super) fn new(text: String) -> Self {
        let mut buffer = Self { text, limit: 0, abandoned: false };
        buffer.edit(|_| {});
        buffer
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.text
    }

    /// Takes the string out word by word. A wider load would have to wait for every store of the render to finish,
    /// as the last of them is the length.
    #[inline]
    pub(super) fn take(&mut self) -> String {
        let (start, len, capacity) = self.edit(std::mem::take).into_raw_parts();
        // SAFETY: these are the parts of a string.
        unsafe { String::from_raw_parts(start, len, capacity) }
    }

    #[inline]
    pub(super) fn room(&self) -> usize {
        self.text.capacity() - self.text.len()
    }

    /// Changes the string in a way that may move it.
    #[inline]
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut String) -> T) -> T {
        self.limit = 0;
        let result = change(&mut self.text);
        if !self.abandoned {
            self.limit = (self.text.as_ptr().addr() + self.text.capacity()).saturating_sub(SLACK);
        }
        result
    }

    /// Appends `text` if it fits.
    #[inline]
    pub(super) fn try_push(&mut self, text: &str) -> bool {
        let fits = text.len() <= self.room();
        if fits {
            self.text.push_str(text);
        }
        fits
    }

    /// Appends `text` escaped if the worst case fits.
    #[inline]
    pub(super) fn try_push_escaped(&mut self, set: Set, text: &str) -> bool {
        let fits = vector::longest(text) + vector::OVERSHOOT as u64 <= self.room() as u64;
        if fits {
            // SAFETY: there is the room that `put` asks for, and it writes whole characters up to the end it returns.
            unsafe {
                let end = vector::put_piece(self.cursor(), set, text);
                self.commit(end);
            }
        }
        fits
    }

    /// The end of the text. It is a cursor of this buffer until the text is next changed by other means.
    #[inline(always)]
    pub(super) fn cursor(&mut self) -> *mut u8 {
        let len = self.text.len();
        // SAFETY: no byte is changed here, and the length lies within the allocation.
        unsafe { self.text.as_mut_vec().as_mut_ptr().add(len) }
    }

    /// Whether `bytes + more` bytes may be written at `cursor`. A constant `bytes` up to [`SLACK`] costs one comparison.
    #[inline(always)]
    pub(super) fn has_room(&self, cursor: *mut u8, bytes: usize, more: u64) -> bool {
        // Neither addresses nor lengths come near the top of 64 bits.
        cursor.addr() as u64 + bytes.saturating_sub(SLACK) as u64 + more < self.limit as u64
    }

    /// Makes the text end at `cursor`.
    ///
    /// # Safety
    /// Unless the buffer is abandoned, `cursor` is a cursor of it, and only whole characters lie before it.
    #[inline(always)]
    pub(super) unsafe fn commit(&mut self, cursor: *mut u8) {
        if !self.abandoned {
            let len = cursor.addr() - self.text.as_ptr().addr();
            debug_assert!(len <= self.text.capacity());
            // SAFETY: a cursor lies within the allocation, and the bytes before this one are whole characters.
            unsafe { self.text.as_mut_vec().set_len(len) }
        }
    }

    /// Makes every cursor harmless for good: none has room, and none is committed.
    pub(super) fn abandon(&mut self) {
        self.abandoned = true;
        self.limit = 0;
    }
}
