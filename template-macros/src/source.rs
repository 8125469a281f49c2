//! Template files: finding, decoding, and positions in them.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::rules::Rules;
use crate::syntax::Syntax;

/// Identifies a loaded file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A byte offset in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pos {
    pub file: FileId,
    pub offset: u32,
}

/// A position as people read it.
pub struct Location<'a> {
    /// Relative to the user's crate, such as `templates/page.html`.
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
    pub line_text: &'a str,
}

/// The files of one derive.
pub struct Sources;

#[allow(unused_variables)]
impl Sources {
    /// `root` is the folder of the user's `Cargo.toml`.
    pub fn new(root: &Path) -> Self {
        unimplemented!()
    }
    /// Loads the derive's `path`, below `templates/`. Without `syntax`, the extension decides.
    pub fn open(&mut self, path: &str, syntax: Option<&'static Syntax>) -> Result<FileId, Diagnostic> {
        unimplemented!()
    }
    /// Adds the derive's `source`, under a name such as `Greeting.source`.
    pub fn inline(&mut self, name: &str, text: &str, syntax: Option<&'static Syntax>) -> Result<FileId, Diagnostic> {
        unimplemented!()
    }
    /// Loads the file that the tag at `from` names. One file has one id, however its path is spelt.
    pub fn resolve(&mut self, path: &str, from: Pos) -> Result<FileId, Diagnostic> {
        unimplemented!()
    }
    pub fn text(&self, file: FileId) -> Rc<str> {
        unimplemented!()
    }
    pub fn rules(&self, file: FileId) -> &'static Rules {
        unimplemented!()
    }
    pub fn locate(&self, pos: Pos) -> Location<'_> {
        unimplemented!()
    }
    /// Every file read from disk, by absolute path, for rebuild tracking.
    pub fn paths(&self) -> Vec<PathBuf> {
        unimplemented!()
    }
}

/// The extensions of a path in lower case, last first: `html`, `sly` for `page.sly.html`.
pub fn extensions(path: &str) -> Vec<String> {
    let _ = path;
    unimplemented!()
}
