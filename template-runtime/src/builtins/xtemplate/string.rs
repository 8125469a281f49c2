//! The methods of strings. Positions count UTF-16 units, and half of a pair that one cuts off becomes U+FFFD.

use super::lacks;
use crate::builtins::args::{Args, Outcome};
use crate::builtins::pick::position;
use crate::builtins::quick;
use crate::builtins::text::{self, list_of, push_lower, push_upper};
use crate::builtins::writing::{Writer, Written};
use crate::error::Fault;
use crate::rules::xtemplate::{is_space, string, unit_at, unit_text, utf16_len};
use crate::value::{Builder, Measure, Text, Value};

const HALF: &str = "\u{FFFD}";

#[inline]
fn receiver<'a>(args: Args<'_, 'a>, method: &str) -> Result<Text<'a>, Fault> {
    if let Value::Text(text) = args.get(0) {
        return Ok(text.clone());
    }
    match args.get(0).plain()? {
        Value::Text(text) => Ok(text),
        other => Err(lacks(&other, method)),
    }
}

/// The character boundaries at or before and at or after a position. They differ inside a pair.
#[inline]
fn boundaries(text: &Text<'_>, position: usize) -> (usize, usize) {
    text.boundaries(Measure::Utf16, position)
}

/// The units from `start` up to `end`.
#[inline]
pub fn cut<'a>(text: &Text<'a>, start: usize, end: usize) -> Result<Text<'a>, Fault> {
    if start >= end {
        return Ok("".into());
    }
    let ((before, start), (end, after)) = (boundaries(text, start), boundaries(text, end));
    if before == start && end == after {
        return Ok(text.part(&text[start..end]));
    }
    let mut out = Builder::default();
    out.push(if before < start { HALF } else { "" });
    out.push(text.get(start..end).unwrap_or_default());
    out.push(if end < after { HALF } else { "" });
    out.finish()
}

/// The position of the first match that starts at `from` or later.
#[inline]
pub fn find(text: &Text<'_>, sought: &str, from: usize) -> Option<usize> {
    if sought.is_empty() {
        return Some(from.min(utf16_len(text)));
    }
    let start = boundaries(text, from).1;
    text[start..].find(sought).map(|at| text.position(Measure::Utf16, start + at))
}

/// The position of the last match that starts at `from` or earlier.
#[inline]
pub fn find_last(text: &Text<'_>, sought: &str, from: usize) -> Option<usize> {
    if sought.is_empty() {
        return Some(from.min(utf16_len(text)));
    }
    let end = text.floor_char_boundary(boundaries(text, from).0 + sought.len());
    text[..end].rfind(sought).map(|at| text.position(Measure::Utf16, at))
}

/// The index argument, if it is not negative.
#[inline]
fn index(args: Args<'_, '_>) -> Result<Option<usize>, Fault> {
    Ok(usize::try_from(args.int_or(1, 0)?).ok())
}

#[inline]
pub fn char_at<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let text = receiver(args, "charAt")?;
    Ok(index(args)?.and_then(|index| unit_at(&text, index)).unwrap_or(Value::text("")))
}

#[inline]
pub fn char_code_at<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let text = receiver(args, "charCodeAt")?;
    let unit = index(args)?.and_then(|index| text.units_from(index).next());
    Ok(unit.map_or(Value::float(f64::NAN), |unit| Value::int(unit.into())))
}

#[inline]
pub fn code_point_at<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let text = receiver(args, "codePointAt")?;
    let decoded = index(args)?.and_then(|index| char::decode_utf16(text.units_from(index)).next());
    let code = decoded.map(|decoded| decoded.map_or_else(|half| half.unpaired_surrogate().into(), u32::from));
    Ok(code.map(|code| Value::int(code.into())).unwrap_or_default())
}

#[inline]
pub fn starts_with<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (text, sought) = (receiver(args, "startsWith")?, string(args.get(1))?);
    let (start, after) = boundaries(&text, args.size_or(2, 0)?);
    Ok(Value::Bool(sought.is_empty() || start == after && text[start..].starts_with(&*sought)))
}

#[inline]
pub fn ends_with<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (text, sought) = (receiver(args, "endsWith")?, string(args.get(1))?);
    let (end, after) = if args.has(2) { boundaries(&text, args.size_or(2, 0)?) } else { (text.len(), text.len()) };
    Ok(Value::Bool(sought.is_empty() || end == after && text[..end].ends_with(&*sought)))
}

#[inline]
pub fn pad_start<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    pad(args, receiver(args, "padStart")?, true, out)
}

#[inline]
pub fn pad_end<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    pad(args, receiver(args, "padEnd")?, false, out)
}

#[inline]
fn pad<'a>(args: Args<'_, 'a>, text: Text<'a>, at_start: bool, out: &mut Writer<'_>) -> Written<'a> {
    let filler = if args.has(2) { string(args.get(2))? } else { " ".into() };
    let (missing, units) = (args.size_or(1, 0)?.saturating_sub(utf16_len(&text)), utf16_len(&filler));
    if missing == 0 || units == 0 {
        return Ok(Some(Value::Text(text)));
    }
    out.push(if at_start { "" } else { &text });
    out.repeat(&filler, missing / units);
    if units > 1 {
        out.push(&cut(&filler, 0, missing % units)?);
    }
    out.push(if at_start { &text } else { "" });
    Ok(None)
}

#[inline]
pub fn repeat<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let text = receiver(args, "repeat")?;
    if args.int_or(1, 0)? < 0 || args.number(1)?.to_f64().is_infinite() {
        return Err(Fault::new("the count of `repeat` must be from 0 up, and finite"));
    }
    out.repeat(&text, args.size_or(1, 0)?);
    Ok(None)
}

#[inline]
pub fn replace<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    replace_up_to(args, receiver(args, "replace")?, 1, out)
}

#[inline]
pub fn replace_all<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    replace_up_to(args, receiver(args, "replaceAll")?, usize::MAX, out)
}

#[inline]
fn replace_up_to<'a>(args: Args<'_, 'a>, text: Text<'a>, most: usize, out: &mut Writer<'_>) -> Written<'a> {
    let (old, new) = (string(args.get(1))?, string(args.get(2))?);
    let (mut done, mut from, is_literal) = (0, 0, !new.contains('$'));
    for _ in 0..most {
        let Some(start) = text.get(from..).and_then(|rest| text::find(rest, &old)).map(|at| from + at) else { break };
        out.push(&text[done..start]);
        done = start + old.len();
        // Empty text is found once at each character.
        from = if old.is_empty() { done + text[done..].chars().next().map_or(1, char::len_utf8) } else { done };
        let mut rest = new.as_str();
        while !is_literal && let Some((before, after)) = rest.split_once('$') {
            let (inserted, used) = match after.bytes().next() {
                Some(b'$') => ("$", 1),
                Some(b'&') => (old.as_str(), 1),
                Some(b'`') => (&text[..start], 1),
                Some(b'\'') => (&text[done..], 1),
                _ => ("$", 0),
            };
            out.push(before);
            out.push(inserted);
            rest = &after[used..];
        }
        out.push(rest);
        out.check()?;
    }
    out.push(&text[done..]);
    Ok(None)
}

#[inline]
pub fn split<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (text, separator) = (receiver(args, "split")?, string(args.get(1))?);
    let limit =
        if args.has(2) && args.number(2)?.to_f64().is_infinite() { 0 } else { args.int_or(2, -1)? as u32 as usize };
    if !args.has(1) {
        list_of(&mut [Value::Text(text)].into_iter().take(limit))
    } else if separator.is_empty() {
        list_of(&mut text.encode_utf16().take(limit).map(unit_text))
    } else {
        list_of(&mut text.split(&*separator).take(limit).map(|piece| Value::Text(text.part(piece))))
    }
}

#[inline]
pub fn substr<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let text = receiver(args, "substr")?;
    let start = position(utf16_len(&text), args.int_or(1, 0)?);
    cut(&text, start, start.saturating_add(args.size_or(2, usize::MAX)?)).map(Value::Text)
}

#[inline]
pub fn substring<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (text, start, end) = (receiver(args, "substring")?, args.size_or(1, 0)?, args.size_or(2, usize::MAX)?);
    cut(&text, start.min(end), start.max(end)).map(Value::Text)
}

#[inline]
pub fn to_lower_case<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    push_lower(out, &receiver(args, "toLowerCase")?);
    Ok(None)
}

#[inline]
pub fn to_upper_case<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    push_upper(out, &receiver(args, "toUpperCase")?);
    Ok(None)
}

#[inline]
pub fn trim<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    receiver(args, "trim").map(|text| Value::Text(text.part(text.trim_matches(is_space))))
}

#[inline]
pub fn trim_start<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    receiver(args, "trimStart").map(|text| Value::Text(text.part(text.trim_start_matches(is_space))))
}

#[inline]
pub fn trim_end<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    receiver(args, "trimEnd").map(|text| Value::Text(text.part(text.trim_end_matches(is_space))))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn trimmed<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    quick::trim(values, is_space)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn trimmed_start<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    quick::text(values, 0).map(|text| text.trim_start_matches(is_space))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn trimmed_end<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    quick::text(values, 0).map(|text| text.trim_end_matches(is_space))
}
