//! Names the runtime's escapers and guards.

use super::runtime_names;
use crate::program::escaping::{Core, Escaper, Guard, Layer, Subject};

/// Calls a macro with the escaping's variants, each of which names an item of the runtime.
#[doc(hidden)]
#[macro_export]
macro_rules! with_escaping_names {
    ($then:ident) => { $then! {
        core(Core): Raw Plain Entities Text FirstLine MaybeFirstLine TextOnly FirstLineOnly MaybeFirstLineOnly Unsure
            FirstLineUnsure Leading Comment Cdata Attribute Filtered FilteredUnquoted Trigger Setting MaybeScript
            Name Attributes MoreAttributes Url Image Host Href Component Query Candidates CandidateStart Candidate
            JsValue JsSpaced JsObject JsName JsString JsStrict JsEncoded JsRegex JsPattern Json JsonEncoded
            CssValue CssString CssStrict CssUrl CssImport CssPath CssQuery CssParameters;
        layer(Layer): Quoted Unquoted Percent Decoded InCdata Commented CommentEnd Arrow SearchedString SearchedCode Xml;
        subject(Subject): Text Url Image Candidates Refresh Animation Confirm Config Element Attribute;
    } };
}
with_escaping_names!(runtime_names);

/// The type that escapes a print.
pub fn escaper(escaper: &Escaper) -> String {
    let mut path = format!("__rt::escape::{}", core(escaper.core));
    for outer in escaper.needed_layers() {
        path = format!("__rt::escape::{}<{path}>", layer(outer));
    }
    if escaper.guarded { format!("__rt::escape::Guarded<{path}>") } else { path }
}

/// The statement that takes a guard's step. `site` is a literal that names the place.
pub fn guard(guard: &Guard, site: &str) -> String {
    match guard {
        Guard::Open(check) => {
            let (subject, filled, (refused, attributes)) = (subject(check.subject), check.filled, check.lists());
            format!(
                "__out.open_guard(&__rt::escape::Check {{ subject: __rt::escape::Subject::{subject}, filled: {filled}, \
                 refused: {refused:?}, attributes: {attributes:?} }});"
            )
        }
        Guard::Close => format!("__out.close_guard({site});"),
        Guard::FirstLine => "__out.start_first_line();".into(),
        Guard::Unfinished => "__out.end_unfinished();".into(),
    }
}
