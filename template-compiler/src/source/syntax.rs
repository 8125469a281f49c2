//! The language that a file is written in.

use super::{Sources, extensions};
use crate::diagnostic::Diagnostic;
use crate::position::FileId;
use crate::rules::Rules;
use crate::tree::Node;

/// One template language.
#[derive(Debug)]
pub struct Syntax {
    /// As the `syntax` option spells it.
    pub name: &'static str,
    /// In lower case, without the dot.
    pub extension: &'static str,
    pub(crate) rules: Rules,
    pub(crate) parse: fn(&mut Sources<'_>, FileId) -> Result<Vec<Node>, Diagnostic>,
}

impl Syntax {
    /// The one of `known` that the last of a path's extensions to name one names.
    pub(crate) fn of_path(known: &[&'static Self], path: &str) -> Option<&'static Self> {
        extensions(path).iter().find_map(|extension| known.iter().copied().find(|it| it.extension == extension))
    }
}
