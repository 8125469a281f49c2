//! Gives the tests a copy of their templates, as they edit them.

use std::path::Path;
use std::{env, fs};

fn main() {
    let root = env::var("OUT_DIR").unwrap();
    let templates = Path::new(&root).join("templates");
    let _ = fs::remove_dir_all(&templates);
    copy(Path::new("templates"), &templates);
    random_edits::write_originals(Path::new(&root));
    println!("cargo::rustc-env=CARGO_MANIFEST_DIR={root}");
    // The copy is among these, so that no build starts from what a run has left.
    for folder in [Path::new("templates"), &templates] {
        println!("cargo::rerun-if-changed={}", folder.display());
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}
