//! Writes a [`Quick`] text with inline code.

use crate::buffer::Out;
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
        Quick::Case { text, upper } => return out.try_recased(set, text, upper),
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

/// Writes a separator. It is nearly always a short literal, for which the test folds and one store is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mark(out: &mut Out<'_, '_>, set: Option<Set>, text: &str) {
    let is_kept = |at: usize| match (text.as_bytes().get(at), set) {
        (None, _) | (_, None) => true,
        (Some(byte), Some(Set::Text | Set::All)) => !matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\''),
        (Some(byte), _) => matches!(byte, b'.' | b'-' | b'_'),
    };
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
