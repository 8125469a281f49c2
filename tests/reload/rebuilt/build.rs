//! Writes the edited templates, and a type for each.

fn main() {
    let root = std::env::var("OUT_DIR").unwrap();
    random_edits::write_edits(root.as_ref());
    std::fs::write(format!("{root}/templates/notice.html"), "compiled").unwrap();
    println!("cargo::rustc-env=CARGO_MANIFEST_DIR={root}");
}
