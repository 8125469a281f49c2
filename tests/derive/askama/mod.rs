//! Where this syntax goes beyond Askama, or parts from it. What the two share is compared in `tests/askama/`.

mod escaping;
mod failures;
mod leniency;
mod linking;

/// Checks what a template renders as plain text.
macro_rules! text {
    ($source:tt => $($rest:tt)*) => {
        $crate::inline::check!([syntax = "askama", ext = "txt", source = $source] => $($rest)*)
    };
}

/// Checks what a template renders as HTML.
macro_rules! html {
    ($source:tt => $($rest:tt)*) => {
        $crate::inline::check!([syntax = "askama", source = $source] => $($rest)*)
    };
}

use {html, text};
