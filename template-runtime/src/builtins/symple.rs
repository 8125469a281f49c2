//! Symple's one operation.

use super::args::Outcome;
use crate::rules::Rules;
use crate::value::{Scalar, Value};

/// `#`: the number of items, entries or characters, and null for what has none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    match values.first() {
        Some(value) if let Scalar::Items(len) = value.scalar() => Ok(len.into()),
        value => count_any(value.cloned().unwrap_or_default()),
    }
}

#[inline]
fn count_any(value: Value<'_>) -> Outcome<'static> {
    Ok(match value.plain()? {
        Value::Text(text) => text.chars().count().into(),
        Value::Object(_) => Value::Null,
        other => other.count().map_or(Value::Null, Value::from),
    })
}
