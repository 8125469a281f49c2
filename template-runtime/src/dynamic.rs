//! Templates of different types behind one pointer type.

use std::{fmt, io};

use crate::error::Error;
use crate::render::Render;
use crate::template::{append, display, render_string, write};
use crate::value::{Data, Value};

/// Any template, as a trait object. Every [`Template`](crate::Template) has this trait.
///
/// A `dyn DynTemplate`, with or without `Send` and `Sync`, has `render`, `render_into`, `write_to` and `Display`. In
/// another template it renders in place, and `Rendered::new` makes a response of it.
///
/// ```
/// use template_runtime::{DynTemplate, Template};
///
/// #[derive(Template)]
/// #[template(source = "<h2>{{text}}</h2>")]
/// struct Heading { text: &'static str }
///
/// #[derive(Template)]
/// #[template(source = "<meter value={{share}}></meter>")]
/// struct Meter { share: f32 }
///
/// #[derive(Template)]
/// #[template(source = "{{#each(widgets)}}{{this}}{{/each}}")]
/// struct Board { widgets: Vec<Box<dyn DynTemplate>> }
///
/// let board = Board { widgets: vec![Box::new(Heading { text: "R&D" }), Box::new(Meter { share: 0.5 })] };
/// assert_eq!(board.widgets[0].render()?, "<h2>R&amp;D</h2>");
/// assert_eq!(board.widgets[0].content_type(), "text/html; charset=utf-8");
/// assert!(board.render()?.starts_with("<h2>R&amp;D</h2><meter"));
/// # Ok::<(), template_runtime::Error>(())
/// ```
pub trait DynTemplate: Render {
    /// The media type of this value's output. For an enum it is that of the variant's own template.
    fn content_type(&self) -> &'static str;
}

impl<T: Render> DynTemplate for T {
    fn content_type(&self) -> &'static str {
        self.info().media_type()
    }
}

// As methods of the trait, these would be ambiguous with those of `Template` wherever both are in scope.
macro_rules! objects {
    ($($type:ty),*) => {$(
        impl $type {
            /// Renders to a new string.
            ///
            /// # Errors
            /// As [`Template::render`](crate::Template::render).
            pub fn render(&self) -> Result<String, Error> {
                render_string(self)
            }

            /// Appends the output to `string`.
            ///
            /// # Errors
            /// As [`Template::render_into`](crate::Template::render_into).
            pub fn render_into(&self, string: &mut String) -> Result<(), Error> {
                append(self, string)
            }

            /// Streams the output to `writer`, then flushes it.
            ///
            /// # Errors
            /// As [`Template::write_to`](crate::Template::write_to).
            pub fn write_to(&self, mut writer: impl io::Write) -> Result<(), Error> {
                write(self, &mut writer)
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                display(self, f)
            }
        }

        impl Data for $type {
            #[inline]
            fn value(&self) -> Value<'_> {
                Value::Template(self)
            }
        }
    )*};
}

objects!(
    dyn DynTemplate + '_,
    dyn DynTemplate + Send + '_,
    dyn DynTemplate + Sync + '_,
    dyn DynTemplate + Send + Sync + '_
);
