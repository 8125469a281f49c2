//! The front ends: text in, tree out.
//!
//! Each syntax has a folder. They share a scanner, an expression parser, the matching of blocks, and ways to make nodes.

mod builder;
mod expression;
mod make;
mod nesting;
mod operations;
mod scanner;

mod minx;
mod sly;
mod smarttpl;
mod symple;
mod xtemplate;

#[cfg(test)]
mod tests;

use crate::diagnostic::Diagnostic;
use crate::rules::Rules;
use crate::source::{self, FileId, Sources};
use crate::tree::Node;

/// What a parser gives.
type Parsed<T> = Result<T, Diagnostic>;

/// One template language.
#[derive(Debug)]
pub struct Syntax {
    /// As the `syntax` option spells it.
    pub name: &'static str,
    /// In lower case, without the dot.
    pub extension: &'static str,
    pub rules: Rules,
    parse: fn(&mut Sources, FileId) -> Parsed<Vec<Node>>,
}

/// Every syntax; the first is the default.
pub static ALL: &[&Syntax] = &[&xtemplate::SYNTAX, &sly::SYNTAX, &smarttpl::SYNTAX, &symple::SYNTAX, &minx::SYNTAX];

/// The syntax that the last of a path's extensions to name one names.
pub fn by_extension(path: &str) -> Option<&'static Syntax> {
    source::extensions(path).iter().find_map(|extension| ALL.iter().copied().find(|it| it.extension == extension))
}

/// Parses a file in its own syntax.
pub fn parse(sources: &mut Sources, file: FileId) -> Result<Vec<Node>, Diagnostic> {
    (sources.syntax(file).parse)(sources, file)
}
