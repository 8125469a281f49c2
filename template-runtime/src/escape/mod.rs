//! How a printed value is made harmless for its place in the output.

pub(crate) mod entities;

pub use entities::{Set, Simd};
