//! Stands in for the crate `askama`: change the imports, and keep the templates.
//!
//! ```
//! use template_runtime::askama::Template;
//!
//! #[derive(Template)]
//! #[template(ext = "html", source = "{% if let Some(name) = name %}Hello, {{ name|title }}!{% endif %}")]
//! struct Greeting<'a> {
//!     name: Option<&'a str>,
//! }
//!
//! assert_eq!(Greeting { name: Some("salt & pepper") }.render()?, "Hello, Salt &amp; Pepper!");
//! # Ok::<(), template_runtime::askama::Error>(())
//! ```

use std::{fmt, io};

pub use template_macros::{AskamaTemplate as Template, filter_fn};

/// So that the option `askama` may name this module.
#[doc(hidden)]
pub use crate::__private;
use crate::buffer::Sink;
use crate::error::Fault;
use crate::render::Render;
use crate::template::{render_string, write};

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// What a render or a filter gives.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Askama's ways to render. Every template has them, in any syntax.
pub trait Template: Render + fmt::Display {
    /// Renders to a new string.
    ///
    /// # Errors
    /// When an operation in the template fails, such as a division by zero, a `?` or a filter.
    #[inline]
    fn render(&self) -> Result<String> {
        render_string(self.as_render()).map_err(Error::Render)
    }

    /// Streams the output to `writer`.
    ///
    /// # Errors
    /// As [`render`](Self::render), and when the writer fails. Part of the output may have been written by then.
    fn render_into(&self, writer: &mut dyn fmt::Write) -> Result<()> {
        let mut drain =
            |piece: &str| writer.write_str(piece).map_err(|_| Fault::new("the output could not be written"));
        Sink::stream(self.as_render(), &mut drain).map_err(Error::Render)
    }

    /// Streams the output to `writer`, then flushes it.
    ///
    /// # Errors
    /// As [`render_into`](Self::render_into).
    fn write_into(&self, writer: &mut dyn io::Write) -> io::Result<()> {
        write(self.as_render(), writer).map_err(|error| Error::Render(error).into())
    }

    /// Never compiles: it says what to write instead.
    #[doc(hidden)]
    fn render_with_values(&self, _: impl RuntimeValues) -> Result<String>
    where
        Self: Sized,
    {
        Template::render(self)
    }
}

#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "there are no runtime values",
    note = "pass the value as a field of the template's type"
)]
pub trait RuntimeValues {}

impl<T: Render + fmt::Display + ?Sized> Template for T {}

/// Why a render or a filter failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A filter could not format its result.
    Fmt,
    /// A filter's own reason.
    Custom(Cause),
    /// What a render gives: the reason, and its place in the template.
    Render(crate::error::Error),
}

impl Error {
    /// An error with a reason of your own: another error, or a text.
    pub fn custom(reason: impl Into<Cause>) -> Self {
        Self::Custom(reason.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fmt => fmt::Error.fmt(f),
            Self::Custom(reason) => reason.fmt(f),
            Self::Render(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Fmt => None,
            Self::Custom(reason) => Some(&**reason),
            Self::Render(error) => error.source(),
        }
    }
}

impl From<fmt::Error> for Error {
    fn from(_: fmt::Error) -> Self {
        Self::Fmt
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::custom(error)
    }
}

impl From<Cause> for Error {
    fn from(reason: Cause) -> Self {
        Self::Custom(reason)
    }
}

#[cfg(feature = "json")]
impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::custom(error)
    }
}

impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<crate::error::Error> for Error {
    fn from(error: crate::error::Error) -> Self {
        Self::Render(error)
    }
}

impl From<Error> for fmt::Error {
    fn from(_: Error) -> Self {
        Self
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let cause = std::error::Error::source(&error).and_then(|cause| cause.downcast_ref::<Self>());
        Self::new(cause.map_or(io::ErrorKind::Other, Self::kind), error)
    }
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Self {
        match error {
            Error::Fmt => fmt::Error.into(),
            Error::Custom(reason) => Self::new(reason.to_string()).caused_by(reason),
            Error::Render(error) => error.into(),
        }
    }
}

/// The type of the second parameter of a [`filter_fn`]. There are no runtime values, so it holds none.
pub trait Values {}

impl Values for () {}

/// What a filter can say about the escaping of its result.
pub mod filters {
    use std::fmt::{self, Display};

    pub use crate::value::Safe;

    /// A type whose `Display` writes HTML, which a template prints without escaping.
    pub trait HtmlSafe: Display {}

    impl<T: HtmlSafe + ?Sized> HtmlSafe for &T {}
    impl<T: HtmlSafe + ?Sized> HtmlSafe for Box<T> {}
    impl<T: HtmlSafe + ?Sized> HtmlSafe for std::rc::Rc<T> {}
    impl<T: HtmlSafe + ?Sized> HtmlSafe for std::sync::Arc<T> {}

    /// A value of which it is known only at render time whether it is [`Safe`].
    #[derive(Clone, Copy, Debug)]
    pub enum MaybeSafe<T> {
        /// It is printed as it is.
        Safe(T),
        /// It is escaped.
        NeedsEscaping(T),
    }

    impl<T: Display> Display for MaybeSafe<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let (Self::Safe(value) | Self::NeedsEscaping(value)) = self;
            value.fmt(f)
        }
    }
}
