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

/// The result holds none of `& ' < >`, so that it can also be printed raw in a script or between single quotes.
#[cfg(feature = "json")]
fn serialized(value: &(impl Serialize + ?Sized), indent: Option<&str>) -> Filtered {
    use serde_json::ser::{PrettyFormatter, Serializer};

    let mut bytes = Vec::new();
    let written = match indent {
        Some(indent) => value
            .serialize(&mut Serializer::with_formatter(&mut bytes, PrettyFormatter::with_indent(indent.as_bytes()))),
        None => value.serialize(&mut Serializer::new(&mut bytes)),
    };
    written.map_err(|error| crate::error::Fault::new(format!("the value has no JSON: {error}")).caused_by(error))?;
    let json = String::from_utf8(bytes).map_err(|_| std::fmt::Error)?;
    let (mut encoded, mut done) = (String::new(), 0);
    for (at, byte) in json.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'&' | b'\'' | b'<' | b'>')) {
        write!(encoded, "{}\\u{byte:04x}", &json[done..at])?;
        done = at + 1;
    }
    Ok(if done == 0 { json } else { encoded + &json[done..] })
}
