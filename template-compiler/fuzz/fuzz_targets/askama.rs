//! Any Askama text compiles or gets an error.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| template_fuzz::compile("askama", text));
