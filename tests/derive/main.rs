//! Tests through the derive, as a user would write them.

mod escaping;
