//! Askama's rules. Its operators are Rust's, so these only print, and test what another syntax has handed over.

use std::fmt::Write;

use super::{Arithmetic, Comparison, Rules, XTemplate, general_truth, print};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::{Number, Scalar, Value};

/// The rules of Askama.
pub struct Askama;

impl Rules for Askama {
    const BOOLEANS: [&'static str; 2] = ["false", "true"];
    const FLOATS: FloatStyle = FloatStyle::Rust;

    fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
        print::write::<Self>(value, to, print::refuse)
    }

    fn truth_of(value: &Value<'_>) -> bool {
        general_truth::<Self>(value)
    }

    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool> {
        XTemplate::compare_scalars(op, a, b)
    }

    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
        XTemplate::compare_any(op, a, b)
    }

    fn number(value: &Value<'_>) -> Result<Number, Fault> {
        XTemplate::number(value)
    }

    fn calculate(op: Arithmetic, a: Number, b: Number) -> Result<Number, Fault> {
        XTemplate::calculate(op, a, b)
    }
}
