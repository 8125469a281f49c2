//! What each syntax means by truth, equality, arithmetic and printing.
//!
//! Generated code calls the provided methods of [`Rules`]. Each is an inline shell: it settles scalars on the spot and
//! hands the rest to a general function, which is compiled once, here.

#[cfg(feature = "askama")]
mod askama;
mod collections;
pub(crate) mod json;
pub(crate) mod minx;
pub(crate) mod operators;
mod print;
pub(crate) mod sly;
mod smarttpl;
mod symple;
pub(crate) mod xtemplate;

use std::fmt;
use std::mem::ManuallyDrop;

#[cfg(feature = "askama")]
pub use askama::Askama;
pub use minx::Minx;
pub use operators::{Arithmetic, Comparison};
pub use sly::Sly;
pub use smarttpl::SmartTpl;
pub use symple::Symple;
pub use xtemplate::XTemplate;

use crate::error::Fault;
use crate::number::FloatStyle;
use crate::value::{KeyOrder, Number, Scalar, Value};

/// The meaning of one syntax's operators.
pub trait Rules: 'static {
    /// The order in which loops visit a map.
    const KEY_ORDER: KeyOrder = KeyOrder::Own;
    /// Whether a loop sees a key that spells an integer as a number.
    const INTEGER_KEYS: bool = false;
    /// Whether a loop over text visits its characters.
    const LOOPS_OVER_TEXT: bool = false;
    /// Whether a loop over a struct visits its fields.
    const LOOPS_OVER_OBJECTS: bool = true;
    /// Whether a loop over anything but a list or null fails.
    const LOOPS_OVER_LISTS_ONLY: bool = false;
    /// Whether assigning to a member of null makes a collection. If not, it does nothing.
    const ASSIGNMENT_CREATES: bool = true;
    /// Whether a list or map without members is true.
    const EMPTY_IS_TRUE: bool = false;
    /// Whether `+` joins text.
    const ADDS_TEXT: bool = false;
    /// How false and true print.
    const BOOLEANS: [&'static str; 2];
    /// How floats print.
    const FLOATS: FloatStyle;

    /// Writes the printed text of any value, unescaped.
    fn write(value: &Value<'_>, to: &mut dyn fmt::Write) -> Result<(), Fault>;

    /// The truth of a text.
    #[inline]
    fn text_truth(text: &str) -> bool {
        !text.is_empty()
    }

    /// The truth of a number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_truth(number: Number) -> bool {
        !number.is_zero()
    }

    /// The truth of any value.
    fn truth_of(value: &Value<'_>) -> bool;

    /// The comparisons that take only a few instructions. None if either side is `Scalar::Other`.
    fn compare_scalars(op: Comparison, a: Scalar<'_>, b: Scalar<'_>) -> Option<bool>;

    /// Compares any two values.
    fn compare_any(op: Comparison, a: &Value<'_>, b: &Value<'_>) -> Result<bool, Fault>;

    /// What a value counts as in arithmetic.
    fn number(value: &Value<'_>) -> Result<Number, Fault>;

    /// Arithmetic on two numbers.
    fn calculate(op: Arithmetic, a: Number, b: Number) -> Result<Number, Fault>;

    /// What a value counts as when it is a key or an index.
    #[inline]
    fn key<'a>(key: &Value<'a>) -> Value<'a> {
        if key.is_nothing() { Value::text("") } else { key.clone() }
    }

    /// The item or member with a key that has been through [`key`](Self::key).
    #[inline]
    fn index<'a>(value: &Value<'a>, key: &Value<'_>) -> Value<'a> {
        value.at(key)
    }

    /// The member `length`.
    #[inline]
    fn length(value: Value<'_>) -> Value<'_> {
        value.member("length")
    }

    /// Whether a condition holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn truth(value: Value<'_>) -> bool {
        // Here and below, a value that needs no drop is never dropped, so that its address is never taken.
        let value = ManuallyDrop::new(value);
        match value.scalar() {
            Scalar::Undefined | Scalar::Null => false,
            Scalar::Bool(flag) => flag,
            Scalar::Number(number) => Self::number_truth(number),
            Scalar::Text(text) => Self::text_truth(text),
            Scalar::Items(len) => Self::EMPTY_IS_TRUE || len > 0,
            Scalar::Object => true,
            Scalar::Other => consume_truth(Self::truth_of, ManuallyDrop::into_inner(value)),
        }
    }

    /// Whether `a op b` holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(op: Comparison, a: Value<'_>, b: Value<'_>) -> Result<bool, Fault> {
        let (a, b) = (ManuallyDrop::new(a), ManuallyDrop::new(b));
        match Self::compare_scalars(op, a.scalar(), b.scalar()) {
            Some(holds) => Ok(holds),
            None => consume_compare(Self::compare_any, op, ManuallyDrop::into_inner(a), ManuallyDrop::into_inner(b)),
        }
    }

    /// The result of `a op b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arithmetic(op: Arithmetic, a: Value<'_>, b: Value<'_>) -> Result<Value<'static>, Fault> {
        let (a, b) = (operand::<Self>(a), operand::<Self>(b));
        Ok(Value::Number(Self::calculate(op, a?, b?)?))
    }

    /// The result of `-value`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negate(value: Value<'_>) -> Result<Value<'static>, Fault> {
        Ok(Value::Number(operand::<Self>(value)?.negated()))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn operand<R: Rules + ?Sized>(value: Value<'_>) -> Result<Number, Fault> {
    match value {
        Value::Number(number) => Ok(number),
        other => consume_number(R::number, other),
    }
}

type Compare = fn(Comparison, &Value<'_>, &Value<'_>) -> Result<bool, Fault>;

#[inline(never)]
fn consume_truth(general: fn(&Value<'_>) -> bool, value: Value<'_>) -> bool {
    general(&value)
}

#[inline(never)]
fn consume_number(general: fn(&Value<'_>) -> Result<Number, Fault>, value: Value<'_>) -> Result<Number, Fault> {
    general(&value)
}

#[inline(never)]
fn consume_compare(general: Compare, op: Comparison, a: Value<'_>, b: Value<'_>) -> Result<bool, Fault> {
    general(op, &a, &b)
}

/// The body of every [`Rules::truth_of`]. A value whose `Display` fails is there, and so is true.
fn general_truth<R: Rules>(value: &Value<'_>) -> bool {
    match value.plain() {
        Ok(Value::Text(text)) => R::text_truth(&text),
        Ok(Value::List(list)) => R::EMPTY_IS_TRUE || !list.is_empty(),
        Ok(Value::Map(map)) => R::EMPTY_IS_TRUE || !map.is_empty(),
        Ok(scalar) => R::truth(scalar),
        Err(_) => true,
    }
}
