//! Where the compiler gets files from.

use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// A way to read the files of the user's crate. Every path starts at the folder of its `Cargo.toml`.
pub trait Files: Sync {
    /// The first `limit` bytes of a file.
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>>;

    /// What is at this path, if anything.
    fn entry(&self, path: &Path) -> Option<Entry>;

    /// The names in a folder, in any order.
    fn names(&self, folder: &Path) -> Vec<String>;

    /// A path that is the same for all ways to reach one file.
    fn identity(&self, path: &Path) -> io::Result<PathBuf>;
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A file.
    File,
    /// A folder.
    Folder,
}

/// The files below this folder on disk.
#[derive(Clone, Debug)]
pub struct Disk(pub PathBuf);

impl Files for Disk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        fs::File::open(self.0.join(path))?.take(limit as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        let kind = self.0.join(path).metadata().ok()?.file_type();
        if kind.is_dir() { Some(Entry::Folder) } else { kind.is_file().then_some(Entry::File) }
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        let Ok(entries) = self.0.join(folder).read_dir() else { return Vec::new() };
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect()
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.join(path).canonicalize()
    }
}

/// Files in memory: each path, such as `templates/page.html`, and its text.
#[derive(Clone, Copy, Debug)]
pub struct Memory<'a>(pub &'a [(&'a str, &'a str)]);

impl Memory<'_> {
    /// The rest of each path that starts with `start`, and its text.
    fn below(&self, start: &Path) -> impl Iterator<Item = (&Path, &str)> {
        let start = shortened(start);
        self.0.iter().filter_map(move |(path, text)| Some((Path::new(path).strip_prefix(&start).ok()?, *text)))
    }
}

impl Files for Memory<'_> {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let (_, text) = self.below(path).find(|(rest, _)| *rest == Path::new("")).ok_or(io::ErrorKind::NotFound)?;
        Ok(text.as_bytes()[..text.len().min(limit)].to_vec())
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        self.below(path).next().map(|(rest, _)| if rest == Path::new("") { Entry::File } else { Entry::Folder })
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        self.below(folder).filter_map(|(rest, _)| Some(rest.iter().next()?.to_str()?.to_owned())).collect()
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(shortened(path))
    }
}

/// A path without needless `.` and `..`.
pub fn shortened(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir && short.file_name().is_some() {
            short.pop();
        } else {
            short.push(component);
        }
    }
    short
}
