//! Runs the tests of the packages that use a web framework.
//!
//! As default members of the workspace they would turn on the frameworks for every example.

use std::process::Command;

#[test]
fn the_frameworks_and_the_web_app_pass_their_tests() {
    let status = Command::new(env!("CARGO"))
        .args(["test", "--package", "framework-tests", "--package", "web-app"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status()
        .unwrap();
    assert!(status.success());
}

/// Alone, so that the feature `reload` reaches no other test.
#[test]
fn reloading_passes_its_tests() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--package", "reload-tests"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    assert!(cargo.status().unwrap().success());
}
