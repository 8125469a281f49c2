//! Loading from a real folder, and what its errors say.

use std::path::PathBuf;
use std::{env, fs, process};

use super::{Disk, Severity, Sources};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_FILE_SIZE;
use crate::position::{FileId, Pos};

/// A user's crate with these templates, which is removed on drop.
struct Crate(PathBuf, Sources<'static>);

impl Crate {
    fn new(test: &str, files: &[(&str, &[u8])]) -> Self {
        let root = env::temp_dir().join(format!("template-compiler-{}-{test}", process::id()));
        for (name, bytes) in files {
            let path = root.join("templates").join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        let sources = Sources::new(Box::leak(Box::new(Disk(root.clone()))), crate::syntax::ALL);
        Self(root, sources)
    }

    /// Opens the first path, and follows each further one from the start of the file before it.
    fn follow(&mut self, paths: &[&str]) -> Result<FileId, String> {
        let first = self.1.open(paths[0], None);
        let last = first.and_then(|first| {
            paths[1..].iter().try_fold(first, |file, path| self.1.resolve(path, Pos { file, offset: 0 }))
        });
        last.map_err(|error| self.1.report(Severity::Error, &error).to_string())
    }

    #[track_caller]
    fn refuses(&mut self, paths: &[&str], words: &str) {
        let message = self.follow(paths).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

impl Drop for Crate {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

#[test]
fn one_file_has_one_id_and_the_nearest_wins() {
    let mut site =
        Crate::new("ids", &[("a/page.html", b""), ("a/part.xtpl", b""), ("part.xtpl", b""), ("top.html", b"")]);
    let near = site.follow(&["a/part.xtpl"]).unwrap();
    for path in ["part", "./part.xtpl", "../a/./part", "a/part"] {
        assert_eq!(site.follow(&["a/page.html", path]), Ok(near));
    }
    assert_ne!(site.follow(&["a/page.html", "../part"]).unwrap(), near);
    assert_eq!(site.1.paths().len(), 3);
    site.follow(&["a/page.html", "top"]).unwrap();
    site.refuses(&["a/page.html", "./top"], "no file at `templates/a/top`, with or without `.xtpl`");
}

#[test]
fn a_missing_file_gets_a_suggestion() {
    let mut site = Crate::new("missing", &[("page.html", b""), ("parts/footer.html", b""), ("parts/b.html", b"")]);
    site.refuses(&["pgae.html"], "did you mean `page.html`?");
    site.refuses(&["page.sly"], "did you mean `page.html`?");
    site.refuses(&["page.html", "part/footr.html"], "did you mean `parts/footer.html`?");
    site.refuses(&["parts/b.html", "a.html"], "no file at `templates/parts/a.html` or `templates/a.html`");
    site.refuses(&["page.html", "parts"], "`templates/parts` is a folder");
    site.refuses(&["page.html", ""], "path is empty");
}

#[test]
fn a_legacy_code_page_is_named_with_its_line_and_its_includers() {
    let mut site = Crate::new("legacy", &[("a.html", b""), ("b.html", b""), ("c.sly", b"one\r\n\tcaf\xE9 noir\r\n")]);
    let expected = "\
this file is not UTF-8: byte 0xE9 may be of a legacy code page
 --> templates/c.sly:2:5
  |
2 |     caf\u{FFFD} noir
  |        ^
  = help: save the file as UTF-8
  = note: included from templates/b.html:1:1
  = note: included from templates/a.html:1:1";
    assert_eq!(site.follow(&["a.html", "b", "c.sly"]).unwrap_err(), expected);
}

#[test]
fn what_is_not_text_is_refused() {
    let large = vec![b' '; MAX_FILE_SIZE + 1];
    let files: [(_, &[u8]); 5] = [
        ("unmarked", b"h\0i\0"),
        ("utf32", b"\xFF\xFE\0\0h\0\0\0"),
        ("surrogate", b"\xFE\xFF\0\n\xD8\x00\0a"),
        ("odd", b"\xFF\xFEa\0b"),
        ("large", &large),
    ];
    let mut site = Crate::new("binary", &files);
    site.refuses(&["unmarked"], "UTF-16 without a byte order mark");
    site.refuses(&["utf32"], "UTF-32");
    site.refuses(&["surrogate"], "half of a character\n --> templates/surrogate:2:1");
    site.refuses(&["odd"], "half of a character");
    site.refuses(&["large"], "`templates/large` is larger than the limit of 16 MiB");
}

#[test]
fn only_a_close_name_is_suggested() {
    let help = |name| Diagnostic::unplaced("").suggest(name, ["id", "name", "Title", "names"]).help;
    assert_eq!(help("nmae").as_deref(), Some("did you mean `name`?"));
    assert_eq!(help("title").as_deref(), Some("did you mean `Title`?"));
    assert_eq!((help("if"), help("price")), (None, None));
}
