//! Every random edit, compiled as a rebuild would.

use template_runtime::{Error, Safe, Template};

const _: () = assert!(!cfg!(debug_assertions), "these pages would be reloadable, and so no reference");

/// The folder that holds `templates/`.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// One version of a sketch.
pub struct Page {
    /// The sketch's name.
    pub sketch: &'static str,
    /// Its folder below `templates/`.
    pub folder: &'static str,
    /// Renders it with the data of this number.
    pub render: fn(usize) -> Result<String, Error>,
}

/// An item of a list.
pub struct Link {
    pub title: &'static str,
    pub rank: u32,
}

/// A nested template.
#[derive(Template)]
#[template(source = "<i>A & B</i>")]
pub struct Badge;

/// A page whose file a test may edit.
#[derive(Template)]
#[template(path = "notice.html")]
pub struct Notice;

/// Markup that is trusted.
pub fn trusted() -> Safe<&'static str> {
    Safe("<b>bold</b>")
}

/// The number of sets of data.
pub const DATA: usize = 3;

/// A [`Page`] for a template with these options. Its fields are those that `random-edits` lists.
#[macro_export]
macro_rules! page {
    ($sketch:literal, $folder:literal, $($options:tt)*) => {{
        #[derive(::template_runtime::Template)]
        #[template($($options)*)]
        #[allow(dead_code, reason = "an edit may have left any field out")]
        struct Fields {
            name: &'static str,
            url: String,
            count: i32,
            price: f64,
            flag: bool,
            note: Option<&'static str>,
            links: Vec<$crate::Link>,
            safe: ::template_runtime::Safe<&'static str>,
            badge: $crate::Badge,
        }

        let render = |data: usize| {
            ::template_runtime::Template::render(&Fields {
                name: ["ann", "</script><a b='\"&amp; \\é\n", ""][data],
                url: ["/a b?c=d&e", "javascript:alert(1)", "https://example.org/%41"][data].into(),
                count: [2, -3, 0][data],
                price: [1.5, -1e21, f64::NAN][data],
                flag: data != 1,
                note: [Some("later"), None, Some("<")][data],
                links: (0..[3, 1, 0][data]).map(|rank| $crate::Link { title: "a<b", rank }).collect(),
                safe: $crate::trusted(),
                badge: $crate::Badge,
            })
        };
        $crate::Page { sketch: $sketch, folder: $folder, render }
    }};
}

/// The edits of every sketch, in the order in which to make them.
pub fn edits() -> Vec<Page> {
    include!(concat!(env!("OUT_DIR"), "/pages.rs"))
}
