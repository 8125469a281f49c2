//! The pages, data and reporting that the benchmark programs share.

pub mod data;
pub mod pages;
pub mod table;
