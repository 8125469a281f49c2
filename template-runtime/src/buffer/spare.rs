//! A string whose spare capacity is written through a raw cursor.
#![allow(unsafe_code)]

use super::copy::put_exactly;
use crate::vector::{self, Set};

/// The bytes that may be written at a cursor that is below the limit.
const SLACK: usize = 128;

pub(super) struct Buffer {
    /// Its own length is brought up to date only when it is needed, or once the buffer is abandoned.
    text: String,
    /// The end of the text, unless the buffer is abandoned. A nested template takes the cursor from here and puts it
    /// back, which is one load and one store.
    end: *mut u8,
    /// The address [`SLACK`] bytes before the end of the allocation, or 0 if no cursor may be used.
    limit: usize,
    /// Set when a panic has left a cursor pointing at memory that may have moved.
    abandoned: bool,
}

impl Buffer {
    #[inline]
    pub(super) fn new(text: String) -> Self {
        let mut buffer = Self { text, end: std::ptr::null_mut(), limit: 0, abandoned: false };
        buffer.aim();
        buffer
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        if self.abandoned { self.text.len() } else { self.end.addr() - self.text.as_ptr().addr() }
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        if self.abandoned {
            return &self.text;
        }
        let len = self.len();
        // SAFETY: `end` points into the allocation, which starts `len` bytes before it, with whole characters between.
        unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(self.end.sub(len), len)) }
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
        self.text.capacity() - self.len()
    }

    /// Changes the string in a way that may move it.
    #[inline]
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut String) -> T) -> T {
        // If the change panics, the buffer stays abandoned.
        let was_abandoned = self.abandoned;
        self.abandon();
        let result = change(&mut self.text);
        if !was_abandoned {
            self.aim();
        }
        result
    }

    /// Takes the end and the limit from the string.
    #[inline]
    fn aim(&mut self) {
        let (len, capacity) = (self.text.len(), self.text.capacity());
        // SAFETY: no byte is changed here.
        let start = unsafe { self.text.as_mut_vec() }.as_mut_ptr();
        (self.end, self.limit) = (start.wrapping_add(len), (start.addr() + capacity).saturating_sub(SLACK));
        self.abandoned = false;
    }

    /// Appends `text` if it fits.
    #[inline]
    pub(super) fn try_push(&mut self, text: &str) -> bool {
        let fits = text.len() <= self.room();
        if fits {
            // SAFETY: there is room for `text`, which is whole characters.
            unsafe { self.append(|end| put_exactly(end, text)) };
        }
        fits
    }

    /// Appends `text` escaped if the worst case fits.
    #[inline]
    pub(super) fn try_push_escaped(&mut self, set: Set, text: &str) -> bool {
        let fits = vector::longest(text) + vector::OVERSHOOT as u64 <= self.room() as u64;
        if fits {
            // SAFETY: there is the room that `put` asks for, and it writes whole characters up to the end it returns.
            unsafe { self.append(|end| vector::put_piece(end, set, text)) };
        }
        fits
    }

    /// Has `write` write at the end of the text, which it does even if the buffer is abandoned.
    ///
    /// # Safety
    /// `write` stays within the allocation, and returns the end of the whole characters that it has written.
    #[inline(always)]
    unsafe fn append(&mut self, write: impl FnOnce(*mut u8) -> *mut u8) {
        let was_abandoned = self.abandoned;
        if was_abandoned {
            std::hint::cold_path();
            self.aim();
        }
        self.end = write(self.end);
        if was_abandoned {
            self.abandon();
        }
    }

    /// The end of the text. It is a cursor of this buffer until the text is next changed by other means.
    #[inline(always)]
    pub(super) fn cursor(&mut self) -> *mut u8 {
        self.end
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
        self.end = cursor;
    }

    /// Makes every cursor harmless: none has room, and what is committed is never read.
    #[inline]
    pub(super) fn abandon(&mut self) {
        let len = self.len();
        debug_assert!(len <= self.text.capacity());
        // SAFETY: the text has this length, which is within the allocation and ends a whole character.
        unsafe { self.text.as_mut_vec().set_len(len) };
        (self.abandoned, self.limit) = (true, 0);
    }
}
