//! Build errors, and how they read.

use crate::source::{Pos, Sources};

/// One mistake.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub pos: Option<Pos>,
    pub message: String,
    pub help: Option<String>,
}

#[allow(unused_variables)]
impl Diagnostic {
    pub fn new(pos: Pos, message: impl Into<String>) -> Self {
        Self { pos: Some(pos), message: message.into(), help: None }
    }
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self { pos: None, message: message.into(), help: None }
    }
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
    /// Sets the help to "did you mean", if one of `known` is close to `name`.
    pub fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        self
    }
    /// The text for `compile_error!`: message, place, line, caret, help and the chain of includes.
    pub fn render(&self, sources: &Sources) -> String {
        unimplemented!()
    }
}
