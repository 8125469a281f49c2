//! The methods that more than one kind of receiver has.

use super::string::{cut, find, find_last};
use super::{lacks, number};
use crate::builtins::args::{Args, Outcome, size};
use crate::builtins::pick::{self, position};
use crate::builtins::writing::{Writer, Written};
use crate::error::Fault;
use crate::rules::xtemplate::{string, unit_at, utf16_len};
use crate::rules::{Comparison, Rules, XTemplate};
use crate::value::limits::check_items;
use crate::value::{List, Number, Value};

#[inline]
pub fn at<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let window = |len| pick::at::<XTemplate>(len, args.rest(1));
    match args.get(0).plain()? {
        Value::Text(text) => Ok(unit_at(&text, window(utf16_len(&text)).start).unwrap_or_default()),
        Value::List(list) => Ok(window(list.len()).item(&list).unwrap_or_default()),
        other => Err(lacks(&other, "at")),
    }
}

#[inline]
pub fn slice<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let window = |len| pick::between::<XTemplate>(len, args.rest(1));
    match args.get(0).plain()? {
        Value::Text(text) => {
            let window = window(utf16_len(&text));
            cut(&text, window.start, window.end()).map(Value::Text)
        }
        Value::List(list) => window(list.len()).of(&list),
        other => Err(lacks(&other, "slice")),
    }
}

#[inline]
pub fn concat<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    match args.get(0).plain()? {
        Value::Text(text) => {
            out.push_text(&text);
            push_strings(args, args.rest(1), out)
        }
        Value::List(_) => List::concat(args.values).map(Some),
        other => Err(lacks(&other, "concat")),
    }
}

/// What `+` makes of its operands if one of them is text.
#[inline]
pub fn joined<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    push_strings(args, args.values, out)
}

#[inline]
fn push_strings<'a>(args: Args<'_, 'a>, values: &[Value<'a>], out: &mut Writer<'_>) -> Written<'a> {
    for value in values {
        if value.is_nothing() { out.push(&string(value)?) } else { args.write(value, out)? }
    }
    Ok(None)
}

#[inline]
pub fn includes<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let is_nan = |value: &Value<'_>| matches!(value, Value::Number(Number::Float(float)) if float.is_nan());
    if let (Value::List(list), true) = (args.get(0), is_nan(args.get(1))) {
        check_items(list.len())?;
        return Ok(list.iter().skip(position(list.len(), args.int_or(2, 0)?)).any(|item| is_nan(&item)).into());
    }
    Ok(first_match(args, "includes")?.is_some().into())
}

#[inline]
pub fn index_of<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(first_match(args, "indexOf")?.map_or(Value::int(-1), Value::from))
}

#[inline]
fn first_match(args: Args<'_, '_>, method: &str) -> Result<Option<usize>, Fault> {
    let from = args.int_or(2, 0)?;
    match args.get(0).plain()? {
        Value::Text(text) => Ok(find(&text, &string(args.get(1))?, size(from))),
        Value::List(list) if let Some(found) = list.locate(args.get(1)) => {
            Ok(found.filter(|index| *index >= position(list.len(), from)))
        }
        Value::List(list) => search(&list, &mut (position(list.len(), from)..list.len()), args.get(1)),
        other => Err(lacks(&other, method)),
    }
}

#[inline]
pub fn last_index_of<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let found = match args.get(0).plain()? {
        Value::Text(text) => {
            let from = args.number(2)?;
            let from = if from.to_f64().is_nan() { usize::MAX } else { size(from.to_i64()) };
            find_last(&text, &string(args.get(1))?, from)
        }
        Value::List(list) => {
            let from = if args.values.len() > 2 { args.int_or(2, 0)? } else { -1 };
            let end = if from == -1 { list.len() } else { position(list.len(), from.saturating_add(1)) };
            match list.locate(args.get(1)) {
                Some(found) => found.filter(|index| *index < end),
                None => search(&list, &mut (0..end).rev(), args.get(1))?,
            }
        }
        other => return Err(lacks(&other, "lastIndexOf")),
    };
    Ok(found.map_or(Value::int(-1), Value::from))
}

#[inline]
fn search(
    list: &List<'_>,
    indices: &mut dyn Iterator<Item = usize>,
    sought: &Value<'_>,
) -> Result<Option<usize>, Fault> {
    check_items(list.len())?;
    let list = list.indexable();
    for index in indices {
        if XTemplate::compare_any(Comparison::Identical, &list.get(index).unwrap_or_default(), sought)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

#[inline]
pub fn has_own_property<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    match args.get(0) {
        receiver @ (Value::Undefined | Value::Null | Value::Opaque(_)) => Err(lacks(receiver, "hasOwnProperty")),
        receiver => Ok(Value::Bool(!receiver.index::<XTemplate>(args.get(1)).is_undefined())),
    }
}

#[inline]
pub fn to_string<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    match args.get(0) {
        receiver @ (Value::Undefined | Value::Null) => Err(lacks(receiver, "toString")),
        Value::Number(_) | Value::Shown(_) if args.int_or(1, 10)? != 10 => number::in_radix(args, out),
        Value::Text(_) => args.input().map(Some),
        receiver => args.write(receiver, out).map(|()| None),
    }
}

#[inline]
pub fn value_of<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    if args.get(0).is_nothing() { Err(lacks(args.get(0), "valueOf")) } else { args.get(0).plain() }
}
