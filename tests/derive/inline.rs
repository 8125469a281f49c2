//! A short way to render one template.

/// Renders a template with these options, on a struct with these fields.
macro_rules! try_render {
    ([$($option:tt)*] $(, $field:ident: $type:ty = $value:expr)* $(,)?) => {{
        #[derive(template_runtime::Template)]
        #[template($($option)*)]
        #[allow(dead_code, reason = "a test may give a field in order to show that it is not read")]
        struct Page {
            $($field: $type),*
        }
        template_runtime::Template::render(&Page { $($field: $value),* })
    }};
}

/// Checks what a template renders: `check!("sly": "@( n )" => "1", n: u8 = 1)`, or with all its options in brackets.
macro_rules! check {
    ($syntax:tt: $source:tt => $($rest:tt)*) => {
        check!([syntax = $syntax, source = $source] => $($rest)*)
    };
    ([$($option:tt)*] => $expected:expr $(, $($fields:tt)*)?) => {
        assert_eq!($crate::inline::try_render!([$($option)*] $(, $($fields)*)?).unwrap(), $expected)
    };
}

pub(crate) use {check, try_render};
