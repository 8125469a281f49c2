//! For tests: memory between two pages that fault when touched.
#![allow(unsafe_code)]

use std::ptr;

/// A multiple of every page size in use.
const SPAN: usize = 64 << 10;

pub(crate) struct Fenced {
    start: *mut u8,
}

impl Fenced {
    pub(crate) fn new() -> Self {
        // SAFETY: this maps fresh memory, and opens the middle third of it.
        unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(ptr::null_mut(), 3 * SPAN, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let start = mapping.cast::<u8>().add(SPAN);
            assert_eq!(libc::mprotect(start.cast(), SPAN, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start }
        }
    }

    pub(crate) fn room_at_start(&mut self) -> *mut u8 {
        self.start
    }

    /// `len` bytes that end `gap` bytes before the guard.
    pub(crate) fn room_at_end(&mut self, len: usize, gap: usize) -> *mut u8 {
        self.start.wrapping_add(SPAN - gap - len)
    }

    pub(crate) fn text_at_start(&mut self, text: &str) -> &str {
        self.place(text, 0)
    }

    pub(crate) fn text_at_end(&mut self, text: &str, gap: usize) -> &str {
        self.place(text, SPAN - gap - text.len())
    }

    fn place(&mut self, text: &str, offset: usize) -> &str {
        // SAFETY: the middle third is mapped, initialised, and borrowed with `self`.
        let place = &mut unsafe { std::slice::from_raw_parts_mut(self.start, SPAN) }[offset..][..text.len()];
        place.copy_from_slice(text.as_bytes());
        str::from_utf8(place).unwrap()
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made.
        unsafe { libc::munmap(self.start.sub(SPAN).cast(), 3 * SPAN) };
    }
}
