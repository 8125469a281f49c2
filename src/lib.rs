//! Holds the integration tests and the examples.
