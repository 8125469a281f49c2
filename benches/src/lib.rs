//! The pages and data that the benchmark programs share.

pub mod data;
pub mod pages;
