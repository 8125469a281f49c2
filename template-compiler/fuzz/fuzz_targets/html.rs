//! The HTML analysis takes any text and any control flow.
#![no_main]

libfuzzer_sys::fuzz_target!(|sketch: &str| template_compiler::checks::analyse(sketch));
