//! What the compiler wraps a print of Askama's in.

use super::args::Outcome;
use crate::rules::Rules;
use crate::value::Value;

/// Changes nothing. To the compiler, it says that a filter has encoded the value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encoded<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    Ok(values.first().cloned().unwrap_or_default())
}
