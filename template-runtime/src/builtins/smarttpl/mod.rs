//! SmartTpl's modifiers. One that lacks a required argument passes its input on.

#[cfg(feature = "smarttpl-extras")]
mod date;
#[cfg(feature = "smarttpl-extras")]
mod digest;
mod encoding;
#[cfg(feature = "smarttpl-extras")]
mod pattern;
mod string;
mod value;

shells!(markup string: capitalize, indent, replace, spacify, strstr, substr, trim, truncate);
shells!(string: cat);
shells!(string: count_characters, count_paragraphs, count_words, nl2br, strlen, strpos);
shells!(encoding: escape, jsondecode, jsonencode, urldecode, urlencode);
shells!(value: count, default, empty, now, number_format, range);

#[cfg(feature = "smarttpl-extras")]
pub use extras::*;

#[cfg(feature = "smarttpl-extras")]
mod extras {
    use super::{date, digest, pattern};

    shells!(markup pattern: regex_replace);
    shells!(pattern: matches);
    shells!(digest: base64_decode, base64_encode, md5, sha1, sha256, sha512);
    shells!(date: date_format);
}
