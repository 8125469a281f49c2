//! JSON as PHP's `json_encode` writes it.

use std::fmt::{self, Write};

use super::{Rules, Sly, sly};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::limits::Walk;
use crate::value::{Builder, Number, Value};

/// Writes any value, compactly.
pub fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
    write_nested(value, to, &mut Walk::default())
}

fn write_nested(value: &Value<'_>, to: &mut dyn Write, walk: &mut Walk) -> Result<(), Fault> {
    match value.plain()? {
        Value::Undefined | Value::Null => to.write_str("null")?,
        Value::Bool(flag) => write!(to, "{flag}")?,
        Value::Number(Number::Float(float)) => write_float(float, to)?,
        Value::Number(_) => Sly::write(value, to)?,
        Value::Text(text) => write_string(&text, to)?,
        _ => {
            let entries = sly::array(value)?.unwrap_or_default();
            let is_list = sly::is_list(&entries);
            walk.enter(entries.len())?;
            to.write_char(if is_list { '[' } else { '{' })?;
            for (index, (key, member)) in entries.iter().enumerate() {
                to.write_str(if index > 0 { "," } else { "" })?;
                if !is_list {
                    write_string(&key.to_text(Sly::write)?, to)?;
                    to.write_char(':')?;
                }
                write_nested(member, to, walk)?;
            }
            to.write_char(if is_list { ']' } else { '}' })?;
            walk.leave();
        }
    }
    Ok(())
}

fn write_float(float: f64, to: &mut dyn Write) -> Result<(), Fault> {
    if !float.is_finite() {
        return Err(Fault::new("JSON has no NaN or infinity"));
    }
    if float == 0.0 || (1e-4..1e17).contains(&float.abs()) {
        return Ok(crate::number::write_float(float, FloatStyle::Shortest, to)?);
    }
    let mut text = Builder::default();
    text.format(format_args!("{float:e}"));
    let (digits, exponent) = text.as_str().split_once('e').unwrap_or_default();
    let point = if digits.contains('.') { "" } else { ".0" };
    Ok(write!(to, "{digits}{point}e{}{exponent}", if exponent.starts_with('-') { "" } else { "+" })?)
}

fn write_string(text: &str, to: &mut dyn Write) -> fmt::Result {
    to.write_char('"')?;
    write_inside(text, true, to)?;
    to.write_char('"')
}

/// Writes the inside of a string. `ascii` also escapes `/` and all beyond ASCII.
pub fn write_inside(text: &str, ascii: bool, to: &mut dyn Write) -> fmt::Result {
    text.chars().try_for_each(|character| match character {
        '"' | '\\' => write!(to, "\\{character}"),
        '/' if ascii => to.write_str("\\/"),
        '\u{8}' => to.write_str("\\b"),
        '\u{C}' => to.write_str("\\f"),
        '\n' => to.write_str("\\n"),
        '\r' => to.write_str("\\r"),
        '\t' => to.write_str("\\t"),
        _ if character < ' ' || ascii && !character.is_ascii() => {
            character.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(to, "\\u{unit:04x}"))
        }
        _ => to.write_char(character),
    })
}
