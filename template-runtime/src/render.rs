//! A template of any type, as the code around it sees it.

use crate::buffer::{Drain, LearntSize, Level, Rendering, Sink};
use crate::error::{Error, Fault, Site};

/// The part of [`Template`](crate::Template) that the derive writes.
pub trait Render: AsRender {
    /// Writes the output to `sink`.
    fn render_to(&self, sink: &mut Sink<'_>) -> Result<(), Error>;

    /// What is known about the template or, for a variant that wraps another, about that one.
    fn info(&self) -> &'static Info;
}

/// Erases a template's type, so that the code around a render is compiled once and not for every template.
pub trait AsRender {
    /// This template as a trait object.
    fn as_render(&self) -> &dyn Render;
}

impl<T: Render> AsRender for T {
    #[inline(always)]
    fn as_render(&self) -> &dyn Render {
        self
    }
}

macro_rules! through_pointers {
    ($($type:ty),*) => {$(
        impl<T: Render + ?Sized> Render for $type {
            #[inline]
            fn render_to(&self, sink: &mut Sink<'_>) -> Result<(), Error> {
                T::render_to(self, sink)
            }

            #[inline]
            fn info(&self) -> &'static Info {
                T::info(self)
            }
        }
    )*};
}

through_pointers!(&T, &mut T, Box<T>, std::rc::Rc<T>, std::sync::Arc<T>);

/// What is known about one template.
#[derive(Debug)]
pub struct Info {
    pub(crate) site: Site,
    media_type: &'static str,
    is_markup: bool,
    pub(crate) size: LearntSize,
}

impl Info {
    /// Describes the template that starts at `site`.
    pub const fn new(site: Site, media_type: &'static str, is_markup: bool) -> Self {
        Self { site, media_type, is_markup, size: LearntSize::new() }
    }

    /// The media type of the output.
    #[inline]
    pub fn media_type(&self) -> &'static str {
        self.media_type
    }

    /// Whether the output is HTML or XML, and not plain text.
    #[inline]
    pub fn is_markup(&self) -> bool {
        self.is_markup
    }
}

/// The media type that all of an enum's variants have. If they differ it is plain text, as which any output is harmless.
pub const fn shared_media_type(types: &[&'static str]) -> &'static str {
    match types {
        [only] => only,
        [first, second, ..] if first.eq_ignore_ascii_case(second) => shared_media_type(types.split_at(1).1),
        _ => "text/plain; charset=utf-8",
    }
}

impl Sink<'_> {
    /// Renders `template` in pieces, each of whole characters.
    pub(crate) fn stream(template: &dyn Render, drain: Drain<'_>) -> Result<(), Error> {
        let info = template.info();
        let _render = Rendering::start(info.site)?;
        Sink::drained(info.size.capacity(), info.site, drain, |sink| template.render_to(sink))
    }

    /// Renders `template` in place, unescaped.
    #[inline(always)]
    pub fn push_template(&mut self, template: &dyn Render) -> Result<(), Fault> {
        let _level = Level::enter()?;
        if self.failed() { Ok(()) } else { Ok(template.render_to(self)?) }
    }
}

/// Renders a template that is a value in another one to a string.
pub fn render_nested(template: &dyn Render) -> Result<String, Fault> {
    let mut sink = Sink::new(String::new(), template.info().site);
    let returned = sink.push_template(template);
    sink.outcome(Ok(()))?;
    returned.map(|()| sink.take())
}
