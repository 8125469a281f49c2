//! The bounds that keep a render from running out of stack, memory or time, whatever its data.

use crate::error::Fault;

/// How deep lists and maps may nest where they are built, copied, compared or printed.
pub const MAX_DEPTH: u32 = 128;

/// The most items in a list that a template builds, and the most that one operation visits.
pub const MAX_ITEMS: usize = 1 << 24;

/// The most bytes in a text that a template builds.
pub const MAX_TEXT: usize = 1 << 26;

#[cold]
pub fn too_deep() -> Fault {
    Fault::new(format!("lists and maps are nested more than {MAX_DEPTH} deep, or hold themselves"))
}

#[cold]
pub fn too_many() -> Fault {
    Fault::new(format!("a list would pass the limit of {MAX_ITEMS} items"))
}

#[cold]
pub fn too_long() -> Fault {
    Fault::new(format!("a text would pass the limit of {} MiB", MAX_TEXT >> 20))
}

/// Fails if a list may not have this many items.
#[inline]
pub fn check_items(count: usize) -> Result<(), Fault> {
    if count > MAX_ITEMS { Err(too_many()) } else { Ok(()) }
}

/// Fails if a text may not have this many bytes.
pub fn check_text(len: usize) -> Result<(), Fault> {
    if len > MAX_TEXT { Err(too_long()) } else { Ok(()) }
}

/// What a walk through nested collections has used up. Items count as well as depth, because a few lists that each
/// hold the next one twice stand for a tree of any size.
#[derive(Default)]
pub struct Walk {
    depth: u32,
    items: usize,
}

impl Walk {
    /// Steps into a collection of this length.
    pub fn enter(&mut self, len: usize) -> Result<(), Fault> {
        self.depth += 1;
        self.items = self.items.saturating_add(len);
        if self.depth > MAX_DEPTH { Err(too_deep()) } else { check_items(self.items) }
    }

    /// Steps out again.
    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
