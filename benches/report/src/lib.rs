//! What the benchmark programs share to check and report their results.

pub mod table;

use std::path::Path;
use std::process::Command;

/// Runs cargo in `folder` and returns what it printed.
pub fn cargo(folder: &Path, arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "cargo {arguments:?} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Panics unless two engines printed the same page. They may spell escapes differently, leave quotes and slashes
/// alone where those are harmless, and drop a file's last line break.
pub fn assert_same(what: &str, ours: &str, theirs: &str) {
    const SPELLINGS: [(&str, &[&str]); 9] = [
        ("&lt;", &["&#60;"]),
        ("&gt;", &["&#62;"]),
        ("&amp;", &["&#38;"]),
        ("\"", &["&quot;", "&#34;"]),
        ("'", &["&#39;", "&#039;", "&#x27;", "\\u0027"]),
        ("/", &["&#x2f;", "&#x2F;"]),
        ("\\\"", &["\\u0022"]),
        ("<", &["\\u003C", "\\u003c"]),
        ("&", &["\\u0026"]),
    ];
    let [ours, theirs] = [ours, theirs].map(|page| {
        let mut page = page.trim_end().to_owned();
        for (usual, others) in SPELLINGS {
            page = others.iter().fold(page, |page, other| page.replace(other, usual));
        }
        page
    });
    let difference = ours.lines().zip(theirs.lines()).find(|(ours, theirs)| ours != theirs);
    assert!(ours == theirs, "{what} prints a different page: {difference:#?}");
}
