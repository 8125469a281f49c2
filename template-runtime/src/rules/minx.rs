//! Minx's rules.

use std::fmt::Write;

use super::operators::{division_by_zero, integer_overflow};
use super::{Arithmetic, Comparison, Rules, general_truth, print};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::{Number, Scalar, Value};

/// The rules of Minx.
pub struct Minx;

impl Rules for Minx {
    const LOOPS_OVER_LISTS_ONLY: bool = true;
    const BOOLEANS: [&'static str; 2] = ["False", "True"];
    const FLOATS: FloatStyle = FloatStyle::Shortest;

    fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
        print::write::<Self>(value, to, print::refuse)
    }

    fn truth_of(value: &Value<'_>) -> bool {
        general_truth::<Self>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool> {
        match (a, b) {
            (Scalar::Number(Number::Int(a)), Scalar::Number(Number::Int(b))) => Some(op.holds(Some(a.cmp(&b)))),
            (Scalar::Text(a), Scalar::Text(b)) if op.is_equality() && (is_word(b) || is_word(a)) => Some(a == b),
            (Scalar::Bool(a), Scalar::Bool(b)) => Some(op.holds(Some(a.cmp(&b)))),
            _ => None,
        }
    }

    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
        let (a, b) = (a.plain()?, b.plain()?);
        if !is_scalar(&a) || !is_scalar(&b) {
            return Ok(false);
        }
        Ok(op.holds(Some(match (integer(&a)?, integer(&b)?) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => a.to_text(Self::write)?.as_str().cmp(&b.to_text(Self::write)?),
        })))
    }

    fn number(value: &Value<'_>) -> Result<Number, Fault> {
        Ok(Number::Int(integer(value)?.unwrap_or(0)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn calculate(op: Arithmetic, a: Number, b: Number) -> Result<Number, Fault> {
        let (a, b) = (a.as_i64().unwrap_or(0), b.as_i64().unwrap_or(0));
        let result = match op {
            Arithmetic::Divide | Arithmetic::Remainder if b == 0 => return Err(division_by_zero()),
            Arithmetic::Divide => a.checked_div(b).map(|quotient| quotient - i64::from(rounds_up(a, b))),
            Arithmetic::Remainder => Some(a.wrapping_rem(b) + if rounds_up(a, b) { b } else { 0 }),
            _ => op.on_ints(a, b),
        };
        result.map(Number::Int).ok_or_else(integer_overflow)
    }
}

/// Whether Rust's `a / b`, which cuts toward zero, is above the true quotient.
#[inline]
fn rounds_up(a: i64, b: i64) -> bool {
    a.wrapping_rem(b) != 0 && (a < 0) != (b < 0)
}

/// Whether the first byte shows that a text is no integer.
#[inline]
fn is_word(text: &str) -> bool {
    !matches!(text.as_bytes(), [b'-' | b'0'..=b'9', ..])
}

/// Whether a plain value is neither a list, a map nor a struct.
#[inline]
pub fn is_scalar(value: &Value<'_>) -> bool {
    !matches!(value, Value::List(_) | Value::Map(_) | Value::Object(_) | Value::Opaque(_))
}

/// The integer that a value prints as, if it prints as digits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn integer(value: &Value<'_>) -> Result<Option<i64>, Fault> {
    match value {
        Value::Number(number) => Ok(number.as_i64()),
        _ => spelt_integer(value.clone()),
    }
}

fn spelt_integer(value: Value<'_>) -> Result<Option<i64>, Fault> {
    Ok(value.plain()?.as_str().filter(|text| !is_word(text)).and_then(|text| text.parse().ok()))
}
