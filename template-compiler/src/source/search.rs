//! From a path as a template spells it to a file.

use std::path::{Path, PathBuf};

use super::files::{Entry, Files, shortened};
use crate::diagnostic::{Diagnostic, closest};
use crate::sorted::Sorted;

/// The places where a path may lead.
pub struct Search<'a> {
    pub files: &'a dyn Files,
    /// From the root, in the order in which they are tried.
    pub folders: Vec<PathBuf>,
    /// What the path may have left off, such as `.xtpl`.
    pub endings: Vec<String>,
}

impl Search<'_> {
    /// The file's path from the root.
    pub fn find(&self, path: &str) -> Result<PathBuf, Diagnostic> {
        if path.is_empty() {
            return Err(Diagnostic::unplaced("the template's path is empty"));
        }
        self.folders.iter().find_map(|folder| self.complete(folder.join(path))).ok_or_else(|| self.missing(path))
    }

    fn complete(&self, path: PathBuf) -> Option<PathBuf> {
        let is_file = |path: &PathBuf| self.files.entry(path) == Some(Entry::File);
        if is_file(&path) {
            return Some(path);
        }
        let stem = path.file_name()?.to_str()?;
        let exact = |ending: &String| path.with_file_name(format!("{stem}{ending}"));
        self.endings.iter().map(exact).find(is_file).or_else(|| {
            let completes = |name: &String| {
                let rest = name.strip_prefix(stem);
                rest.is_some_and(|rest| self.endings.iter().any(|ending| ending.eq_ignore_ascii_case(rest)))
            };
            self.siblings(&path).into_iter().filter(completes).map(|name| path.with_file_name(name)).find(is_file)
        })
    }

    /// The names in the folder that would hold `path`, sorted.
    fn siblings(&self, path: &Path) -> Vec<String> {
        let mut names = Sorted::default();
        for name in path.parent().map(|folder| self.files.names(folder)).unwrap_or_default() {
            names.add(name, ());
        }
        names.into_entries().into_iter().map(|(name, ())| name).collect()
    }

    fn missing(&self, path: &str) -> Diagnostic {
        let tried: Vec<_> = self.folders.iter().map(|folder| folder.join(path)).collect();
        if let Some(folder) = tried.iter().find(|path| self.files.entry(path) == Some(Entry::Folder)) {
            return Diagnostic::unplaced(format!("`{}` is a folder, not a template", tidy(folder)));
        }
        let places: Vec<_> = tried.iter().map(|path| format!("`{}`", tidy(path))).collect();
        let error = Diagnostic::unplaced(format!("cannot find the template `{path}`"));
        let ending = self.endings.first().filter(|_| Path::new(path).extension().is_none());
        let ending = ending.map(|ending| format!(", with or without `{ending}`")).unwrap_or_default();
        match self.similar(path) {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None => error.help(format!("there is no file at {}{ending}", places.join(" or "))),
        }
    }

    /// A path that exists, and differs from this one by a slip in some of its parts or by its extension.
    fn similar(&self, path: &str) -> Option<String> {
        self.folders.iter().find_map(|folder| {
            let mut parts = Vec::new();
            for part in path.split('/') {
                let place = folder.join(parts.join("/")).join(part);
                let exists = self.files.entry(&place).is_some();
                parts.push(if exists { part.to_owned() } else { similar_name(part, &self.siblings(&place))? });
            }
            Some(parts.join("/")).filter(|similar| self.files.entry(&folder.join(similar)) == Some(Entry::File))
        })
    }
}

/// Compares stems first, as a shared extension would make any two short names look alike.
fn similar_name(name: &str, names: &[String]) -> Option<String> {
    fn stem(name: &str) -> &str {
        name.split('.').next().unwrap_or(name)
    }
    let best = closest(stem(name), names.iter().map(|name| stem(name)))?;
    let alike = names.iter().filter(|name| stem(name) == best);
    alike.min_by_key(|candidate| strsim::osa_distance(name, candidate)).cloned()
}

/// A path for messages: with forward slashes, and without needless `.` and `..`.
pub fn tidy(path: &Path) -> String {
    shortened(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
