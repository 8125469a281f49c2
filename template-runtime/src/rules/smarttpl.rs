//! SmartTpl's rules.

use std::fmt::Write;

use super::operators::Overflow;
use super::{Arithmetic, Comparison, Rules, Sly, general_truth, print, sly};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::{KeyOrder, Number, Scalar, Value};

/// The rules of SmartTpl.
pub struct SmartTpl;

impl Rules for SmartTpl {
    const KEY_ORDER: KeyOrder = KeyOrder::Sorted;
    const BOOLEANS: [&'static str; 2] = ["false", "true"];
    const FLOATS: FloatStyle = FloatStyle::FiveDecimals;

    fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
        // A list or map prints nothing, so its items need no `Fields`.
        if matches!(value.scalar(), Scalar::Items(_)) { Ok(()) } else { print::write::<Self>(value, to, |_, _| Ok(())) }
    }

    #[inline]
    fn text_truth(text: &str) -> bool {
        Sly::text_truth(text)
    }

    fn truth_of(value: &Value<'_>) -> bool {
        general_truth::<Self>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool> {
        match (a, b) {
            _ if op == Comparison::Identical => Sly::compare_scalars(op, a, b),
            (Scalar::Number(a), Scalar::Number(b)) => Some(op.holds(a.order(b))),
            (Scalar::Text(a), Scalar::Text(b)) if op.is_equality() => Some(a == b),
            (Scalar::Bool(a), Scalar::Bool(b)) if op.is_equality() => Some(a == b),
            _ => None,
        }
    }

    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
        let (a, b) = (a.plain()?, b.plain()?);
        let as_numbers = || Ok(op.holds(Self::number(&a)?.order(Self::number(&b)?)));
        match (&a, &b) {
            _ if op == Comparison::Identical => Sly::compare_any(op, &a, &b),
            _ if !op.is_equality() => as_numbers(),
            (Value::Bool(_), _) | (_, Value::Bool(_)) => Ok(Self::truth_of(&a) == Self::truth_of(&b)),
            (Value::Number(_), Value::Text(text)) | (Value::Text(text), Value::Number(_))
                if Number::parse(text).is_none() =>
            {
                Ok(false)
            }
            (Value::Number(_), _) | (_, Value::Number(_)) => as_numbers(),
            _ => Ok(*a.to_text(Self::write)? == *b.to_text(Self::write)?),
        }
    }

    fn number(value: &Value<'_>) -> Result<Number, Fault> {
        Ok(match value.plain()? {
            Value::Bool(flag) => Number::Int(flag.into()),
            Value::Number(number) => number,
            Value::Text(text) => sly::leading_number(&text).unwrap_or(Number::Int(0)),
            _ => Number::Int(0),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn calculate(op: Arithmetic, a: Number, b: Number) -> Result<Number, Fault> {
        op.checked(a, b, Overflow::Fails)
    }
}
