//! The front ends: text in, tree out.

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};
use crate::tree::Node;

/// One template language.
#[derive(Debug)]
pub struct Syntax {
    pub name: &'static str,
}

/// Every syntax; the first is the default.
pub static ALL: &[&Syntax] = &[];

/// Parses a file in its own syntax.
pub fn parse(sources: &mut Sources, file: FileId) -> Result<Vec<Node>, Diagnostic> {
    let _ = (sources, file);
    unimplemented!()
}
