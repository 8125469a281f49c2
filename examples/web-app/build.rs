//! Cargo rebuilds for an edit of a template by itself. This adds a new file that hides an included one.

fn main() {
    println!("cargo::rerun-if-changed=templates");
}
