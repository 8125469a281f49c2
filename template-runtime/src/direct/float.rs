//! `{:.2}` and its kin on an `f64`, without `fmt`.

use super::{Piecewise, quick};
use crate::buffer::Out;
use crate::builtins::quick::to_fixed;
use crate::value::Value;

/// The receiver of the probe [`Float`].
pub struct Precise<'a, T: ?Sized>(pub &'a T);

/// Asks whether a value is an `f64`. To any other type, a precision means something else.
pub trait Float {
    /// The float, if it is one.
    #[inline(always)]
    fn __float(&self) -> Option<f64> {
        None
    }
}

impl Float for Precise<'_, f64> {
    #[inline(always)]
    fn __float(&self) -> Option<f64> {
        Some(*self.0)
    }
}

impl Float for Precise<'_, &f64> {
    #[inline(always)]
    fn __float(&self) -> Option<f64> {
        Some(**self.0)
    }
}

impl<T: ?Sized> Float for &Precise<'_, T> {}

impl Out<'_, '_> {
    /// Writes `float` with so many decimals as Rust does, or declines and writes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_fixed<E: Piecewise>(&mut self, float: Option<f64>, decimals: i64) -> bool {
        // Only Rust prints the sign of zero.
        let Some(float) = float.filter(|float| float.to_bits() != (-0f64).to_bits()) else { return false };
        let Some(text) = to_fixed(&[Value::float(float), Value::int(decimals)]) else { return false };
        quick::write(text, self, <E as Piecewise>::SET, E::KEEPS_MARKUP)
    }
}
