//! Compile-time templates.

mod buffer;
mod error;
mod escape;
#[cfg(all(test, unix))]
mod guarded;
mod number;
mod template;

pub use error::Error;
pub use template::Template;

/// What generated code needs. Not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::buffer::{Mark, Out, Sink};
    pub use crate::error::{Fault, Site, at};
    pub use crate::template::{Info, Render, display, render_nested};

    /// The escapers.
    pub mod escape {
        pub use crate::escape::*;
    }

    /// Float printing.
    pub mod number {
        pub use crate::number::{FloatStyle, write_float};
    }
}
