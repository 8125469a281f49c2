//! The front ends: text in, tree out.
//!
//! Each syntax has a folder. They share a scanner, an expression parser, the matching of blocks, and ways to make nodes.

mod builder;
mod expression;
pub mod make;
mod nesting;
pub mod operations;
mod scanner;

#[cfg(feature = "askama")]
pub mod askama;
mod minx;
mod sly;
mod smarttpl;
mod symple;
mod xtemplate;

#[cfg(test)]
mod tests;

use crate::diagnostic::Diagnostic;
use crate::position::FileId;
use crate::source::{Sources, Syntax};
use crate::tree::Node;

/// What a parser gives.
type Parsed<T> = Result<T, Diagnostic>;

/// Every syntax; the first is the default.
pub static ALL: &[&Syntax] = &[
    &xtemplate::SYNTAX,
    &sly::SYNTAX,
    &smarttpl::SYNTAX,
    &symple::SYNTAX,
    &minx::SYNTAX,
    #[cfg(feature = "askama")]
    &askama::SYNTAX,
];

/// Parses a file in its own syntax.
pub fn parse(sources: &mut Sources<'_>, file: FileId) -> Result<Vec<Node>, Diagnostic> {
    (sources.syntax(file).parse)(sources, file)
}
