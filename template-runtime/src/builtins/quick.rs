//! The usual calls of the usual built-ins, which inline code can settle. The kinds of typed arguments are constants,
//! so all of this folds away. Each function declines whatever it is not sure of, and the built-in's body decides.

use crate::value::limits::MAX_ITEMS;
use crate::value::{Number, Slice, Value};

/// A text that can be written without making it first.
#[derive(Clone, Copy)]
pub enum Quick<'a> {
    /// This text.
    Text(&'a str),
    /// This text as markup, with entities for all five characters.
    Escaped(&'a str),
    /// This integer.
    Int(i64),
    /// This text in upper case, if it is ASCII.
    Upper(&'a str),
    /// This text in lower case, if it is ASCII.
    Lower(&'a str),
    /// This text with one ASCII character in place of another.
    Swap { text: &'a str, old: u8, new: u8 },
    /// This text after so many times a character.
    Padded { filler: &'a str, count: usize, text: &'a str },
    /// Items that are all borrowed text or integers, with a separator.
    Join(Slice<'a>, &'a str),
    /// A number of so many decimals, as a count of the last one's units.
    Fixed { units: i64, decimals: u32, point: &'a str, group: &'a str },
}

/// The most decimals in a [`Quick::Fixed`].
const MAX_DECIMALS: i64 = 8;
/// With a longer separator, a join could be far longer than the data.
const MAX_SEPARATOR: usize = 64;
/// The most bytes that are read to find a position. A loop may be asking for every position of a long text.
const MAX_SCAN: usize = 256;

/// An argument that is borrowed text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text<'a>(values: &[Value<'a>], index: usize) -> Option<&'a str> {
    match values.get(index) {
        Some(Value::Text(text)) => text.as_borrowed(),
        _ => None,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn text_or<'a>(values: &[Value<'a>], index: usize, default: &'a str) -> Option<&'a str> {
    if index < values.len() { text(values, index) } else { Some(default) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn upper<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    Some(Quick::Upper(text(values, 0)?))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lower<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    Some(Quick::Lower(text(values, 0)?))
}

/// `(integer)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn integer<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    if let [Value::Number(Number::Int(int))] = values { Some(Quick::Int(*int)) } else { None }
}

/// `(text, old, new)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn replace<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    swap(text(values, 0)?, text(values, 1)?, text(values, 2)?)
}

/// `(old, new, text)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn replace_in<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    swap(text(values, 2)?, text(values, 0)?, text(values, 1)?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn swap<'a>(text: &'a str, old: &str, new: &str) -> Option<Quick<'a>> {
    if let (&[old], &[new]) = (old.as_bytes(), new.as_bytes()) { Some(Quick::Swap { text, old, new }) } else { None }
}

/// `(text, width, filler = " ")`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pad_start<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    let (text, width, filler) = (text(values, 0)?, size(values, 1)?, text_or(values, 2, " ")?);
    let is_usual = filler.len() == 1 && width <= MAX_SCAN && text.is_ascii();
    is_usual.then_some(Quick::Padded { filler, count: width.saturating_sub(text.len()), text })
}

/// `(text)`, to be escaped as HTML.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn escaped<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    if text_or(values, 1, "html")? == "html" { Some(Quick::Escaped(text(values, 0)?)) } else { None }
}

/// `(text, default)`, where the default replaces empty text and nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn or_default<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    let given = if values.first()?.is_nothing() { "" } else { text(values, 0)? };
    Some(Quick::Text(if given.is_empty() { text(values, 1)? } else { given }))
}

/// `(list, separator = ",")`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn join<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    joined(values.first()?, text_or(values, 1, ",")?)
}

/// `(separator, list)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn implode<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    joined(values.get(1)?, text(values, 0)?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn joined<'a>(list: &Value<'a>, separator: &'a str) -> Option<Quick<'a>> {
    let Value::List(list) = list else { return None };
    let items = list.as_slice()?;
    if items.len() > MAX_ITEMS || separator.len() > MAX_SEPARATOR {
        return None;
    }
    for index in 0..items.len() {
        match items.get(index) {
            Some(Value::Text(text)) if text.as_borrowed().is_some() => {}
            Some(Value::Number(Number::Int(_))) => {}
            _ => return None,
        }
    }
    Some(Quick::Join(items, separator))
}

/// `(number, decimals = 0)`, with a point and no groups.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_fixed<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    fixed(values, ".", "")
}

/// `(integer)`, with commas between thousands.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn whole<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    if let [Value::Number(Number::Int(_))] = values { fixed(values, "", ",") } else { None }
}

/// `(number, decimals = 0, point = ".", group = ",")`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn grouped<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    fixed(values, text_or(values, 2, ".")?, text_or(values, 3, ",")?)
}

/// `(number, decimals, point = ".", group = "")`, where each mark is one character at most.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn marked<'a>(values: &[Value<'a>]) -> Option<Quick<'a>> {
    let (point, group) = (text_or(values, 2, ".")?, text_or(values, 3, "")?);
    if values.len() < 2 || point.len() > 1 || group.len() > 1 { None } else { fixed(values, point, group) }
}

/// The syntaxes round differently only at or near a half, and differ in the sign of a negative number that rounds to
/// zero. Everywhere else, one multiplication tells the digits for all of them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fixed<'a>(values: &[Value<'a>], point: &'a str, group: &'a str) -> Option<Quick<'a>> {
    // Adding it rounds a float to an integer, and leaves that in the low bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    const POWERS: [i64; MAX_DECIMALS as usize + 1] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let decimals = match values.get(1) {
        None => 0,
        Some(&Value::Number(Number::Int(decimals @ 0..=MAX_DECIMALS))) => decimals as u32,
        _ => return None,
    };
    let units = match *values.first()? {
        Value::Number(Number::Int(int)) => int.checked_mul(POWERS[decimals as usize])?,
        Value::Number(Number::Float(float)) => {
            let scaled = float * POWERS[decimals as usize] as f64;
            let rounded = scaled + ROUNDER;
            // Below 10^11, the product and its first 15 digits are both within 10^-4 of the exact one.
            let is_clear = scaled.abs() < 1e11 && (rounded - ROUNDER - scaled).abs() < 0.499;
            let units = rounded.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
            if !is_clear || units == 0 && float < 0.0 {
                return None;
            }
            units
        }
        _ => return None,
    };
    (units != i64::MIN).then_some(Quick::Fixed { units, decimals, point, group })
}

/// `(text)`, without the characters at its ends that `strips` takes: the space, and no visible ASCII character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn trim<'a>(values: &[Value<'a>], strips: impl Fn(char) -> bool) -> Option<&'a str> {
    let text = text(values, 0).filter(|_| values.len() == 1)?;
    // One space at an end is common, and not worth a mispredicted branch.
    if let bytes @ [first, _, .., last] = text.as_bytes() {
        let (start, end) = (usize::from(*first == b' '), bytes.len() - usize::from(*last == b' '));
        if bytes[start].is_ascii_graphic() & bytes[end - 1].is_ascii_graphic() {
            return Some(text.get(start..end).unwrap_or_default());
        }
    }
    Some(trim_any(text, strips))
}

#[inline(never)]
fn trim_any(text: &str, strips: impl Fn(char) -> bool) -> &str {
    let strips_byte = |byte: &u8| byte.is_ascii() && strips(char::from(*byte));
    let rest = &text[text.bytes().take_while(strips_byte).count()..];
    let rest = &rest[..rest.len() - rest.bytes().rev().take_while(strips_byte).count()];
    match rest.as_bytes() {
        [first, .., last] if !(first | last).is_ascii() => rest.trim_matches(strips),
        _ => rest,
    }
}

/// `(text, start, end)`, both from the start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn between<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    ascii_part(text(values, 0)?, size(values, 1)?, if values.len() > 2 { size(values, 2)? } else { usize::MAX })
}

/// `(text, start, count)`, from the start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    let (start, count) = (size(values, 1)?, if values.len() > 2 { size(values, 2)? } else { usize::MAX });
    ascii_part(text(values, 0)?, start, start.saturating_add(count))
}

/// `(text, position)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn character<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    ascii_part(text(values, 0)?, size(values, 1)?, size(values, 1)?.saturating_add(1))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn size(values: &[Value<'_>], index: usize) -> Option<usize> {
    match values.get(index) {
        Some(&Value::Number(Number::Int(int))) => usize::try_from(int).ok(),
        _ => None,
    }
}

/// As far as a text is ASCII, its bytes, its characters and its UTF-16 units have the same positions.
#[inline]
fn ascii_part(text: &str, start: usize, end: usize) -> Option<&str> {
    let head = text.get(..end.min(text.len()))?;
    if head.len() <= MAX_SCAN && head.is_ascii() { head.get(start..) } else { None }
}

/// Writes shells for built-ins that cut text. `name => function` settles the usual call inline, as an `Option<&str>`.
macro_rules! cutters {
    (markup $module:ident: $($name:ident => $quick:path),+) => {
        $($crate::builtins::quick::cutters!(@one $name, $quick, |args| $crate::builtins::markup::apply(args, $module::$name));)+
    };
    ($module:ident: $($name:ident => $quick:path),+) => {
        $($crate::builtins::quick::cutters!(@one $name, $quick, |args| $module::$name(args));)+
    };
    (@one $name:ident, $quick:path, |$args:ident| $body:expr) => {
        #[doc = concat!("The built-in `", stringify!($name), "`.")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<'a, R: $crate::rules::Rules>(values: &[$crate::value::Value<'a>]) -> $crate::builtins::args::Outcome<'a> {
            if let Some(part) = $quick(values) {
                return Ok($crate::value::Value::text(part));
            }
            let $args = $crate::builtins::args::Args::new::<R>(values);
            $body
        }
    };
}
pub(super) use cutters;
