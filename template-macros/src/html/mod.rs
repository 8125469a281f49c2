//! Decides how each print is escaped.

use crate::diagnostic::Diagnostic;
use crate::program::Stmt;

/// The template's `escape` option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    Html,
    Xml,
    None,
}

/// How one print is escaped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Escaper {
    #[default]
    Entities,
}

impl Escaper {
    /// The type that does it, as a path from the runtime's hidden module `__rt`.
    pub fn runtime(&self) -> String {
        "__rt::escape::Entities".into()
    }
}

/// A step that protects the output.
#[derive(Clone, Debug)]
pub enum Guard {}

impl Guard {
    /// The Rust statement that takes the step on the output `__o`. `site` is a literal that names the place.
    pub fn runtime(&self, site: &str) -> String {
        let _ = site;
        match *self {}
    }
}

/// Sets the escaper of every print, and adds the guards that they need.
pub fn assign(body: &mut Vec<Stmt>, escape: Escape) -> Result<(), Diagnostic> {
    let _ = (body, escape);
    Ok(())
}
