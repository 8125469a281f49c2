//! Each syntax's truth, equality, arithmetic and printing, at their edges.

mod limits;
mod minx;
mod sly;
mod smarttpl;
mod symple;
mod xtemplate;

/// Checks that a render fails with a message that holds this text. Otherwise like `check!`.
macro_rules! fails {
    ($syntax:tt: $source:tt => $message:expr $(, $($fields:tt)*)?) => {{
        let result = $crate::inline::try_render!([syntax = $syntax, source = $source] $(, $($fields)*)?);
        let error = result.map(|page| page.len()).unwrap_err().to_string();
        assert!(error.contains($message), "{error}");
    }};
}

pub(crate) use fails;
