//! Holds the integration tests and the examples.

#[cfg(doctest)]
#[doc = include_str!("../docs/escaping.md")]
mod escaping {}
