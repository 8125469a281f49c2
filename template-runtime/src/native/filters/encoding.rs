//! URL and JSON encoding.

use std::fmt::{Display, Write};

use super::text::Indent;
use super::{Filtered, text_of};

/// `urlencode`.
pub fn encode_path(text: &(impl Display + ?Sized)) -> Filtered {
    percent_encoded(&text_of(text)?, b"-._~/")
}

/// `urlencode_strict`.
pub fn encode_all(text: &(impl Display + ?Sized)) -> Filtered {
    percent_encoded(&text_of(text)?, b"-._~")
}

fn percent_encoded(text: &str, kept: &[u8]) -> Filtered {
    let mut encoded = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            encoded.push(byte.into());
        } else {
            write!(encoded, "%{byte:02X}")?;
        }
    }
    Ok(encoded)
}

#[cfg(feature = "json")]
use serde_core::Serialize;

/// Stands in for serde's trait, to say what is missing.
#[cfg(not(feature = "json"))]
#[diagnostic::on_unimplemented(message = "the filter `json` needs the feature `json` of `template-runtime`")]
pub trait Serialize {}

#[cfg(not(feature = "json"))]
impl crate::buffer::Out<'_, '_> {
    /// Never compiles.
    pub fn serialize(&mut self, _: &(impl Serialize + ?Sized), _: crate::error::Site) {}
}

/// `json`.
pub fn json(value: &(impl Serialize + ?Sized)) -> Filtered {
    serialized(value, None)
}

/// `json` with an indent.
pub fn json_pretty(value: &(impl Serialize + ?Sized), indent: &(impl Indent + ?Sized)) -> Filtered {
    serialized(value, Some(&indent.text()?))
}

#[cfg(not(feature = "json"))]
fn serialized(_: &(impl Serialize + ?Sized), _: Option<&str>) -> Filtered {
    Ok(String::new())
}

#[cfg(feature = "json")]
fn serialized(value: &(impl Serialize + ?Sized), indent: Option<&str>) -> Filtered {
    use serde_json::ser::{PrettyFormatter, Serializer};

    let mut bytes = Vec::new();
    let written = match indent {
        Some(indent) => value
            .serialize(&mut Serializer::with_formatter(&mut bytes, PrettyFormatter::with_indent(indent.as_bytes()))),
        None => value.serialize(&mut Serializer::new(&mut bytes)),
    };
    written.map_err(super::super::json::no_json)?;
    Ok(harmless(String::from_utf8(bytes).map_err(|_| std::fmt::Error)?))
}

/// JSON without `& ' < >`, so that it can also be printed raw in a script or between single quotes.
#[cfg(feature = "json")]
pub(in crate::native) fn harmless(json: String) -> String {
    let (mut encoded, mut done) = (String::new(), 0);
    for (at, byte) in json.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'&' | b'\'' | b'<' | b'>')) {
        encoded.extend([&json[done..at], "\\u00"]);
        encoded.extend([byte >> 4, byte & 15].into_iter().filter_map(|digit| char::from_digit(digit.into(), 16)));
        done = at + 1;
    }
    if done == 0 { json } else { encoded + &json[done..] }
}
