//! XTemplate's rules, which are JavaScript's but for exact integers.

use std::fmt::Write;
use std::mem::ManuallyDrop;

use super::{Arithmetic, Comparison, Rules, general_truth, operand, print};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::limits::Walk;
use crate::value::{Builder, KeyOrder, List, Measure, Number, Scalar, Shape, Text, Value};

/// The rules of XTemplate.
pub struct XTemplate;

impl Rules for XTemplate {
    const KEY_ORDER: KeyOrder = KeyOrder::IntegersFirst;
    const LOOPS_OVER_TEXT: bool = true;
    const ASSIGNMENT_CREATES: bool = false;
    const EMPTY_IS_TRUE: bool = true;
    const ADDS_TEXT: bool = true;
    const BOOLEANS: [&'static str; 2] = ["false", "true"];
    const FLOATS: FloatStyle = FloatStyle::JavaScript;

    fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
        print::write::<Self>(value, to, |value, to| match value {
            Value::List(list) => join(list, ",", to),
            _ => Ok(to.write_str("[object Object]")?),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_truth(number: Number) -> bool {
        if let Number::Float(float) = number { float.abs() > 0.0 } else { !number.is_zero() }
    }

    fn truth_of(value: &Value<'_>) -> bool {
        general_truth::<Self>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool> {
        match (a, b) {
            (Scalar::Number(a), Scalar::Number(b)) => Some(op.holds(a.order(b))),
            _ if !op.is_equality() => None,
            (Scalar::Text(a), Scalar::Text(b)) => Some(a == b),
            (Scalar::Bool(a), Scalar::Bool(b)) => Some(a == b),
            (Scalar::Null, Scalar::Null) | (Scalar::Undefined, Scalar::Undefined) => Some(true),
            (Scalar::Other, _) | (_, Scalar::Other) => None,
            (Scalar::Null | Scalar::Undefined, _) | (_, Scalar::Null | Scalar::Undefined) => Some(false),
            _ => None,
        }
    }

    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
        if op.is_equality() {
            return identical(a, b);
        }
        if let Some((a, b)) = figures(a, b) {
            return Ok(op.holds(a.order(b)));
        }
        Ok(op.holds(match (primitive(a)?, primitive(b)?) {
            (Value::Text(a), Value::Text(b)) => Some(text_order(&a, &b)),
            (a, b) => Self::number(&a)?.order(Self::number(&b)?),
        }))
    }

    fn number(value: &Value<'_>) -> Result<Number, Fault> {
        Ok(match primitive(value)? {
            Value::Null => Number::Int(0),
            Value::Bool(flag) => Number::Int(flag.into()),
            Value::Number(number) => number,
            Value::Text(text) => parse(&text).unwrap_or(Number::Float(f64::NAN)),
            _ => Number::Float(f64::NAN),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn calculate(op: Arithmetic, a: Number, b: Number) -> Result<Number, Fault> {
        Ok(match (a, b) {
            (Number::Int(a), Number::Int(b)) if let Some(result) = op.on_ints(a, b) => Number::Int(result),
            (Number::Float(_), _) | (_, Number::Float(_)) => op.on_floats(a, b),
            (Number::Int(_), Number::Int(divisor)) if op == Arithmetic::Divide && divisor != -1 => op.on_floats(a, b),
            _ => past_i64(op, a.rebuilt(), b.rebuilt()).rebuilt(),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arithmetic(op: Arithmetic, a: Value<'_>, b: Value<'_>) -> Result<Value<'static>, Fault> {
        let adds =
            |value: &Value<'_>| matches!(value, Value::Undefined | Value::Null | Value::Bool(_) | Value::Number(_));
        if op == Arithmetic::Add && !(adds(&a) && adds(&b)) {
            return concatenate(a, b).map(Value::Text);
        }
        let (a, b) = (operand::<Self>(a), operand::<Self>(b));
        Ok(Value::Number(Self::calculate(op, a?, b?)?))
    }

    #[inline]
    fn key<'a>(key: &Value<'a>) -> Value<'a> {
        match key {
            Value::Number(Number::Int(int)) => Value::int(*int),
            _ => general_key(key.clone()),
        }
    }

    fn index<'a>(value: &Value<'a>, key: &Value<'_>) -> Value<'a> {
        if key.as_str() == Some("length") {
            return Self::length(value.clone());
        }
        if value.variant().is_none()
            && let Ok(Value::Text(text)) = value.plain()
        {
            return key.as_index().and_then(|index| unit_at(&text, index)).unwrap_or_default();
        }
        value.at(key)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn length(value: Value<'_>) -> Value<'_> {
        let value = ManuallyDrop::new(value);
        match (&*value, value.scalar()) {
            (Value::Null, _) => Value::Null,
            (Value::Text(_), Scalar::Text(text)) => Value::int(utf16_len(&text.into()) as i64),
            (Value::List(_) | Value::Opaque(Shape::List(_)), Scalar::Items(len)) => Value::from(len),
            _ => general_length(ManuallyDrop::into_inner(value)),
        }
    }
}

/// The number that a user's value prints, if its text is one.
pub fn printed_number(value: &Value<'_>) -> Result<Option<Number>, Fault> {
    Ok(Number::parse(value.to_text(XTemplate::write)?.trim()))
}

/// Both values, if each is a number or a user's value that prints one. Such a value gets here once its type is lost, as in
/// a list literal, and the type may have had operators.
fn figures(a: &Value<'_>, b: &Value<'_>) -> Option<(Number, Number)> {
    let read = |value: &Value<'_>| match value {
        Value::Number(number) => Some(*number),
        _ => printed_number(value).ok()?,
    };
    let may_be_one = |value: &Value<'_>| matches!(value, Value::Number(_) | Value::Shown(_));
    (may_be_one(a) && may_be_one(b)).then(|| read(a).zip(read(b)))?
}

#[inline(never)]
fn concatenate(a: Value<'_>, b: Value<'_>) -> Result<Text<'static>, Fault> {
    if figures(&a, &b).is_some() {
        return Err(Fault::new(
            "this `+` would join two numbers, as one has lost its Rust type in a list or a map: \
             add them before they get there, or write `\"\" + a + b`",
        ));
    }
    let mut joined = Builder::default();
    joined.push_text(&string(&a)?);
    joined.push_text(&string(&b)?);
    joined.finish()
}

#[cold]
fn past_i64(op: Arithmetic, a: Number, b: Number) -> Number {
    op.on_wide(a, b).unwrap_or_else(|| op.on_floats(a, b))
}

#[inline(never)]
fn general_key(key: Value<'_>) -> Value<'_> {
    primitive(&key).and_then(|key| string(&key)).map_or(key, Value::Text)
}

#[inline(never)]
fn general_length(value: Value<'_>) -> Value<'_> {
    match (value.member("length"), value.plain()) {
        (_, Ok(Value::List(list))) => list.len().into(),
        (Value::Undefined, Ok(Value::Text(text))) => utf16_len(&text).into(),
        (member, _) => member,
    }
}

/// The number of UTF-16 units.
pub fn utf16_len(text: &Text<'_>) -> usize {
    text.count(Measure::Utf16)
}

/// The UTF-16 unit at this position, as text.
pub fn unit_at(text: &Text<'_>, index: usize) -> Option<Value<'static>> {
    text.units_from(index).next().map(unit_text)
}

/// A UTF-16 unit as text. Half of a pair is U+FFFD, as it is once JavaScript writes it out.
pub fn unit_text(unit: u16) -> Value<'static> {
    Value::Text(char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER).into())
}

/// The order of two texts by UTF-16 units.
pub fn text_order(a: &str, b: &str) -> std::cmp::Ordering {
    a.encode_utf16().cmp(b.encode_utf16())
}

/// JavaScript's white space, which differs from Unicode's in two characters.
pub fn is_space(character: char) -> bool {
    character == '\u{FEFF}' || character != '\u{85}' && character.is_whitespace()
}

/// JavaScript's `String(value)`.
pub fn string<'a>(value: &Value<'a>) -> Result<Text<'a>, Fault> {
    match value {
        Value::Undefined => Ok("undefined".into()),
        Value::Null => Ok("null".into()),
        _ => value.to_text(XTemplate::write),
    }
}

/// A scalar as it is, and all else as text.
fn primitive<'a>(value: &Value<'a>) -> Result<Value<'a>, Fault> {
    match value.plain()? {
        Value::List(_) | Value::Map(_) | Value::Object(_) | Value::Opaque(_) => string(value).map(Value::Text),
        scalar => Ok(scalar),
    }
}

fn parse(text: &str) -> Option<Number> {
    let text = text.trim_matches(is_space);
    let radix = match text.as_bytes() {
        b"" => return Some(Number::Int(0)),
        b"Infinity" | b"+Infinity" => return Some(Number::Float(f64::INFINITY)),
        b"-Infinity" => return Some(Number::Float(f64::NEG_INFINITY)),
        [_, _, b'+', ..] => return Number::parse(text),
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return Number::parse(text),
    };
    u128::from_str_radix(&text[2..], radix).ok().map(|magnitude| Number::integer(false, magnitude))
}

/// `===`, under which a collection equals only itself.
fn identical(a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
    Ok(match (a.plain()?, b.plain()?) {
        (Value::Undefined, Value::Undefined) | (Value::Null, Value::Null) => true,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Number(a), Value::Number(b)) => Comparison::Equal.holds(a.order(b)),
        (Value::Text(a), Value::Text(b)) => *a == *b,
        (Value::List(a), Value::List(b)) => a.is(&b),
        // It may be an enum, which would equal a text.
        (Value::Opaque(_), Value::Opaque(_) | Value::Text(_)) | (Value::Text(_), Value::Opaque(_)) => {
            return Err(Shape::fault());
        }
        (a, b) => a.as_map().zip(b.as_map()).is_some_and(|(a, b)| a.is(&b)),
    })
}

/// JavaScript's `join`: inner lists are joined by commas, and one that holds itself is empty the second time.
pub fn join(list: &List<'_>, separator: &str, to: &mut dyn Write) -> Result<(), Fault> {
    fn inner<'a>(
        list: &List<'a>,
        separator: &str,
        to: &mut dyn Write,
        open: &mut Vec<List<'a>>,
        walk: &mut Walk,
    ) -> Result<(), Fault> {
        walk.enter(list.len())?;
        for (index, item) in list.iter().enumerate() {
            to.write_str(if index > 0 { separator } else { "" })?;
            match &item {
                Value::List(item) if item.as_shared().is_some() && open.iter().chain([list]).any(|l| l.is(item)) => {}
                Value::List(item) => {
                    open.push(list.clone());
                    inner(item, ",", to, open, walk)?;
                    open.pop();
                }
                _ => XTemplate::write(&item, to)?,
            }
        }
        walk.leave();
        Ok(())
    }
    inner(list, separator, to, &mut Vec::new(), &mut Walk::default())
}
