//! What a configuration file may say about the files of one derive.

use std::path::{Path, PathBuf};

use super::Sources;
use crate::limits::MAX_FILE_SIZE;
use crate::position::FileId;

/// What a tag does to the blanks beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Whitespace {
    /// Keeps them.
    #[default]
    Preserve,
    /// Drops them.
    Suppress,
    /// Leaves one: a line end if there is any.
    Minimize,
}

/// How files are found and read.
#[derive(Default)]
pub struct Settings {
    /// Where templates are, in the order in which they are tried, if not in `templates/`.
    pub folders: Option<Vec<PathBuf>>,
    /// What an unmarked side of a tag does.
    pub whitespace: Whitespace,
    /// Whether the template's prints escape.
    pub escapes: bool,
    /// The file that they were read from.
    pub(super) path: Option<PathBuf>,
}

impl Sources<'_> {
    /// The text of the configuration file of this name, beside the user's `Cargo.toml`.
    pub fn read_settings(&mut self, name: &str) -> Option<String> {
        let bytes = self.reader.read(Path::new(name), MAX_FILE_SIZE).ok()?;
        self.settings.path = Some(name.into());
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Whether this is the derive's `source`.
    pub fn is_inline(&self, file: FileId) -> bool {
        self.file(file).path.is_none()
    }
}
