//! The feature `reload`, as a program meets it. Each test edits a folder of its own, in a copy of `templates/`.
#![cfg(debug_assertions)]
#![forbid(unsafe_code)]

mod edits;
mod problems;
mod random;
mod versions;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A template file, which is put back as it was when this is dropped.
struct File {
    path: PathBuf,
    original: Option<(Vec<u8>, SystemTime)>,
}

impl File {
    fn at(name: &str) -> Self {
        Self::below(env!("CARGO_MANIFEST_DIR"), name)
    }

    fn below(root: &str, name: &str) -> Self {
        let path = Path::new(root).join("templates").join(name);
        let original = fs::read(&path).ok().map(|bytes| (bytes, path.metadata().unwrap().modified().unwrap()));
        Self { path, original }
    }

    /// Writes in place, and gives the file its first time back, so that only its bytes tell of the edit.
    fn write(&self, text: impl AsRef<[u8]>) {
        fs::write(&self.path, text).unwrap();
        if let Some((_, modified)) = self.original {
            fs::File::options().write(true).open(&self.path).unwrap().set_modified(modified).unwrap();
        }
    }

    /// Replaces some text of the original.
    fn replace(&self, old: &str, new: &str) {
        let original = str::from_utf8(&self.original.as_ref().unwrap().0).unwrap();
        assert!(original.contains(old), "{old}");
        self.write(original.replace(old, new));
    }

    fn remove(&self) {
        fs::remove_file(&self.path).unwrap();
    }
}

impl Drop for File {
    fn drop(&mut self) {
        match &self.original {
            Some((original, _)) => self.write(original),
            None => drop(fs::remove_file(&self.path)),
        }
    }
}

/// A program compiles its templates again, and so needs the compiler that its derives had.
#[test]
fn each_feature_of_the_derives_reaches_the_programs_own_compiler() {
    let manifest = include_str!("../../../../template-runtime/Cargo.toml");
    let features: Vec<&str> =
        manifest.split("\"template-macros/").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert!(features.len() > 1);
    for feature in features.into_iter().filter(|feature| *feature != "reload") {
        assert!(manifest.contains(&format!("\"template-compiler?/{feature}\"")), "{feature}");
    }
}
