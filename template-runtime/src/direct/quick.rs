//! Writes a [`Quick`] text with inline code.

use crate::buffer::{Out, Stack};
use crate::builtins::quick::Quick;
use crate::escape::Set;
use crate::number::last_digits;
use crate::value::{Number, Slice, Value};

/// Writes `text` with the characters of `set` replaced, or declines and writes nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write(text: Quick<'_>, out: &mut Out<'_, '_>, set: Option<Set>, keeps_markup: bool) -> bool {
    match text {
        Quick::Text(text) => escaped(out, set, text),
        Quick::Escaped(text) => escaped(out, if keeps_markup { Some(Set::All) } else { set }, text),
        Quick::Int(int) => out.int("", int, ""),
        Quick::Upper(text) => return out.try_changed(set, text, |byte| byte.to_ascii_uppercase()),
        Quick::Lower(text) => return out.try_changed(set, text, |byte| byte.to_ascii_lowercase()),
        Quick::Swap { text, old, new } => {
            return is_kept(set, new) && out.try_changed(set, text, |byte| if byte == old { new } else { byte });
        }
        Quick::Padded { filler, count, text } => {
            for _ in 0..count {
                mark(out, set, filler);
            }
            escaped(out, set, text);
        }
        Quick::Join(items, separator) => join(out, set, items, separator),
        Quick::Fixed { units, decimals, point, group } => fixed(out, set, units, decimals, point, group),
    }
    true
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn escaped(out: &mut Out<'_, '_>, set: Option<Set>, text: &str) {
    match set {
        Some(set) => out.escaped("", set, text, ""),
        None => out.raw(text),
    }
}

/// Whether `set` surely leaves a byte as it is. For a constant this folds, which a look into its table would not.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_kept(set: Option<Set>, byte: u8) -> bool {
    match set {
        None => true,
        Some(Set::Text | Set::All) => !matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\''),
        Some(_) => matches!(byte, b'.' | b'-' | b'_' | b'0'),
    }
}

/// Writes a separator. It is nearly always a short literal, for which the test folds and one store is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mark(out: &mut Out<'_, '_>, set: Option<Set>, text: &str) {
    let is_kept = |at: usize| text.as_bytes().get(at).is_none_or(|byte| is_kept(set, *byte));
    if text.len() <= 4 && is_kept(0) && is_kept(1) && is_kept(2) && is_kept(3) {
        out.text(text);
    } else {
        escaped(out, set, text);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn join(out: &mut Out<'_, '_>, set: Option<Set>, items: Slice<'_>, separator: &str) {
    for index in 0..items.len() {
        match items.get(index) {
            Some(Value::Text(text)) => escaped(out, set, text.as_borrowed().unwrap_or_default()),
            Some(Value::Number(Number::Int(int))) => out.int("", int, ""),
            _ => {}
        }
        if index + 1 == items.len() {
            break;
        }
        mark(out, set, separator);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fixed(out: &mut Out<'_, '_>, set: Option<Set>, units: i64, decimals: u32, point: &str, group: &str) {
    if units < 0 {
        out.text("-");
    }
    let unit = 10_u64.pow(decimals);
    let (whole, fraction) = (units.unsigned_abs() / unit, units.unsigned_abs() % unit);
    if group.is_empty() || whole < 1000 {
        out.int("", whole as i64, "");
    } else {
        let mut unit = if whole < 1_000_000 { 1000 } else { 1000_u64.pow(whole.ilog10() / 3) };
        out.int("", (whole / unit) as i64, "");
        while unit > 1 {
            unit /= 1000;
            mark(out, set, group);
            out.text(last_digits(whole / unit, 3));
        }
    }
    if decimals > 0 {
        mark(out, set, point);
        out.text(last_digits(fraction / 10_000, decimals.saturating_sub(4)));
        out.text(last_digits(fraction, decimals.min(4)));
    }
}

/// Puts `text` on an empty `stack`, or declines.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn hold(text: Quick<'_>, stack: &mut Stack) -> bool {
    match text {
        Quick::Int(int) => stack.try_push_int(int),
        Quick::Upper(text) if text.is_ascii() => stack.try_push(text).map(str::make_ascii_uppercase).is_some(),
        Quick::Lower(text) if text.is_ascii() => stack.try_push(text).map(str::make_ascii_lowercase).is_some(),
        _ => false,
    }
}
