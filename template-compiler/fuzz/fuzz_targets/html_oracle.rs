//! The HTML analysis puts each print where html5ever finds it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    template_compiler::checks::compare_with_html5ever(bytes);
});
