//! Symple's rules.

use std::fmt::{self, Write};

use super::{Arithmetic, Comparison, Rules, general_truth, print};
use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::{Number, Scalar, Value};

/// The rules of Symple.
pub struct Symple;

impl Rules for Symple {
    const LOOPS_OVER_TEXT: bool = true;
    const LOOPS_OVER_OBJECTS: bool = false;
    const BOOLEANS: [&'static str; 2] = ["False", "True"];
    const FLOATS: FloatStyle = FloatStyle::Shortest;

    fn write(value: &Value<'_>, to: &mut dyn Write) -> Result<(), Fault> {
        print::write::<Self>(value, to, print::refuse)
    }

    fn truth_of(value: &Value<'_>) -> bool {
        !matches!(value, Value::Text(text) if text.is_nul_character()) && general_truth::<Self>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool> {
        match (a, b) {
            (Scalar::Number(a), Scalar::Number(b)) if !op.is_equality() => Some(op.holds(a.order(b))),
            _ if !op.is_equality() => None,
            (Scalar::Number(Number::Int(a)), Scalar::Number(Number::Int(b))) => Some(a == b),
            (Scalar::Text(a), Scalar::Text(b)) => Some(a == b),
            (Scalar::Bool(a), Scalar::Bool(b)) => Some(a == b),
            _ => None,
        }
    }

    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault> {
        if !op.is_equality() {
            return Ok(Self::compare_scalars(op, a.scalar(), b.scalar()) == Some(true));
        }
        let (Some(a), Some(b)) = (compared(a), compared(b)) else { return Ok(false) };
        let (known, streamed) = if b.as_str().is_some() { (&b, &a) } else { (&a, &b) };
        let known = known.to_text(Self::write)?;
        let mut rest = Expected(Some(&known));
        Self::write(streamed, &mut rest)?;
        Ok(rest.0 == Some(""))
    }

    fn number(value: &Value<'_>) -> Result<Number, Fault> {
        match value {
            Value::Number(number) => Ok(*number),
            _ => Err(Fault::new(format!("cannot calculate with {}", value.kind()))),
        }
    }

    fn calculate(_: Arithmetic, _: Number, _: Number) -> Result<Number, Fault> {
        Err(Fault::new("Symple has no arithmetic"))
    }
}

/// The value whose text is compared. A collection has none, and so equals nothing.
fn compared<'a>(value: &Value<'a>) -> Option<Value<'a>> {
    match value {
        _ if let Some(variant) = value.variant() => Some(Value::text(variant)),
        Value::Object(object) => object.shown(),
        _ => value.count().is_none().then(|| value.clone()),
    }
}

/// The text that is still to be written; none once something else has been.
struct Expected<'a>(Option<&'a str>);

impl Write for Expected<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.and_then(|rest| rest.strip_prefix(text));
        Ok(())
    }
}
