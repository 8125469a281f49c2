//! Escapers for the attributes that htmx and Datastar read.

use super::define::{escaper, require, spell_hex};
use super::layers::Layered;
use super::{Escaper, JsObject, Plain};
use crate::buffer::Sink;
use crate::error::Fault;

escaper! {
    /// htmx's list of events, outside the brackets that hold scripts.
    Trigger, pieces(Plain::escape),
    |text, sink| require(text, sink, |c| c != '[', "in `hx-trigger` that would start a script")
}

escaper! {
    /// One word of htmx's `key:value` settings.
    Setting, pieces(Plain::escape), |text, sink| {
        let allowed = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '#' | '/');
        require(text, sink, allowed, "here that could start another of htmx's settings: wrap whole ones in `Trusted`")
    }
}

escaper! {
    /// An attribute that is text on most pages and a script on some. What could call or assign becomes a literal.
    MaybeScript, text(Plain::escape),
    |text, sink| if text.contains(['(', '`', '=']) { JsObject::escape(text, sink) } else { Plain::escape(text, sink) }
}

/// In a string of a script that a library searches without regard to its strings.
pub type SearchedString<E> = Layered<E, Unsearchable<true>>;
/// In the code of such a script.
pub type SearchedCode<E> = Layered<E, Unsearchable<false>, true>;

/// Escapes, inside strings, the brackets of htmx's filters and the parenthesis of Datastar's `@action(`.
pub struct Unsearchable<const IN_STRING: bool>;

impl<const IN_STRING: bool> Escaper for Unsearchable<IN_STRING> {
    fn escape(script: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        let (mut in_string, mut in_action, mut written) = (IN_STRING, false, 0);
        for (offset, byte) in script.bytes().enumerate() {
            // The escapers spell a quote inside a string as a number, so each one here starts or ends a string.
            in_string ^= byte == b'"';
            if in_string && (matches!(byte, b'[' | b']') || byte == b'(' && in_action) {
                sink.push(&script[written..offset]);
                spell_hex("\\u", byte.into(), 4, sink);
                written = offset + 1;
            }
            in_action = byte == b'@' || in_action && (byte.is_ascii_alphanumeric() || byte == b'_');
        }
        sink.push(&script[written..]);
        Ok(())
    }
}

/// What makes htmx run the rest of a text.
const PREFIXES: [&str; 2] = ["js:", "javascript:"];

/// The length of the prefix by which htmx would run `text`, if it has one.
pub(super) fn script_prefix(text: &str) -> Option<usize> {
    PREFIXES.iter().find(|prefix| text.starts_with(*prefix)).map(|prefix| prefix.len())
}

/// Whether a string in the JSON or the settings of `hx-config` starts with such a prefix, and that ends after `from`.
pub(super) fn holds_script(config: &str, from: usize) -> bool {
    config.match_indices(['"', '\'', ':']).any(|(quote, _)| {
        let mut rest = config[quote + 1..].trim_start();
        let mut start = String::new();
        while let Some((c, len)) = first_of_json(rest).filter(|_| start.len() < "javascript:".len()) {
            start.push(c);
            rest = &rest[len..];
            if c == ':' {
                break;
            }
        }
        script_prefix(&start).is_some() && config.len() - rest.len() > from
    })
}

fn first_of_json(json: &str) -> Option<(char, usize)> {
    let number = json.strip_prefix("\\u").and_then(|rest| u32::from_str_radix(rest.get(..4)?, 16).ok());
    number.and_then(char::from_u32).map(|c| (c, 6)).or_else(|| json.chars().next().map(|c| (c, c.len_utf8())))
}
