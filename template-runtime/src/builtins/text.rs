//! What the syntaxes do alike with text.

use super::args::{Args, Outcome};
use crate::error::Fault;
use crate::value::limits::check_items;
use crate::value::{Builder, Measure, Text, Value};

#[inline]
pub fn concat<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let mut out = Builder::default();
    for value in args.values {
        out.push_text(&args.text_of(value)?);
    }
    out.into_value()
}

#[inline]
pub fn upper<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    to_upper(&args.text(0)?)
}

#[inline]
pub fn lower<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    to_lower(&args.text(0)?)
}

#[inline]
pub fn first_upper<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let mut out = Builder::default();
    push_capitalized(&mut out, &args.text(0)?);
    out.into_value()
}

#[inline]
pub fn to_upper(text: &str) -> Outcome<'static> {
    collect(text.chars().flat_map(char::to_uppercase))
}

#[inline]
pub fn to_lower(text: &str) -> Outcome<'static> {
    // Only sigma's lower case depends on its neighbours.
    if text.contains('Σ') {
        collect(text.to_lowercase().chars())
    } else {
        collect(text.chars().flat_map(char::to_lowercase))
    }
}

/// The text of these characters.
pub fn collect(characters: impl Iterator<Item = char>) -> Outcome<'static> {
    let mut out = Builder::default();
    characters.for_each(|character| out.push_char(character));
    out.into_value()
}

/// Appends `text` with its first character in upper case.
#[inline]
pub fn push_capitalized(out: &mut Builder, text: &str) {
    let mut rest = text.chars();
    rest.next().into_iter().flat_map(char::to_uppercase).for_each(|upper| out.push_char(upper));
    out.push(rest.as_str());
}

/// The first `count` characters, and the rest.
#[inline]
pub fn split_chars(text: &str, count: usize) -> (&str, &str) {
    text.split_at(text.char_indices().nth(count).map_or(text.len(), |(at, _)| at))
}

/// At most `count` characters from the position `start` on.
#[inline]
pub fn characters<'a>(text: &Text<'a>, start: usize, count: usize) -> Text<'a> {
    let offset = |position| text.boundaries(Measure::Characters, position).0;
    text.part(&text[offset(start)..offset(start.saturating_add(count))])
}

/// With every `old` replaced. An empty `old` changes nothing.
#[inline]
pub fn replace<'a>(text: Text<'a>, old: &str, new: &str) -> Result<Text<'a>, Fault> {
    if old.is_empty() || !text.contains(old) {
        return Ok(text);
    }
    let mut out = Builder::default();
    for (index, piece) in text.split(old).enumerate() {
        out.push(if index > 0 { new } else { "" });
        out.push(piece);
    }
    out.finish()
}

/// The pieces, one after another.
#[inline]
pub fn joined(pieces: &[&str]) -> Outcome<'static> {
    let mut out = Builder::default();
    pieces.iter().for_each(|piece| out.push(piece));
    out.into_value()
}

/// A list of these items, which stops being built at the size limit.
#[inline]
pub fn list_of<'a>(items: &mut dyn Iterator<Item = Value<'a>>) -> Outcome<'a> {
    let mut list = Vec::new();
    for item in items {
        check_items(list.len() + 1)?;
        list.push(item);
    }
    Value::list(list)
}
