//! Follows edits to template files, in a debug build. `template_compiler::reload` shows the code that calls this.

mod escaper;
mod problem;
mod render;
mod source;
mod table;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use source::{Source, needs_rebuild};
pub use template_compiler as compiler;

/// No panic leaves a value of this module half changed.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
