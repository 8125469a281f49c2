//! After a random edit, a render gives what a rebuild gives.

use std::fs;
use std::path::Path;

use rebuilt_pages::{DATA, Page, page};

use crate::File;

/// The output or the error, without the folder in which two versions of a page differ.
fn outcome(page: &Page, data: usize) -> Result<String, String> {
    (page.render)(data).map_err(|error| error.to_string().replace(&format!("/{}/", page.folder), "/"))
}

#[test]
fn a_reloaded_page_equals_the_rebuilt_one() {
    let originals = include!(concat!(env!("OUT_DIR"), "/pages.rs"));
    let (mut pages, mut errors) = (0, 0);
    for rebuilt in rebuilt_pages::edits() {
        let reloaded: &Page = originals.iter().find(|page| page.sketch == rebuilt.sketch).unwrap();
        let folder = Path::new(rebuilt_pages::ROOT).join("templates").join(rebuilt.folder);
        let mut edited = Vec::new();
        for entry in folder.read_dir().unwrap().map(Result::unwrap) {
            let file = File::at(&format!("{}/{}", reloaded.folder, entry.file_name().display()));
            file.write(fs::read(entry.path()).unwrap());
            edited.push(file);
        }
        for data in 0..DATA {
            let expected = outcome(&rebuilt, data);
            assert_eq!(outcome(reloaded, data), expected, "{}, with data {data}", folder.display());
            *(if expected.is_ok() { &mut pages } else { &mut errors }) += 1;
        }
    }
    assert!(errors > 0 && pages > 2 * errors, "{pages} pages and {errors} errors were compared");
}

#[test]
fn the_code_of_a_release_build_does_not_follow_its_file() {
    let file = File::below(rebuilt_pages::ROOT, "notice.html");
    file.write("edited");
    assert_eq!(rebuilt_pages::Notice.to_string(), "compiled");
}
