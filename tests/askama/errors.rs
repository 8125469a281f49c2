//! After changing a message, run with `TRYBUILD=overwrite` and review the `.stderr` files.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("errors/*.rs");
}
