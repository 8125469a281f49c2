//! Compile-time templates.

mod error;

pub use error::Error;

/// What generated code needs. Not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::error::{Fault, Site, at};
}
