//! Names the runtime's escapers and guards.

use crate::program::escaping::{Check, Core, Escaper, Guard, Layer, Subject};

/// Defines a function from each listed variant to the runtime's item of the same name.
macro_rules! runtime_names {
    ($($function:ident($type:ident): $($variant:ident)*;)*) => {$(
        fn $function(variant: $type) -> &'static str {
            match variant {
                $($type::$variant => stringify!($variant),)*
            }
        }
    )*};
}

runtime_names! {
    core(Core): Raw Plain Entities Text FirstLine TextOnly FirstLineOnly Leading Comment Cdata
        Attribute Filtered FilteredUnquoted Trigger Name Url Href Component Candidates Candidate
        JsValue JsSpaced JsObject JsName JsString JsStrict JsEncoded JsRegex JsPattern Json
        JsonEncoded CssValue CssString CssStrict CssUrl CssPath;
    layer(Layer): Quoted Unquoted Percent;
    subject(Subject): Text Url Candidates Refresh Animation Element Attribute;
}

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
        Guard::Open => "__out.open_guard();".into(),
        Guard::Close(Check { subject: held, filled, refused }) => {
            let (held, refused) = (subject(*held), refused.join(" "));
            format!("__out.close_guard(__rt::escape::Subject::{held}, {filled}, {refused:?}, {site});")
        }
        Guard::Unfinished => "__out.end_unfinished();".into(),
    }
}
