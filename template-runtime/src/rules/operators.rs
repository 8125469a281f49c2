//! The operators, and what they do alike in every syntax.

use std::cmp::Ordering;

use crate::error::Fault;
use crate::value::Number;

/// An operator that gives a number, or whatever else the rules make of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

/// An operator that gives a boolean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The rules' ordinary equality.
    Equal,
    /// Equality that also needs one type.
    Identical,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl Comparison {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::Identical)
    }

    /// Whether it holds of two things in this order; never if they have none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn holds(self, order: Option<Ordering>) -> bool {
        let Some(order) = order else { return false };
        match self {
            Self::Equal | Self::Identical => order.is_eq(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

impl Arithmetic {
    /// The result if it is an `i64`: not on overflow, a zero divisor or a division that leaves a remainder.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn on_ints(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide if a.checked_rem(b)? == 0 => a.checked_div(b),
            Self::Divide => None,
            Self::Remainder if b == 0 => None,
            Self::Remainder => Some(a.wrapping_rem(b)),
        }
    }

    /// Like [`on_ints`](Self::on_ints), over the range of all Rust's integers.
    #[cold]
    pub(crate) fn on_wide(self, a: Number, b: Number) -> Option<Number> {
        let ((a_negative, a), (b_negative, b)) = (a.parts()?, b.parts()?);
        let (negative, magnitude) = match self {
            Self::Add | Self::Subtract if (a_negative == b_negative) == (self == Self::Add) => {
                (a_negative, a.checked_add(b)?)
            }
            Self::Add | Self::Subtract => (a_negative == (a > b), a.abs_diff(b)),
            Self::Multiply => (a_negative != b_negative, a.checked_mul(b)?),
            Self::Divide => (a_negative != b_negative, (a.checked_rem(b)? == 0).then(|| a / b)?),
            Self::Remainder => (a_negative, a.checked_rem(b)?),
        };
        Some(Number::integer(negative, magnitude))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn on_floats(self, a: Number, b: Number) -> Number {
        let (a, b) = (a.to_f64(), b.to_f64());
        Number::Float(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a % b,
        })
    }

    /// Arithmetic in which `%` cuts its operands to integers and a zero divisor fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn checked(self, a: Number, b: Number, overflow: Overflow) -> Result<Number, Fault> {
        match (self, a, b) {
            (_, Number::Int(a), Number::Int(b)) if let Some(result) = self.on_ints(a, b) => Ok(Number::Int(result)),
            (Self::Divide, ..) if b.is_zero() => Err(division_by_zero()),
            (Self::Remainder, Number::Int(_), Number::Int(_)) => Err(division_by_zero()),
            (Self::Remainder, ..) => integer_remainder(a, b),
            (_, Number::Int(_), Number::Int(_)) => self.inexact(a, b, overflow),
            (_, Number::Float(_), _) | (_, _, Number::Float(_)) => Ok(self.on_floats(a, b)),
            _ => self.past_i64(a.rebuilt(), b.rebuilt(), overflow),
        }
    }

    /// An operand beyond `i64` is the user's own exact integer, and stays exact.
    #[cold]
    fn past_i64(self, a: Number, b: Number, overflow: Overflow) -> Result<Number, Fault> {
        self.on_wide(a, b).map_or_else(|| self.inexact(a, b, overflow), Ok)
    }

    /// The result of two integers that is no integer that fits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inexact(self, a: Number, b: Number, overflow: Overflow) -> Result<Number, Fault> {
        if overflow == Overflow::Fails && self != Self::Divide {
            Err(integer_overflow())
        } else {
            Ok(self.on_floats(a, b))
        }
    }
}

/// What becomes of an integer result that is too large.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overflow {
    Float,
    Fails,
}

fn integer_remainder(a: Number, b: Number) -> Result<Number, Fault> {
    let whole = |number: Number| number.truncated().ok_or_else(integer_overflow);
    Arithmetic::Remainder.on_wide(whole(a)?, whole(b)?).ok_or_else(division_by_zero)
}

#[cold]
pub(crate) fn division_by_zero() -> Fault {
    Fault::new("division by zero")
}

#[cold]
pub(crate) fn integer_overflow() -> Fault {
    Fault::new("integer overflow")
}
