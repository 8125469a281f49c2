//! Template files: finding, decoding, and positions in them.

mod decode;
mod lines;
mod search;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::limits::MAX_FILE_SIZE;
use crate::rules::Rules;
use crate::syntax::{self, Syntax};
use lines::Lines;
pub use lines::Location;
use search::Search;

/// The folder of templates, beside the user's `Cargo.toml`.
const TEMPLATES: &str = "templates";

/// Identifies a loaded file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A byte offset in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pos {
    pub file: FileId,
    pub offset: u32,
}

struct File {
    name: String,
    /// From the root, as it was found. Inline text has none.
    path: Option<PathBuf>,
    text: Rc<str>,
    lines: Lines,
    syntax: &'static Syntax,
    loaded_by: Option<Pos>,
}

/// The files of one derive.
pub struct Sources {
    root: PathBuf,
    files: Vec<File>,
    /// By canonical path and syntax: a file without a syntax's extension is read anew for each syntax that includes it.
    loaded: HashMap<(PathBuf, &'static str), FileId>,
    /// What each file's paths have led to, so that a repeated include does not touch the disk.
    resolved: HashMap<(FileId, String), FileId>,
}

impl Sources {
    /// `root` is the folder of the user's `Cargo.toml`.
    pub fn new(root: &Path) -> Self {
        Self { root: root.into(), files: Vec::new(), loaded: HashMap::new(), resolved: HashMap::new() }
    }

    /// Loads the derive's `path`, below `templates/`. Without `syntax`, the extension decides.
    pub fn open(&mut self, path: &str, syntax: Option<&'static Syntax>) -> Result<FileId, Diagnostic> {
        let search = Search { root: &self.root, folders: vec![TEMPLATES.into()], endings: Vec::new() };
        let found = search.find(path)?;
        self.load(found, syntax.or_else(|| syntax::by_extension(path)).unwrap_or(syntax::ALL[0]), None)
    }

    /// Adds the derive's `source`, under a name such as `Greeting.source`.
    pub fn inline(&mut self, name: &str, text: &str, syntax: Option<&'static Syntax>) -> Result<FileId, Diagnostic> {
        check_size(name, text.len())?;
        Ok(self.add(name.into(), None, text, syntax.unwrap_or(syntax::ALL[0]), None))
    }

    /// Loads the file that the tag at `from` names. One file has one id, however its path is spelt.
    pub fn resolve(&mut self, path: &str, from: Pos) -> Result<FileId, Diagnostic> {
        let key = (from.file, path.to_owned());
        if let Some(&file) = self.resolved.get(&key) {
            return Ok(file);
        }
        let placed = |error: Diagnostic| Diagnostic { pos: error.pos.or(Some(from)), ..error };
        let found = self.search_from(from.file, path).find(path).map_err(placed)?;
        let syntax = syntax::by_extension(&found.to_string_lossy()).unwrap_or(self.syntax(from.file));
        let file = self.load(found, syntax, Some(from)).map_err(placed)?;
        self.resolved.insert(key, file);
        Ok(file)
    }

    pub fn text(&self, file: FileId) -> Rc<str> {
        Rc::clone(&self.file(file).text)
    }

    pub fn syntax(&self, file: FileId) -> &'static Syntax {
        self.file(file).syntax
    }

    pub fn rules(&self, file: FileId) -> &'static Rules {
        &self.syntax(file).rules
    }

    /// The tag that first asked for this file.
    pub fn loaded_by(&self, file: FileId) -> Option<Pos> {
        self.file(file).loaded_by
    }

    /// Takes logarithmic time, however long the line.
    pub fn locate(&self, pos: Pos) -> Location<'_> {
        let file = self.file(pos.file);
        file.lines.locate(&file.name, &file.text, pos.offset as usize)
    }

    /// Every file read from disk, by absolute path, for rebuild tracking.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.iter().filter_map(|file| Some(self.root.join(file.path.as_ref()?))).collect()
    }

    fn file(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }

    fn search_from(&self, includer: FileId, path: &str) -> Search<'_> {
        let includer = self.file(includer);
        let beside = includer.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(TEMPLATES));
        let mut folders = vec![beside.to_owned()];
        if !path.starts_with('.') && beside != Path::new(TEMPLATES) {
            folders.push(TEMPLATES.into());
        }
        let mut endings = vec![format!(".{}", includer.syntax.extension)];
        if includer.path.is_some() {
            let name = file_name(&includer.name);
            endings.extend(name.match_indices('.').map(|(dot, _)| name[dot..].to_owned()));
        }
        Search { root: &self.root, folders, endings }
    }

    fn load(&mut self, path: PathBuf, syntax: &'static Syntax, from: Option<Pos>) -> Result<FileId, Diagnostic> {
        let name = search::tidy(&path);
        let unreadable = |error: io::Error| Diagnostic::unplaced(format!("cannot read `{name}`: {error}"));
        let key = (self.root.join(&path).canonicalize().map_err(unreadable)?, syntax.name);
        if let Some(&file) = self.loaded.get(&key) {
            return Ok(file);
        }
        let mut bytes = Vec::new();
        let opened = fs::File::open(&key.0).map_err(unreadable)?;
        opened.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        check_size(&name, bytes.len())?;
        let (text, flaw) = decode::decode(&bytes);
        let file = self.add(name, Some(path), &text, syntax, from);
        if let Some(flaw) = flaw {
            let pos = Pos { file, offset: flaw.offset as u32 };
            return Err(Diagnostic::new(pos, flaw.message).help("save the file as UTF-8"));
        }
        self.loaded.insert(key, file);
        Ok(file)
    }

    fn add(
        &mut self,
        name: String,
        path: Option<PathBuf>,
        text: &str,
        syntax: &'static Syntax,
        loaded_by: Option<Pos>,
    ) -> FileId {
        self.files.push(File { name, path, text: text.into(), lines: Lines::new(text), syntax, loaded_by });
        FileId(self.files.len() as u32 - 1)
    }
}

fn check_size(name: &str, size: usize) -> Result<(), Diagnostic> {
    if size <= MAX_FILE_SIZE {
        return Ok(());
    }
    let message = format!("`{name}` is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    Err(Diagnostic::unplaced(message).help("pass large content in as data, or serve it as a file of its own"))
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The extensions of a path in lower case, last first: `html`, `sly` for `page.sly.html`.
pub fn extensions(path: &str) -> Vec<String> {
    let Some((_, all)) = file_name(path).split_once('.') else { return Vec::new() };
    all.rsplit('.').map(str::to_lowercase).collect()
}
