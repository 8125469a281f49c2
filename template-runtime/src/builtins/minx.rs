//! What Minx's tags need beyond its rules.

use super::args::{Args, Outcome};
use super::pick;
use crate::error::Fault;
use crate::rules::minx::{integer, is_scalar};
use crate::rules::{Minx, Rules};
use crate::value::{Shape, Value};

shells!(options: descending, take);

#[cfg_attr(not(debug_assertions), inline(always))]
fn integer_at(values: &[Value<'_>], index: usize) -> Result<Option<i64>, Fault> {
    values.get(index).map_or(Ok(None), integer)
}

/// The lesser of two integers; anything else counts as 0.
#[inline]
pub fn min<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(Value::int(integer_at(values, 0)?.unwrap_or(0).min(integer_at(values, 1)?.unwrap_or(0))))
}

/// The greater of two integers; anything else counts as 0.
#[inline]
pub fn max<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(Value::int(integer_at(values, 0)?.unwrap_or(0).max(integer_at(values, 1)?.unwrap_or(0))))
}

/// Whether it is an integer, and odd.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn odd<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(Value::Bool(integer_at(values, 0)?.is_some_and(|integer| integer % 2 != 0)))
}

/// Whether it is an integer, and even.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn even<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(Value::Bool(integer_at(values, 0)?.is_some_and(|integer| integer % 2 == 0)))
}

/// The second operand of a comparison that has only this one. Null prints blank, and so stands for blank text too.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn implied<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(match values.first() {
        Some(Value::Number(_)) => Value::int(0),
        Some(Value::Bool(_)) => Value::Bool(false),
        Some(Value::Text(_)) => Value::text(""),
        _ => Value::Null,
    })
}

/// The value, if a variable can hold it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scalar<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    match values.first().unwrap_or(&Value::Undefined) {
        Value::Number(number) => Ok(Value::Number(*number)),
        other => any_scalar(other.clone()),
    }
}

#[inline]
fn any_scalar(value: Value<'_>) -> Outcome<'_> {
    match value {
        _ if is_scalar(&value) || value.variant().is_some() => Ok(value),
        Value::Object(object) if let Some(shown) = object.shown() => Ok(shown),
        _ => Err(Fault::new(format!("a variable holds text, a number or a boolean, and not {}", value.kind()))),
    }
}

/// The options of a list tag. What is no list passes, for the loop to skip or refuse.
mod options {
    use super::{Args, Minx, Outcome, Shape, Value, pick};

    #[inline]
    pub fn descending<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
        apply(args, pick::reversed::<Minx>)
    }

    #[inline]
    pub fn take<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
        apply(args, pick::leading::<Minx>)
    }

    #[inline]
    fn apply<'a>(args: Args<'_, 'a>, window: fn(usize, &[Value<'_>]) -> pick::Window) -> Outcome<'a> {
        match args.get(0) {
            Value::List(list) => window(list.len(), args.rest(1)).of(list),
            Value::Opaque(Shape::List(len)) => Ok(Value::Opaque(Shape::List(window(*len, args.rest(1)).len))),
            _ => args.input(),
        }
    }
}
