//! How a printed value is made harmless for its place in the output.

pub(crate) mod entities;
mod escaper;

pub use entities::{Set, Simd};
pub use escaper::{Entities, Escaper, Html, Raw, Text, write_escaped};
