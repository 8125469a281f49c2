//! How a printed value is made harmless for its place in the output.

pub(crate) mod case;
mod css;
pub(crate) mod decode;
mod define;
mod escaper;
mod guard;
mod js;
mod layers;
mod libraries;
mod markup;
mod pairs;
mod trusted;
mod url;
mod xml;

pub use css::*;
pub use escaper::{Entities, Escaper, Html, Raw, Text, write_escaped};
pub use guard::Guarded;
pub use js::{
    JsEncoded, JsName, JsObject, JsPattern, JsRegex, JsSpaced, JsStrict, JsString, JsValue, Json, JsonEncoded,
};
pub use layers::*;
pub use libraries::*;
pub use markup::*;
pub use pairs::*;
pub use url::{Candidate, CandidateStart, Candidates, Component, Host, Href, Image, Url};
pub use xml::Xml;

pub use crate::buffer::{Check, Subject};
pub use crate::vector::{Set, Simd};
