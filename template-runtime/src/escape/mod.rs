//! How a printed value is made harmless for its place in the output.

mod css;
pub(crate) mod decode;
mod define;
mod escaper;
mod guard;
mod js;
mod layers;
mod markup;
mod url;

pub use css::{CssPath, CssStrict, CssString, CssUrl, CssValue};
pub use escaper::{Entities, Escaper, Html, Raw, Text, write_escaped};
pub use guard::{Guarded, Subject};
pub use js::{
    JsEncoded, JsName, JsObject, JsPattern, JsRegex, JsSpaced, JsStrict, JsString, JsValue, Json, JsonEncoded,
};
pub use layers::{Percent, Quoted, Unquoted};
pub use markup::{
    Attribute, Cdata, Comment, Filtered, FilteredUnquoted, FirstLine, FirstLineOnly, Leading, Name, Plain, TextOnly,
    Trigger,
};
pub use url::{Candidate, Candidates, Component, Href, Url};

pub use crate::vector::{Set, Simd};
