//! What the context escapers share.

use std::fmt::Write;

use super::decode;
use crate::buffer::Sink;
use crate::error::Fault;
use crate::value::{Printer, Value};

/// Defines an escaper by the function that writes a text. It is given
///
/// - `pieces`: text, perhaps in several pieces;
/// - `text`: text, whole;
/// - `all`: the whole text of every value, even of a number or of null.
///
/// A second function, in parentheses after that word, writes the text of a `Trusted` value.
macro_rules! escaper {
    ($(#[$doc:meta])* $name:ident, $given:ident $(($trusted:expr))?, $write:expr $(, $($item:tt)*)?) => {
        $(#[$doc])*
        pub struct $name;

        impl $crate::escape::Escaper for $name {
            fn escape(text: &str, sink: &mut $crate::buffer::Sink<'_>) -> Result<(), $crate::error::Fault> {
                let write: $crate::escape::define::WriteText = $write;
                write(text, sink)
            }

            $crate::escape::define::escaper!(@$given $($trusted)?);
            $($($item)*)?
        }
    };
    (@pieces) => {};
    (@pieces $trusted:expr) => {
        fn value<R: $crate::rules::Rules>(
            value: &$crate::value::Value<'_>,
            sink: &mut $crate::buffer::Sink<'_>,
        ) -> Result<(), $crate::error::Fault> {
            match value {
                $crate::value::Value::Trusted(_) => $crate::escape::define::write_whole(value, sink, R::write, $trusted),
                _ => $crate::escape::write_escaped::<R, Self>(value, sink),
            }
        }
    };
    (@text) => {
        $crate::escape::define::escaper!(@text Self::escape);
    };
    (@text $trusted:expr) => {
        fn value<R: $crate::rules::Rules>(
            value: &$crate::value::Value<'_>,
            sink: &mut $crate::buffer::Sink<'_>,
        ) -> Result<(), $crate::error::Fault> {
            match value {
                $crate::value::Value::Trusted(_) => $crate::escape::define::write_whole(value, sink, R::write, $trusted),
                _ => $crate::escape::define::write_whole(value, sink, R::write, Self::escape),
            }
        }
    };
    (@all) => {
        const WHOLE_VALUES: bool = true;
        $crate::escape::define::escaper!(@text);
    };
}
pub(super) use escaper;

pub type WriteText = fn(&str, &mut Sink<'_>) -> Result<(), Fault>;

/// Hands all the text of `value` to `escape` at once, unless it is `Safe`.
pub fn write_whole(value: &Value<'_>, sink: &mut Sink<'_>, printer: Printer, escape: WriteText) -> Result<(), Fault> {
    match value {
        Value::Safe(_) => printer(value, sink),
        Value::Text(text) => escape(text, sink),
        Value::Markup(markup) => escape(&decode::text(markup), sink),
        _ => escape(&value.to_text(printer)?, sink),
    }
}

/// Writes `text`, with `spell` writing each character that `keeps` refuses.
#[inline]
pub fn replace(
    text: &str,
    sink: &mut Sink<'_>,
    keeps: impl Fn(char) -> bool,
    spell: fn(char, &mut Sink<'_>),
) -> Result<(), Fault> {
    let mut written = 0;
    for (offset, c) in text.char_indices().filter(|&(_, c)| !keeps(c)) {
        sink.push(&text[written..offset]);
        spell(c, sink);
        written = offset + c.len_utf8();
    }
    sink.push(&text[written..]);
    Ok(())
}

/// Writes a numeric character reference.
pub fn spell_entity(c: char, sink: &mut Sink<'_>) {
    // The sink keeps its own failure.
    let _ = write!(sink, "&#{};", u32::from(c));
}

/// Writes `prefix` and so many hexadecimal digits of `number`.
pub fn spell_hex(prefix: &str, number: u32, digits: u32, sink: &mut Sink<'_>) {
    sink.push(prefix);
    for digit in (0..digits).rev().map(|place| (number >> (4 * place)) as usize & 15) {
        sink.push(&"0123456789ABCDEF"[digit..=digit]);
    }
}

/// Writes `text` if `allowed` takes all of it. `rule` says what it takes.
pub fn require(text: &str, sink: &mut Sink<'_>, allowed: fn(char) -> bool, rule: &str) -> Result<(), Fault> {
    if let Some(c) = text.chars().find(|&c| !allowed(c)) {
        return Err(Fault::new(format!("the value holds {c:?}, but {rule}")));
    }
    sink.push(text);
    Ok(())
}
