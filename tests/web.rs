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
