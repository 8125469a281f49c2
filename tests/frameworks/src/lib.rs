//! Holds the tests that need a web framework.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/web.md")]
mod web {}
