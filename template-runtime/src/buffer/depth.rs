//! Stops recursion before it overflows the stack.
//!
//! The count belongs to the thread and not to a sink, so it also holds where a user's `Display` starts a new render.

use std::cell::Cell;

use crate::error::{Error, Fault, Site};

const MAX_LEVELS: usize = 1000;
/// Half of a spawned thread's default stack. Unoptimised frames can use it up before [`MAX_LEVELS`] is reached.
const MAX_STACK: usize = 1 << 20;

thread_local! {
    static LEVELS: Cell<usize> = const { Cell::new(0) };
    /// A stack address in the outermost level.
    static STACK_START: Cell<usize> = const { Cell::new(0) };
    static IS_RENDERING: Cell<bool> = const { Cell::new(false) };
}

/// A render that is under way. One that the user's code starts inside another is a level of recursion.
pub(crate) struct Rendering(Option<Level>);

impl Rendering {
    #[inline(always)]
    pub(crate) fn start(site: Site) -> Result<Self, Error> {
        if IS_RENDERING.replace(true) { Self::inner(site) } else { Ok(Self(None)) }
    }

    #[cold]
    fn inner(site: Site) -> Result<Self, Error> {
        Level::enter().map(|level| Self(Some(level))).map_err(|fault| fault.at(site))
    }
}

impl Drop for Rendering {
    #[inline(always)]
    fn drop(&mut self) {
        IS_RENDERING.set(self.0.is_some());
    }
}

/// One level of recursion, left when this is dropped.
pub(crate) struct Level(());

impl Level {
    #[inline]
    pub(crate) fn enter() -> Result<Self, Fault> {
        let local = 0u8;
        let here = (&raw const local).addr();
        let levels = LEVELS.get();
        if levels == 0 {
            STACK_START.set(here);
        } else if levels >= MAX_LEVELS || STACK_START.get().abs_diff(here) > MAX_STACK {
            return Err(too_deep(levels));
        }
        LEVELS.set(levels + 1);
        Ok(Self(()))
    }
}

impl Drop for Level {
    #[inline]
    fn drop(&mut self) {
        LEVELS.set(LEVELS.get() - 1);
    }
}

#[cold]
fn too_deep(levels: usize) -> Fault {
    Fault::new(format!("recursion is too deep: stopped after {levels} levels"))
}
